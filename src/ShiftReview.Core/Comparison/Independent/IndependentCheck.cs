using ShiftReview.Core.Datasets;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Comparison.Independent;

/// <summary>Checks a run's cells against the counts of another program. It forgives spelling, and says what it did not compare.</summary>
internal static class IndependentCheck
{
    /// <exception cref="InputException">The file cannot be lined up with the tables, so that no verdict would mean anything.</exception>
    public static CheckResult Run(IReadOnlyList<OwnTable> tables, Dataset counts, CheckSettings settings)
    {
        var columns = settings.ColumnsOf(counts);
        var rows = Enumerable
            .Range(0, counts.RowCount)
            .Select(index => new TheirRow(index, columns))
            .Where(row => columns.Keys.Any(field => row[field].Length > 0))
            .ToList();
        if (rows.Count == 0)
            throw new InputException($"{counts.FileName} has no rows of counts. Export it again.");

        var namesTables = rows.Select(row => row[CountField.Table])
            .Distinct()
            .Any(name => name.Length > 0 && Find(tables, name) is not null);
        var result =
            settings.Only.TryGetValue(CountField.Table, out var chosen) ? CheckChosen(tables, chosen, rows, settings)
            : namesTables ? CheckNamed(tables, rows, settings)
            : CheckBestFit(tables, rows, settings, counts.FileName);
        return result.Lines.Count > 0
            ? result with
            {
                Lines = [.. result.Lines.OrderBy(line => line.Outcome)],
            }
            : throw new InputException(
                $"No row of {counts.FileName} names a cell that has a figure, so nothing was compared. Check the mapping."
            );
    }

    private static OwnTable? Find(IReadOnlyList<OwnTable> tables, string name)
    {
        var spelling = Vocabulary.Spelling(name);
        var alike = tables
            .Where(table => Vocabulary.Spelling(table.Id) == spelling || Vocabulary.Spelling(table.Title) == spelling)
            .ToList();
        return alike is [var only] ? only : alike.Find(table => table.Id == name);
    }

    private static CheckResult CheckChosen(
        IReadOnlyList<OwnTable> tables,
        string name,
        List<TheirRow> rows,
        CheckSettings settings
    )
    {
        var ids = tables.Select(table => table.Id);
        var table = Find(tables, name)
            ?? throw new InputException(
                $"There is no table \"{name}\".{Names.Suggest(name, ids)} The tables are: {Names.List(ids)}."
            );

        // Their own name for it, such as T14.3.1, is no reason to leave a row out; the name of another of our tables is.
        var own = rows.GroupBy(row => row[CountField.Table])
            .Where(named => (Find(tables, named.Key) ?? table) == table)
            .SelectMany(named => named)
            .ToList();
        var result = new TableCheck(table, own, settings, isNamed: true).Run();
        return own.Count == rows.Count
            ? result
            : result with
            {
                Notes = [$"{Names.Count(rows.Count - own.Count, "row")} of other tables not compared.", .. result.Notes],
            };
    }

    private static CheckResult CheckNamed(IReadOnlyList<OwnTable> tables, List<TheirRow> rows, CheckSettings settings)
    {
        var byTable = rows.GroupBy(row => row[CountField.Table])
            .Select(named => (Table: Find(tables, named.Key), Rows: named))
            .SelectMany(named => named.Rows, (named, row) => (named.Table, Row: row))
            .ToLookup(each => each.Table, each => each.Row);
        var results = tables
            .Where(table => settings.Strict || byTable.Contains(table))
            .Select(table => new TableCheck(table, [.. byTable[table]], settings, isNamed: true).Run())
            .ToList();
        var strays = byTable[null]
            .Select(row => new CheckLine(
                CheckOutcome.OnlyTheirs,
                CountFields.Address(row[CountField.Table], field => row[field]),
                null,
                [row.Index + 1],
                "",
                CellJudge.Show(row),
                "There is no such table."
            ));
        var others = settings.Strict ? [] : tables.Where(table => !byTable.Contains(table)).Select(table => table.Id).ToList();
        string[] scope = others.Count == 0 ? [] : [$"Tables that their file does not name, not compared: {Names.List(others)}."];
        return new CheckResult(
            [.. results.SelectMany(result => result.Lines), .. strays],
            [.. scope, .. results.SelectMany(result => result.Notes)]
        );
    }

    private static CheckResult CheckBestFit(
        IReadOnlyList<OwnTable> tables,
        List<TheirRow> rows,
        CheckSettings settings,
        string fileName
    )
    {
        if (tables is [var only])
            return new TableCheck(only, rows, settings, isNamed: true).Run();

        var best = tables
            .Select(table => new TableCheck(table, rows, settings, isNamed: false))
            .GroupBy(check => check.Fit)
            .MaxBy(fit => fit.Key);
        if (best is null or { Key: 0 })
        {
            throw new InputException(
                $"No row of {fileName} names a cell of any table. Check the mapping, or choose the table: {Names.List(tables.Select(table => table.Id))}."
            );
        }

        if (best.Count() > 1)
            throw new InputException(
                $"The rows of {fileName} fit more than one table: {Names.List(best.Select(check => check.Id))}. Choose the table that they are about."
            );

        var result = best.First().Run();
        return result with
        {
            Notes =
            [
                $"Their rows were taken to be about table \"{best.First().Id}\", whose cells they name best.",
                .. result.Notes,
            ],
        };
    }
}
