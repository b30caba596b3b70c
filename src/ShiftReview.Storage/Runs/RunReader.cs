using System.Runtime.CompilerServices;
using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Results;
using ShiftReview.Storage.Access;

namespace ShiftReview.Storage.Runs;

/// <summary>A finished run as the current user may see it. Every call checks access; what it returns is shared, so change nothing in it.</summary>
internal sealed class RunReader(ResultStore results, StudyAccess access, RunService runs)
{
    /// <summary>The plan, and each table's outline and section headings.</summary>
    /// <exception cref="ConflictException">The run has not succeeded.</exception>
    public async Task<RunContents> ContentsAsync(Guid runId, CancellationToken token = default)
    {
        try
        {
            var run = await results.ContentsAsync(runId, token);
            await access.RequireAsync(run.StudyId, Permission.View, Run.Unknown, token);
            return run;
        }
        catch (ConflictException)
        {
            // Even a run's status is only for those who may see it.
            await runs.GetAsync(runId, token);
            throw;
        }
    }

    public async Task<Section> SectionAsync(Guid runId, string tableId, int index, CancellationToken token = default)
    {
        var table = await RequireTableAsync(runId, tableId, token);
        return await results.SectionAsync(
            table,
            table.Sections.ElementAtOrDefault(index) ?? throw new NotFoundException("The table has no such section."),
            token
        );
    }

    /// <returns>Null if the run has no cell with this id.</returns>
    public async Task<LocatedCell?> FindCellAsync(Guid runId, int cellId, CancellationToken token = default)
    {
        foreach (var table in (await ContentsAsync(runId, token)).Tables)
        {
            if (table.Sections.FirstOrDefault(entry => entry.Holds(cellId)) is not { } entry)
                continue;

            var section = await results.SectionAsync(table, entry, token);
            return new LocatedCell(table, entry, section, section.Cells[cellId - entry.FirstCellId]);
        }

        return null;
    }

    /// <summary>A whole table, read afresh each time.</summary>
    public async Task<TableResult> TableAsync(Guid runId, string tableId, CancellationToken token = default) =>
        await results.TableAsync(await RequireTableAsync(runId, tableId, token), token);

    /// <summary>Every table in order, one in memory at a time.</summary>
    public async IAsyncEnumerable<TableResult> TablesAsync(Guid runId, [EnumeratorCancellation] CancellationToken token = default)
    {
        await foreach (var table in results.TablesAsync(await ContentsAsync(runId, token), token))
            yield return table;
    }

    public async Task<DataCut> CutAsync(Guid runId, CancellationToken token = default) =>
        await results.CutAsync((await ContentsAsync(runId, token)).CutId, token);

    public async Task<Analysis> AnalysisAsync(Guid runId, CancellationToken token = default) =>
        await results.AnalysisAsync(await ContentsAsync(runId, token), token);

    private async Task<TableContents> RequireTableAsync(Guid runId, string tableId, CancellationToken token) =>
        (await ContentsAsync(runId, token)).Find(tableId) ?? throw new NotFoundException($"The run has no table \"{tableId}\".");
}
