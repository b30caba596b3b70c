using ShiftReview.Core.Checks;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.DataChecks;

/// <summary>A finding without its data, which the cache would otherwise keep in memory.</summary>
/// <param name="TableId">A table that reads the dataset.</param>
/// <param name="Rows">By subject and test, so that records which contradict each other stand together.</param>
internal sealed record FindingEntry(DataCheck Check, string Dataset, string TableId, string Extent, int Subjects, int[] Rows);

internal sealed record CheckedRun(
    IReadOnlyList<FindingEntry> Findings,
    IReadOnlyList<string> Datasets,
    IReadOnlyList<string> Notes
);

/// <summary>A run's findings and row accounts, worked out once for all who look.</summary>
internal sealed class CheckReader(RunReader reader, ViewCache cache)
{
    public async Task<CheckedRun> FindingsAsync(Guid runId)
    {
        var analysis = await reader.AnalysisAsync(runId);
        return await cache.LoadAsync(runId, analysis.Data.Datasets.Sum(dataset => 4L * dataset.RowCount), () => Task.Run(() =>
            {
                var report = DataReport.Of(analysis);
                var notes = analysis.Data.Datasets.SelectMany(dataset => dataset.Warnings).Concat(report.Unchecked).Distinct();
                return new CheckedRun([.. report.Findings.Select(Enter)], report.Datasets, [.. notes]);
            }));
    }

    public async Task<IReadOnlyList<RowAccount>> AccountsAsync(Guid runId)
    {
        var analysis = await reader.AnalysisAsync(runId);
        var bytes = analysis.Uploaded.Datasets.Sum(dataset => (long)dataset.RowCount);
        return await cache.LoadAsync(runId, bytes, () =>
            Task.Run(() => RowAccount.Of(analysis, reader.TablesAsync(runId).ToBlockingEnumerable()))
        );
    }

    private static FindingEntry Enter(DataFinding finding)
    {
        var (subjects, tests) = (
            finding.Data.Roles.Require(Role.Subject).Codes,
            new DistinctValues(finding.Data.Roles[Role.Parameter]).Of
        );
        int[] rows = [.. finding.Rows.OrderBy(row => ((long)subjects[row] << 32) + tests[row])];
        return new FindingEntry(
            finding.Check,
            finding.Data.Dataset.Name,
            finding.Data.Table.Id,
            finding.Extent,
            finding.Subjects,
            rows
        );
    }
}
