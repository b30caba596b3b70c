using ShiftReview.Formats.Cells;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Changes;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Api;

namespace ShiftReview.Web.Changes;

internal static class ChangeRoutes
{
    public static void MapChanges(this RouteGroupBuilder api) =>
        api.MapGet("/runs/{runId:guid}/changes.csv", ChangesAsync)
            .WithTags("Runs")
            .Produces<string>(contentType: "text/csv")
            .ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("A row for each subject who entered or left a cell since another run of the study, with the cause.");

    private static async Task<IResult> ChangesAsync(
        Guid runId,
        Guid since,
        RunService service,
        ChangeReader reader,
        ChangeStore store,
        HistoryService history,
        CancellationToken token
    )
    {
        await service.RequireAsync(runId, Permission.Lead, token);
        var runs = await reader.PairAsync(runId, since, token);
        await history.RecordExportAsync(runs.After.StudyId, $"changes.csv of run {runId} since run {since}", token);
        return Download.Csv("changes.csv", stream =>
            ChangesCsv.Write(stream, store.MovesAsync(runs, token).ToBlockingEnumerable(token))
        );
    }
}
