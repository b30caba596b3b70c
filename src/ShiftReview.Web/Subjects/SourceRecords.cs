using ShiftReview.Core.Datasets;

namespace ShiftReview.Web.Subjects;

/// <summary>Records of one uploaded dataset with all their columns.</summary>
/// <param name="Rows">Each with its row number in the file; no more than <see cref="Most"/> of <paramref name="Count"/>.</param>
public sealed record SourceRecords(
    string Dataset,
    IReadOnlyList<(string Name, string Label)> Columns,
    IReadOnlyList<(int Number, string[] Values)> Rows,
    int Count
)
{
    public const int Most = 200;

    internal static IEnumerable<SourceRecords> Read(DataCut uploaded, IEnumerable<SourceRow> sources) =>
        from rows in sources.Distinct().GroupBy(source => source.Dataset, source => source.Row)
        let dataset = uploaded.Find(rows.Key)
        where dataset is not null
        select new SourceRecords(
            dataset.Name,
            [.. dataset.Columns.Select(column => (column.Name, column.Label))],
            [.. rows.Take(Most).Select(number => (number, dataset.Columns.Select(column => column.Text(number - 1)).ToArray()))],
            rows.Count()
        );
}
