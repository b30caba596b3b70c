using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Safety;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Cells;
using ShiftReview.Web.Frame;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Plots;

/// <summary>Plots of sections that have been read through <see cref="RunReader"/>, and the subjects behind their points and bands.</summary>
internal sealed class PlotReader(RunReader reader, ViewCache cache)
{
    public async Task<PointPlot> ScatterAsync(Guid runId, TableContents table, Section section, string visit)
    {
        var analysis = await reader.AnalysisAsync(runId);
        return await cache.GetAsync((runId, section.FirstCellId, visit), 300_000 + (8L * table.Outline.Subjects.Count), () =>
            ShiftScatter.Of(table.Outline, section, visit, analysis.DataOf(table.Outline.Id).Measurements)
        );
    }

    public Task<FlowPlot> FlowAsync(Guid runId, ShiftTablePlan plan, Section section, string arm) =>
        cache.GetAsync((runId, section.FirstCellId, arm), 200_000 + (24L * section.Members.Length), () =>
            new FlowPlot(section, arm, $"{plan.Timepoint}")
        );

    public async Task<LiverPlot> LiverAsync(Guid runId, TableContents table, Section section, bool eitherEnzyme)
    {
        var analysis = await reader.AnalysisAsync(runId);
        return await cache.GetAsync(
            (runId, section.FirstCellId, eitherEnzyme),
            300_000 + (120L * table.Outline.Subjects.Count),
            () =>
                new LiverPlot(
                    table.Outline,
                    section,
                    ((HysLawCounter)analysis.CounterOf(table.Outline.Id)).NewScreen(),
                    eitherEnzyme
                )
        );
    }

    /// <returns>Null when the address picks nothing that this cell's plots have.</returns>
    public async Task<Pick?> PickAsync(Guid runId, LocatedCell located, StudyAddress address)
    {
        var (table, _, section, cell) = located;
        return (table.Plan, address.Pick) switch
        {
            (HysLawTablePlan, { } key) => (
                await LiverAsync(runId, table, section, address.Parameter == LiverPlot.EitherEnzyme)
            ).Find(cell, key),
            (ShiftTablePlan plan, { } key) when key.StartsWith(FlowPlot.PickPrefix, StringComparison.Ordinal) => (
                await FlowAsync(runId, plan, section, cell.Address.Arm)
            ).Find(section.IdOf(cell), key),
            (ShiftTablePlan, { } key) => (await ScatterAsync(runId, table, section, cell.Address.Visit)).Find(
                section.IdOf(cell),
                key
            ),
            _ => null,
        };
    }
}
