using Microsoft.AspNetCore.Http.HttpResults;
using ShiftReview.Core.Plans;
using ShiftReview.Formats.Cells;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Web.Api;

internal static class RunRoutes
{
    public static void MapRuns(this RouteGroupBuilder api)
    {
        var run = api.MapGroup("/runs/{runId:guid}").WithTags("Runs");
        run.MapGet("", (Guid runId, RunService runs, CancellationToken token) => runs.GetAsync(runId, token))
            .WithSummary("A run's status, progress, error and warnings.");
        run.MapPost("/cancel", CancelAsync).WithSummary("Stops a run that has not ended.");
        run.MapPost("/retry", RetryAsync).WithSummary("Queues a new run of the same plan on the same cut.");

        var output = run.MapGroup("").ProducesProblem(StatusCodes.Status409Conflict);
        output
            .MapGet("/cells.csv", CellsAsync)
            .Produces<string>(contentType: "text/csv")
            .WithSummary("A row per cell, as compute writes it.");
        output
            .MapGet("/cell-index.csv", IndexAsync)
            .Produces<string>(contentType: "text/csv")
            .WithSummary("A row per subject per cell, as compute writes it.");
        output.MapGet("/plan.json", PlanAsync).Produces<object>().WithSummary("The plan that the run counted.");
    }

    private static async Task<RunInfo> CancelAsync(Guid runId, RunService runs, CancellationToken token)
    {
        await runs.CancelAsync(runId, token);
        return await runs.GetAsync(runId, token);
    }

    private static async Task<Accepted<RunAccepted>> RetryAsync(
        Guid runId,
        HttpRequest request,
        RunService runs,
        CancellationToken token
    ) => RunAccepted.Of(await runs.RetryAsync(runId, token), request);

    private static async Task<IResult> CellsAsync(
        Guid runId,
        RunService runs,
        RunReader reader,
        HistoryService history,
        CancellationToken token
    )
    {
        await runs.RequireAsync(runId, Permission.Lead, token);
        var run = await reader.ContentsAsync(runId, token);
        await history.RecordExportAsync(run.StudyId, $"cells.csv of run {runId}", token);
        return Download.Csv("cells.csv", stream =>
            CellsCsv.Write(stream, reader.TablesAsync(runId, token).ToBlockingEnumerable(token), run.Plan)
        );
    }

    private static async Task<IResult> IndexAsync(
        Guid runId,
        RunService runs,
        RunReader reader,
        HistoryService history,
        CancellationToken token
    )
    {
        var run = await runs.RequireAsync(runId, Permission.Lead, token);
        var analysis = await reader.AnalysisAsync(runId, token);
        await history.RecordExportAsync(run.StudyId, $"cell-index.csv of run {runId}", token);
        return Download.Csv("cell-index.csv", stream =>
            CellIndexCsv.Write(stream, reader.TablesAsync(runId, token).ToBlockingEnumerable(token), analysis)
        );
    }

    private static async Task<IResult> PlanAsync(Guid runId, RunReader reader, CancellationToken token) =>
        Results.Text(PlanJson.Write((await reader.ContentsAsync(runId, token)).Plan), "application/json");
}
