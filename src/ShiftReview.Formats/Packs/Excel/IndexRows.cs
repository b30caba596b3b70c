using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Listings;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Packs.Excel;

/// <summary>The columns and rows of a table's index: the cell, the subject, the user's variables, and the two records.</summary>
internal sealed class IndexRows
{
    private const int LinesMeasured = 500;

    private readonly Analysis analysis;
    private readonly PackTable table;
    private readonly List<IndexPart> parts;
    private readonly Dictionary<string, SheetValue> dates = [];
    private readonly List<Field<IndexPart>> ofCell;
    private readonly List<Field<IndexEntry>> ofRecords;
    private readonly ListingPage? anyPage;
    private readonly bool[] isNumeric;

    public IndexRows(Analysis analysis, PackTable table, List<IndexPart> parts)
    {
        (this.analysis, this.table, this.parts) = (analysis, table, parts);
        anyPage = parts.Select(part => part.Page).FirstOrDefault(page => page is not null);
        ofCell = [.. CellFields().Where(field => parts.Exists(part => field.Of(part).Kind != SheetValueKind.Empty))];
        ofRecords = Used([.. RecordFields(isBaseline: true), .. RecordFields(isBaseline: false)]);

        var variables = anyPage?.VariableColumns ?? [];
        isNumeric =
        [
            .. variables.Select(
                (_, i) =>
                    Lines()
                        .All(line =>
                            line.Values[i].Length == 0 || Figures.Plain(Column.ParseNumber(line.Values[i])) == line.Values[i]
                        )
            ),
        ];
        var sample = Lines().Take(LinesMeasured).ToList();
        var entries = sample.ConvertAll(Describe);
        Columns =
        [
            .. ofCell.Select(field => new ListColumn(field.Heading, parts.Max(part => field.Of(part).ToString().Length))),
            new("Subject", table.Outline.Subjects.Max(subject => subject.Id.Length)),
            .. variables.Select((heading, i) => new ListColumn(heading, sample.Max(line => line.Values[i].Length))),
            .. ofRecords.Select(field => new ListColumn(
                field.Heading,
                Math.Max(field.Least, entries.Max(entry => field.Of(entry).ToString().Length))
            )),
        ];
    }

    public IReadOnlyList<ListColumn> Columns { get; }

    /// <summary>A header is about the population, whichever parameter's copy of it was listed.</summary>
    public static string ParameterOf(Section section, Cell cell) =>
        cell.Kind == CellKind.Header || cell.Address.Parameter.Length == 0 ? "" : section.Heading.Title;

    public IEnumerable<IReadOnlyList<SheetValue>> All()
    {
        var row = new SheetValue[Columns.Count];
        foreach (var part in parts)
        {
            for (var i = 0; i < ofCell.Count; i++)
                row[i] = ofCell[i].Of(part);
            row[0] = row[0] with
            {
                Link = (part.Back ?? parts.Select(other => other.Back).FirstOrDefault(back => back is not null))?.ToString(),
            };
            foreach (var line in Lines(part))
            {
                var (column, entry) = (ofCell.Count, Describe(line));
                row[column++] = line.Subject.Id;
                for (var i = 0; i < isNumeric.Length; i++)
                    row[column++] = isNumeric[i] ? Column.ParseNumber(line.Values[i]) : DateOrText(line.Values[i]);
                foreach (var field in ofRecords)
                    row[column++] = field.Of(entry);
                yield return row;
            }
        }
    }

    private static IEnumerable<Field<IndexPart>> CellFields()
    {
        yield return new("Cell", part => part.Id);
        yield return new("Parameter", part => ParameterOf(part.Section, part.Listed.Cell));
        foreach (var address in AddressPart.All.Where(address => address.Heading is not ("Parameter" or "Category")))
        {
            yield return new(address.Heading, part => address.Text(part.Section, part.Listed.Cell));
        }

        yield return new("Category", part => part.Category);
        yield return new("n", part => part.Listed.Cell.N);
    }

    private IEnumerable<Field<IndexEntry>> RecordFields(bool isBaseline)
    {
        yield return Field("result", SheetValue.Result);
        yield return Shared("unit", record => record.Unit, least: 8);
        yield return Field("low limit", record => record.Low);
        yield return Field("high limit", record => record.High);
        yield return Field(isBaseline ? "visit" : "record visit", record => record.Visit, least: 14);
        yield return Field("date", record => DateOrText(record.Date), least: 11);
        yield return Shared("dataset", record => record.Source.Dataset);
        yield return Field("source row", record => record.Source.Row);

        Field<IndexEntry> Field(string name, Func<RecordDetail, SheetValue> of, int least = 0) =>
            isBaseline
                ? new($"Baseline {name}", entry => entry.Baseline is { } record ? of(record) : default, least)
                : new(
                    char.ToUpperInvariant(name[0]) + name[1..],
                    entry => entry.Record is { } record ? of(record) : default,
                    least
                );

        // The baseline's is given only where it is not that of the later record.
        Field<IndexEntry> Shared(string name, Func<RecordDetail, string> of, int least = 0) =>
            isBaseline
                ? new(
                    $"Baseline {name}, if other",
                    entry => entry is { Baseline: { } before, Record: { } after } && of(before) != of(after) ? of(before) : null,
                    least
                )
                : new(
                    char.ToUpperInvariant(name[0]) + name[1..],
                    entry => (entry.Record ?? entry.Baseline) is { } record ? of(record) : null,
                    least
                );
    }

    /// <summary>Leaves out the fields that no line has a value for.</summary>
    private List<Field<IndexEntry>> Used(List<Field<IndexEntry>> fields)
    {
        var unseen = fields.ToList();
        foreach (var entry in Lines().Select(Describe).TakeWhile(_ => unseen.Count > 0))
            unseen.RemoveAll(field => field.Of(entry).Kind != SheetValueKind.Empty);
        return [.. fields.Except(unseen)];
    }

    private SheetValue DateOrText(string text) =>
        dates.TryGetValue(text, out var value) ? value : dates[text] = SheetValue.Date(text);

    private IndexEntry Describe(ListingLine line) => analysis.Describe(table.Outline, line.Cell, line.Member);

    private IEnumerable<ListingLine> Lines() => parts.SelectMany(Lines);

    private IEnumerable<ListingLine> Lines(IndexPart part) =>
        part
            .Listed.Members()
            .Select(member =>
                (part.Page ?? anyPage)?.LineOf(part.Listed, false, member)
                ?? new ListingLine(part.Listed, false, member, table.Outline.Subjects[member.Subject], [])
            );

    /// <param name="Least">A width that holds what the measured lines may not have shown.</param>
    private sealed record Field<T>(string Heading, Func<T, SheetValue> Of, int Least = 0);
}
