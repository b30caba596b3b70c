using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Preparation;

/// <summary>Turns a range written in one cell, and limits written with their sign, into two columns of numbers.</summary>
internal static class LimitMapping
{
    public static void Apply(Draft draft, DecimalMark? chosenMark)
    {
        DropSigns(draft, Role.Low, '>', '≥');
        DropSigns(draft, Role.High, '<', '≤');
        if (draft.Plan.Range is null || draft.Uploaded(draft.Plan.Range) is not { CodeCount: > 1 } column)
            return;

        var mark = MarkOf(column)
            ?? chosenMark
            ?? (AmbiguityOf(column) is { } open ? throw open.Refusal(draft.Roles.Dataset.FileName) : DecimalMark.Point);
        var roles = draft.Roles;
        if (roles[Role.Sex] is { } sexes && column.Texts.Any(text => RangesBySex.Parse(text) is not null))
            column = ColumnOperations.Combine(column.Name, column, sexes, (text, sex) =>
                RangesBySex.Parse(text)?.For(sex) ?? text
            );

        Split(Role.Low, range => range.Low);
        Split(Role.High, range => range.High);
        Report(draft, column);

        void Split(Role role, Func<RangeText, string> side)
        {
            var limits = column.MapNumbers(Draft.NameOf(role), text =>
                RangeText.Parse(text) is { } range ? RangeText.ToNumber(side(range), mark) : double.NaN
            );
            var own = roles.Dataset.Find(limits.Name);
            draft.Set(
                role,
                own?.CodeCount > 1
                    ? ColumnOperations.Combine(limits.Name, own, limits, (given, split) => given.Length > 0 ? given : split)
                    : limits
            );
        }
    }

    /// <summary>A limit such as 4,000 that the column's other ranges do not settle.</summary>
    public static Ambiguity? AmbiguityOf(Column ranges)
    {
        if (MarkOf(ranges) is not null)
            return null;

        var limit = Parsed(ranges).SelectMany(range => new[] { range.Low, range.High }).FirstOrDefault(RangeText.IsAmbiguous);
        return limit is null
            ? null
            : new Ambiguity(AmbiguityKind.DecimalMark, ranges.Name, limit, Read(DecimalMark.Point), Read(DecimalMark.Comma));

        string Read(DecimalMark mark) => Figures.Plain(RangeText.ToNumber(limit, mark));
    }

    // With no comma anywhere, 1.005 is what it seems, whichever mark was chosen for other columns.
    private static DecimalMark? MarkOf(Column ranges) =>
        RangeText.MarkShownBy(Parsed(ranges)) ?? (ranges.Texts.Any(text => text.Contains(',')) ? null : DecimalMark.Point);

    private static IEnumerable<RangeText> Parsed(Column ranges) =>
        ranges
            .Texts.SelectMany<string, string>(text => RangesBySex.Parse(text) is { } each ? [each.Male, each.Female] : [text])
            .Select(RangeText.Parse)
            .OfType<RangeText>();

    private static void DropSigns(Draft draft, Role role, char strict, char inclusive)
    {
        if (
            draft.Roles[role] is { Kind: ColumnKind.Text } column
            && column.Texts.Any(text => text.StartsWith(strict) || text.StartsWith(inclusive))
        )
        {
            draft.Set(role, column.MapTexts(Draft.NameOf(role), text => text.TrimStart(strict, inclusive, '=', ' ')));
        }
    }

    private static void Report(Draft draft, Column column)
    {
        var measured = new Measurements(draft.Roles);
        var ranges = Array.ConvertAll(column.Texts, RangeText.Parse);
        var (unread, atLimit) = (new int[column.CodeCount], new int[column.CodeCount]);
        for (var row = 0; row < draft.RowCount; row++)
        {
            var code = column.Codes[row];
            if (code == 0 || ranges[code] is { IsStrict: false } || measured.Result(row) is not { } result)
                continue;
            if (ranges[code] is null)
                unread[code]++;
            else if (result.IsExact && result.Least == (measured.Low[row] ?? measured.High[row]))
                atLimit[code]++;
        }

        if (unread.Sum() is > 0 and var records)
        {
            var remedy = column.Texts.Where((_, code) => unread[code] > 0).All(text => RangesBySex.Parse(text) is not null)
                ? "Give this file a Sex column with M or F in each row"
                : "Write ranges as 3.5-5.0, <40 or >60";
            draft.Warn(
                $"{Names.Count(records, "result")} with a range that cannot be read in column {column.Name} ({Examples(unread)}). "
                    + $"{remedy}, or add a file of reference ranges."
            );
        }

        if (atLimit.Sum() is > 0 and var equal)
        {
            draft.Warn(
                $"{Names.Count(equal, "result")} exactly at a one-sided limit ({Examples(atLimit)}). "
                    + "Equal to a limit is normal, unless the laboratory's flag says otherwise."
            );
        }

        string Examples(int[] uses) =>
            Names.List(column.Texts.Where((_, code) => uses[code] > 0).Select(text => $"\"{text}\""), 5);
    }
}
