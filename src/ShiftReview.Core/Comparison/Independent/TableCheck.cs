using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Comparison.Independent;

/// <summary>Checks one table against the rows of another program that are about it.</summary>
internal sealed class TableCheck
{
    private readonly OwnTable table;
    private readonly CheckSettings settings;
    private readonly Dictionary<CountField, Vocabulary> words;
    private readonly Dictionary<CellAddress, OwnFigure> figures = [];

    // The parts that every compared cell shares: chosen by the user, or standing in for a column that the file lacks.
    private readonly Dictionary<CountField, string> fixedParts = [];
    private readonly HashSet<CountField> ignored = [];
    private readonly List<TheirRow> rows;
    private readonly List<string> notes = [];

    /// <param name="isNamed">The user or the file said that the rows are about this table.</param>
    public TableCheck(OwnTable table, IReadOnlyList<TheirRow> rows, CheckSettings settings, bool isNamed)
    {
        (this.table, this.settings) = (table, settings);
        words = CountFields.Parts.ToDictionary(field => field, field => new Vocabulary(table, field));
        foreach (var figure in table.Figures)
            figures.TryAdd(figure.Address, figure);
        foreach (var field in CountFields.Parts)
            Settle(field, rows, isNamed);
        this.rows =
        [
            .. rows.Where(row =>
                fixedParts.All(part =>
                    !settings.Columns.ContainsKey(part.Key) || words[part.Key].Find(row[part.Key]) == part.Value
                )
            ),
        ];
        if (this.rows.Count < rows.Count)
            notes.Add($"{Names.Count(rows.Count - this.rows.Count, "row")} outside the chosen part of the table not compared.");
    }

    public string Id => table.Id;

    /// <summary>Why the rows cannot be matched to this table at all; null if they can.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>How many rows name a cell of the table. Their figures play no part, or a wrong file could pick the table that agrees with it.</summary>
    public int Fit => Obstacle is null ? rows.Count(row => figures.ContainsKey(AddressOf(row))) : 0;

    public CheckResult Run()
    {
        if (Obstacle is not null)
            throw new InputException(Obstacle);

        var named = rows.GroupBy(AddressOf).ToDictionary(cell => cell.Key, cell => cell.ToList());
        var pairs = table
            .Figures.Where(figure => named.ContainsKey(figure.Address))
            .Select(figure => (Figure: figure, Rows: named[figure.Address]))
            .ToList();
        var judge = new CellJudge(table, pairs);
        List<CheckLine> lines = [.. pairs.Select(pair => judge.Judge(pair.Figure, pair.Rows))];

        var strays = named
            .Where(cell => !figures.ContainsKey(cell.Key))
            .ToLookup(cell => !settings.Strict && cell.Value.All(row => row.IsZero));
        lines.AddRange(
            strays[false]
                .Select(cell => new CheckLine(
                    CheckOutcome.OnlyTheirs,
                    cell.Key,
                    null,
                    [.. cell.Value.Select(row => row.Index + 1)],
                    "",
                    CellJudge.Show(cell.Value[0]),
                    WhyStray(cell.Value[0])
                ))
        );
        if (strays[true].Count() is > 0 and var zeros)
            notes.Add($"{Names.Count(zeros, "zero row")} of their file with no cell here not compared.");

        var covered = pairs.SelectMany(pair => Extras(pair.Figure)).ToHashSet();
        var absent = table
            .Figures.Where(figure =>
                !named.ContainsKey(figure.Address) && fixedParts.All(part => figure.Address.Part(part.Key) == part.Value)
            )
            .ToLookup(figure => settings.Strict ? null : Excuse(figure, covered));
        lines.AddRange(
            absent[null]
                .Select(figure => new CheckLine(
                    CheckOutcome.OnlyOurs,
                    figure.Address,
                    figure.CellId,
                    [],
                    CellJudge.Show(figure),
                    ""
                ))
        );
        var omitted = absent
            .Where(kind => kind.Key is not null)
            .Select(kind => FormattableString.Invariant($"{kind.Key} ({kind.Count():N0})"))
            .ToList();
        if (omitted.Count > 0)
            notes.Add($"Cells that their file leaves out, not compared: {string.Join(", ", omitted)}.");
        if (
            pairs.Select(pair => pair.Figure.Address.Parameter).Distinct().ToList() is [var only]
            && absent[null].Any(figure => figure.Address.Parameter != only)
        )
            notes.Add($"Their file has the parameter {only} alone. If it is meant to, narrow the check to that parameter.");
        if (settings.Columns.ContainsKey(CountField.Subjects) && table.SubjectsOf is null)
            notes.Add("Subjects were not compared, because there is no cell-index.csv beside cells.csv.");
        return new CheckResult(lines, [.. notes.Select(note => $"Table \"{Id}\": {note}")]);
    }

    /// <summary>Why their file need not have the cell; null if it should.</summary>
    private static string? Excuse(OwnFigure figure, HashSet<string> covered) =>
        Extras(figure).FirstOrDefault(extra => !covered.Contains(extra))
        ?? (figure is { N: null or 0, Value: null } ? "zeros" : null);

    /// <summary>The kinds of cell that a file may leave out altogether. One that has some of a kind is expected to have them all.</summary>
    private static IEnumerable<string> Extras(OwnFigure figure)
    {
        if (figure.Address.Arm == CellAddress.Total)
            yield return "the Total arm";
        if (figure.Address.Baseline == CellAddress.Total)
            yield return "totals over baseline";
        if (figure.Address.Category == CellAddress.Total)
            yield return "totals over categories";
        if (figure.Value is not null)
            yield return figure.Address.Category == CellAddress.PValue ? "p-values" : $"the statistic {figure.Address.Category}";
    }

    private void Settle(CountField field, IReadOnlyList<TheirRow> all, bool isNamed)
    {
        var known = words[field].Words;
        if (settings.Only.TryGetValue(field, out var chosen))
        {
            fixedParts[field] = words[field].Find(chosen) ?? "";
            if (words[field].Find(chosen) is null)
                Obstacle ??=
                    $"Table \"{Id}\" has no {field.Name()} \"{chosen}\".{Names.Suggest(chosen, known.Where(word => word.Length > 0))}";
        }
        else if (settings.Columns.TryGetValue(field, out var column))
        {
            // A table over the whole period has no visit, where their file may have one called "Maximum".
            if (
                isNamed
                && known.SetEquals([""])
                && all.Select(row => row[field]).Distinct().ToList() is [{ Length: > 0 } only]
                && ignored.Add(field)
            )
                notes.Add($"It has no {field.Name()}, so column {column}, which is \"{only}\" throughout, was not used.");
        }
        else if (known.Count == 1)
        {
            fixedParts[field] = known.First();
        }
        else if (field == CountField.Arm && known.Contains(CellAddress.Total))
        {
            fixedParts[field] = CellAddress.Total;
            notes.Add("Their file has no arm column, so it was compared with the Total arm.");
        }
        else if (!known.Contains("") && known.Count > 0)
        {
            Obstacle ??=
                $"Table \"{Id}\" has more than one {field.Name()} ({Names.List(known, 6)}), and no column of the file is mapped to {field.Name()}. "
                + $"Map one, or narrow the check to one {field.Name()}.";
        }
    }

    /// <summary>In the table's words where it has them, else in the file's.</summary>
    private CellAddress AddressOf(TheirRow row) =>
        CountFields.Address(Id, field =>
            ignored.Contains(field) ? "" : fixedParts.GetValueOrDefault(field) ?? words[field].Find(row[field]) ?? row[field]
        );

    private string WhyStray(TheirRow row)
    {
        var address = AddressOf(row);
        foreach (var field in CountFields.Parts.Where(field => !words[field].Words.Contains(address.Part(field))))
        {
            var (given, known) = (address.Part(field), words[field].Words.Where(word => word.Length > 0));
            return given.Length == 0
                ? $"Its {field.Name()} is blank."
                : $"The table has no {field.Name()} \"{given}\". It has: {Names.List(known.DefaultIfEmpty("none"), 8)}.";
        }

        return "The table has no cell with this combination.";
    }
}
