using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Preparation;

/// <summary>
/// The steps that make new rows. Stored runs refer to those rows by number, so their order must never change:
/// files in the order of the plan, each in its own order, and within a row of a wide sheet, tests or visits in the order of the plan.
/// </summary>
internal static class Reshaping
{
    private const string RangeColumn = "Normal range (as written)";
    private const long MostCells = 100_000_000;

    /// <summary>Columns are matched by name; one that a file lacks is blank in its rows.</summary>
    public static Dataset Stack(IReadOnlyList<Dataset> parts)
    {
        if (parts is [var only])
            return only;

        var names = parts
            .SelectMany(part => part.Columns)
            .Select(column => column.Name)
            .Distinct(StringComparer.OrdinalIgnoreCase);
        var columns = names.Select(name =>
            ColumnOperations.Stack(name, [.. parts.Select(part => (part.Find(name), part.RowCount))])
        );
        return new Dataset(parts[0].Name, parts.Sum(part => part.RowCount), [.. columns])
        {
            FileName = string.Join(" + ", parts.Select(part => part.FileName).Distinct()),
            SkippedColumns = [.. parts.SelectMany(part => part.SkippedColumns).Distinct(StringComparer.OrdinalIgnoreCase)],
            Warnings = [.. parts.SelectMany(part => part.Warnings)],
            Origin = row =>
            {
                var part = 0;
                while (row >= parts[part].RowCount)
                    row -= parts[part++].RowCount;
                return parts[part].Source(row);
            },
        };
    }

    /// <summary>A record for each cell that holds a result or a flag, and the mapping that then applies to those records.</summary>
    public static (Dataset Records, DatasetPlan Plan) Unpivot(Dataset sheet, DatasetPlan plan)
    {
        var (tests, height) = (plan.Tests, sheet.RowCount);
        CheckSize(sheet, tests.Count);
        var values = Gather(Role.Value, test => Find(test.Column));
        var flags = Gather(Role.Category, test => Find(test.FlagColumn));
        var cells = RowByRow(height, tests.Count).Where(cell => values.Codes[cell] != 0 || flags.Codes[cell] != 0).ToArray();
        var rows = Array.ConvertAll(cells, cell => cell % height);

        Column[] byTest =
        [
            Gather(Role.Parameter, test => Constant(test.Code)),
            values,
            Gather(Role.Unit, test => Find(test.UnitColumn) ?? Constant(test.Unit)),
            Gather(Role.Low, test => Find(test.LowColumn)),
            Gather(Role.High, test => Find(test.HighColumn)),
            ColumnOperations.Stack(
                RangeColumn,
                [.. tests.Select(test => (Find(test.RangeColumn) ?? Constant(test.Range), height))]
            ),
            .. tests.Any(test => test.FlagColumn is not null) ? new[] { flags } : [],
        ];
        var replaced = tests
            .SelectMany(test => test.NamedColumns)
            .Except(plan.Columns.Values)
            .Concat(byTest.Select(column => column.Name))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var shared = sheet.Columns.Where(column => !replaced.Contains(column.Name)).Select(column => column.Pick(rows));
        Column[] columns = [.. shared, .. byTest.Select(column => column.Pick(cells))];
        var records = sheet with { RowCount = cells.Length, Columns = columns, Origin = row => sheet.Source(rows[row]) };
        var roles = plan.Columns.Where(role => !TestColumnPlan.OwnRoles.Contains(role.Key)).ToDictionary();
        return (records, plan with { Tests = [], Range = RangeColumn, Columns = roles });

        Column Gather(Role role, Func<TestColumnPlan, Column?> part) =>
            ColumnOperations.Stack(Draft.NameOf(role), [.. tests.Select(test => (part(test), height))]);

        Column? Find(string? name) => name is null ? null : sheet.Require(name, plan.Mention);

        Column? Constant(string? text) => string.IsNullOrWhiteSpace(text) ? null : ColumnOperations.Constant("", text, height);
    }

    /// <summary>A record for each filled cell of the given columns, with the column's name as its visit.</summary>
    public static Dataset UnpivotVisits(Dataset sheet, IReadOnlyList<string> visits)
    {
        if (visits.Count == 0)
            return sheet;

        CheckSize(sheet, visits.Count);
        var height = sheet.RowCount;
        var values = ColumnOperations.Stack(Draft.NameOf(Role.Value), [.. visits.Select(visit => (sheet.Find(visit), height))]);
        var names = ColumnOperations.Stack(
            Draft.NameOf(Role.Visit),
            [.. visits.Select(visit => (ColumnOperations.Constant("", visit, height), height))]
        );
        var cells = RowByRow(height, visits.Count).Where(cell => values.Codes[cell] != 0).ToArray();
        var rows = Array.ConvertAll(cells, cell => cell % height);
        var replaced = visits.Concat([values.Name, names.Name]).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var shared = sheet.Columns.Where(column => !replaced.Contains(column.Name)).Select(column => column.Pick(rows));
        Column[] columns = [.. shared, names.Pick(cells), values.Pick(cells)];
        return sheet with { RowCount = cells.Length, Columns = columns, Origin = row => sheet.Source(rows[row]) };
    }

    /// <summary>The places of a sheet's cells in its columns stacked one below another.</summary>
    private static IEnumerable<int> RowByRow(int height, int width) =>
        Enumerable.Range(0, height).SelectMany(row => Enumerable.Range(0, width).Select(column => (column * height) + row));

    private static void CheckSize(Dataset sheet, int width)
    {
        if ((long)width * sheet.RowCount > MostCells)
        {
            throw new InputException(
                $"{sheet.FileName} has {Names.Count((long)width * sheet.RowCount, "result cell")}, too many for a wide sheet. Export a row for each result."
            );
        }
    }
}
