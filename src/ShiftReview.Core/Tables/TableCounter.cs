using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Tables;

/// <summary>Counts one type of table, and explains its counts with the same code.</summary>
internal abstract class TableCounter(TableData data)
{
    public const int MostCells = 2_000_000;

    public TableData Data => data;

    public abstract TableResult Count(CancellationToken cancellation);

    /// <summary>Where a subject of the population stands in the matrix or block that the address belongs to.</summary>
    public abstract Explanation Explain(CellAddress address, int subject);

    /// <summary>The dataset whose rows a cell's members refer to.</summary>
    public virtual Dataset DatasetOf(CellAddress address) => data.Dataset;

    /// <summary>A member's record as the drill-down of that cell shows it.</summary>
    public virtual RecordDetail Describe(CellAddress address, int row) => Describe(data, row);

    public static RecordDetail Describe(TableData data, int row)
    {
        var (roles, measured) = (data.Roles, data.Measurements);
        var result = measured.Text(row) is { Length: > 0 } text ? text : roles[Role.Category]?.Text(row) ?? "";
        var value = measured.Result(row) is { IsExact: true } exact ? (double?)exact.Least : null;
        var date = roles.Has(Role.Date) ? roles.All(Role.Date).FirstOrDefault(column => column.Codes[row] != 0) : null;
        return new RecordDetail(
            data.Dataset.Source(row),
            result,
            value,
            measured.Unit(row),
            (double?)measured.Low[row],
            (double?)measured.High[row],
            data.Visits.Names[data.Visits.Of[row]],
            date is null ? "" : IsoDate(date, row)
        );
    }

    /// <param name="rules">The footnotes that state this type of table's own rules.</param>
    protected TableResult Result(
        string defaultTitle,
        IEnumerable<Section> sections,
        IEnumerable<string> rules,
        IEnumerable<string> warnings
    )
    {
        var (table, population) = (data.Table, data.Population);
        foreach (
            var arm in table.Layout.Arms?.Except([.. population.Arms, CellAddress.Total], StringComparer.OrdinalIgnoreCase) ?? []
        )
        {
            warnings = warnings.Append(
                $"Its layout lists the arm \"{arm}\", which has no subjects.{Names.Suggest(arm, population.Arms)}"
            );
        }

        // In a shift table, leaving out parameters drops whole pages and changes nothing on the others.
        var paging = table is ShiftTablePlan ? data.Roles[Role.Parameter]?.Name : null;
        var stated = table
            .Where.Where(test => test.NotIn is null || !test.Column.Equals(paging, StringComparison.OrdinalIgnoreCase))
            .ToList();
        string[] filter = stated is [] ? [] : [$"Only records with {RowFilter.Describe(stated)} are counted."];
        var outline = new TableOutline(
            table.Id,
            table.Title ?? defaultTitle,
            population.Arms,
            population.Subjects,
            [population.Footnote, .. filter, .. rules, .. table.Footnotes]
        );
        return new TableResult(outline, [.. sections])
        {
            Warnings = [.. data.Warnings(), .. warnings.Select(warning => $"{table.Mention}: {warning}")],
        };
    }

    /// <param name="shape">What makes it so large: "40 parameters, 900 visits and 3 arms".</param>
    protected void RefuseIfTooLarge(double cells, string shape)
    {
        if (cells <= MostCells)
            return;
        throw new InputException(
            FormattableString.Invariant(
                $"{data.Table.Mention} would have {cells:N0} cells ({shape}), and the most is {MostCells:N0}. "
            )
                + "Check that no column with a value for each subject or record was chosen as a level, visit, arm or group, or narrow the table with a filter."
        );
    }

    /// <summary>A SAS date that lost its format is a bare number, which means nothing to a reader.</summary>
    private static string IsoDate(Column column, int row) =>
        column.Text(row) is { Length: > 4 } text
        && !double.IsNaN(Column.ParseNumber(text))
        && column.Moments[column.Codes[row]] is { Earliest: > 0 and < 1e10 } moment
            ? new DateTime(1960, 1, 1)
                .AddSeconds(moment.Earliest)
                .ToString(
                    moment.Earliest == moment.Latest ? "s" : "yyyy-MM-dd",
                    System.Globalization.CultureInfo.InvariantCulture
                )
            : column.Text(row);
}
