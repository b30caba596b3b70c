using ShiftReview.Core.Text;

namespace ShiftReview.Core.Comparison.Independent;

/// <summary>Compares one of our figures with the rows that name it, in everything that those rows give.</summary>
internal sealed class CellJudge
{
    private readonly OwnTable table;
    private readonly int percentDecimals;
    private readonly Dictionary<(string, string, string), int> valueDecimals;

    public CellJudge(OwnTable table, IReadOnlyList<(OwnFigure Figure, List<TheirRow> Rows)> pairs)
    {
        this.table = table;
        percentDecimals = pairs.Select(pair => Decimals(pair.Rows[0].Count.Percent)).DefaultIfEmpty().Max();
        valueDecimals = pairs
            .Where(pair => pair.Figure.N is null)
            .GroupBy(pair => KindOf(pair.Figure))
            .ToDictionary(alike => alike.Key, alike => alike.Max(pair => Decimals(pair.Rows[0].Figure(isCount: false))));
    }

    public static string Show(OwnFigure figure) =>
        figure switch
        {
            { N: { } n, Denominator: > 0 and { } of } => $"{Figures.Whole(n)}/{Figures.Whole(of)} ({Figures.Percent(n, of, 1)})",
            { N: { } n } => Figures.Whole(n),
            { Value: { } value } => value.ToString("G6", System.Globalization.CultureInfo.InvariantCulture),
            _ => "",
        };

    public static string Show(TheirRow row)
    {
        var (n, of, percent) = row.Count;
        if (n.Length == 0)
            return row[CountField.Subjects];
        if (WrittenNumber.Parse(percent) is { Value: { Scale: > 4 } unrounded })
            percent = Figures.Fixed(unrounded, 2);
        return n + (of.Length > 0 ? $"/{of}" : "") + (percent.Length > 0 ? $" ({percent})" : "");
    }

    public CheckLine Judge(OwnFigure figure, List<TheirRow> rows)
    {
        var first = rows[0];
        var line = new CheckLine(
            CheckOutcome.Match,
            figure.Address,
            figure.CellId,
            [.. rows.Select(row => row.Index + 1)],
            Show(figure),
            Show(first)
        );
        var hasSubjects = first.Columns.ContainsKey(CountField.Subjects);
        var ours = hasSubjects ? table.SubjectsOf?.Invoke(figure.CellId).ToHashSet(StringComparer.OrdinalIgnoreCase) : null;
        var listed = rows.ConvertAll(row => row.Subjects(id => ours?.Contains(id) == true));
        var theirs = listed.SelectMany(ids => ids).ToHashSet(StringComparer.OrdinalIgnoreCase);

        // A row for each subject is a way of listing them, not a duplicate.
        var isListing =
            listed.All(ids => ids.Length == 1) && theirs.Count == rows.Count && rows.All(row => row.Count == first.Count);
        if (rows.Count > 1 && !isListing)
        {
            var note = $"{Names.Count(rows.Count, "row")} name this cell. If a column tells them apart, map it.";
            return line with { Outcome = CheckOutcome.Duplicate, Theirs = Names.List(rows.Select(Show), 4), Note = note };
        }

        var onlyLists = !first.Columns.ContainsKey(CountField.N) && !first.Columns.ContainsKey(CountField.Value);
        List<string> faults =
            figure.N is { } n
                ? [.. CountFaults(figure, n, onlyLists ? first.Count with { N = Figures.Whole(theirs.Count) } : first.Count)]
            : onlyLists ? []
            : [.. ValueFaults(figure, first)];
        if (onlyLists)
            line = line with { Theirs = Figures.Whole(theirs.Count) };
        if (ours is not null && theirs.Count > 0 && !ours.SetEquals(theirs))
        {
            line = line with { SubjectsOnlyOurs = Without(ours, theirs), SubjectsOnlyTheirs = Without(theirs, ours) };
            faults.Add("the subjects are not the same");
        }

        return faults.Count == 0 ? line : line with { Outcome = CheckOutcome.Different, Note = string.Join("; ", faults) };
    }

    private static List<string> Without(HashSet<string> ids, HashSet<string> others) =>
        [.. ids.Where(id => !others.Contains(id)).Order(NaturalOrder.Instance)];

    private static int Decimals(string text) => WrittenNumber.Parse(text)?.Value.Scale ?? 0;

    private static (string, string, string) KindOf(OwnFigure figure) =>
        (figure.Address.Block, figure.Address.Parameter, figure.Address.Category);

    private static string Fault(string what, string ours, string theirs) =>
        $"{what} is {(ours.Length == 0 ? "blank" : ours)} here and {(theirs.Length == 0 ? "blank" : theirs)} there";

    private IEnumerable<string> CountFaults(OwnFigure figure, int n, WrittenCount theirs)
    {
        if (theirs.N.Length == 0 ? n != 0 : WrittenCount.Whole(theirs.N) != n)
            yield return Fault("n", Figures.Whole(n), theirs.N);
        if (theirs.Denominator.Length > 0 && WrittenCount.Whole(theirs.Denominator) != figure.Denominator)
            yield return Fault(
                "the denominator",
                figure.Denominator is { } known ? Figures.Whole(known) : "",
                theirs.Denominator
            );
        if (theirs.Percent.Length == 0)
            yield break;

        var written = WrittenNumber.Parse(theirs.Percent);
        if (figure.Denominator is not (> 0 and { } of))
        {
            if (written?.Value != 0)
                yield return Fault("the percentage", "", theirs.Percent);
        }
        else if (written?.Agrees(100m * n / of, percentDecimals) != true)
        {
            yield return Fault(
                "the percentage",
                written?.Show(100m * n / of, percentDecimals) ?? Figures.Percent(n, of, 1),
                theirs.Percent
            );
        }
    }

    private IEnumerable<string> ValueFaults(OwnFigure figure, TheirRow row)
    {
        var (text, decimals) = (row.Figure(isCount: false), valueDecimals[KindOf(figure)]);
        var written = WrittenNumber.Parse(text);
        if (figure.Value is not { } value || Figures.ToDecimal(value) is not { } ours)
        {
            if (!row.IsZero)
                yield return Fault("the value", Show(figure), text);
        }
        else if (written?.Agrees(ours, decimals) != true)
        {
            yield return Fault("the value", written?.Show(ours, decimals) ?? Show(figure), text);
        }
    }
}
