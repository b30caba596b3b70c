using Microsoft.AspNetCore.Http.HttpResults;
using ShiftReview.Formats.Cells;
using ShiftReview.Formats.Packs;
using ShiftReview.Web.Api;

namespace ShiftReview.Web.Packs;

internal static class PackRoutes
{
    public static void MapPacks(this RouteGroupBuilder api)
    {
        var packs = api.MapGroup("")
            .WithTags("Packs")
            .ProducesProblem(StatusCodes.Status403Forbidden)
            .ProducesProblem(StatusCodes.Status409Conflict);
        var run = packs.MapGroup("/runs/{runId:guid}");
        foreach (var format in Enum.GetValues<PackFormat>())
        {
            run.MapGet(
                    $"/pack.{format.Extension()}",
                    async (
                        Guid runId,
                        [AsParameters] PackQuery query,
                        HttpRequest request,
                        PackService service,
                        CancellationToken token
                    ) => Send(await service.BuildAsync(runId, query.ToOptions(format, request), token))
                )
                .Produces<Stream>(contentType: format.ContentType())
                .WithSummary($"The run's {format.Name()} pack, built while you wait.");
        }

        run.MapPost("/packs", QueueAsync).WithSummary("Builds a pack in the background and keeps it.");
        run.MapGet("/cells/{cellId:int}/subjects.csv", SubjectsAsync)
            .Produces<string>(contentType: "text/csv")
            .WithSummary("A cell's subjects, for a spreadsheet.");

        // For the page's Copy buttons.
        run.MapGet(
                "/cells/{cellId:int}/subjects.clip",
                async (Guid runId, int cellId, string? view, ViewExports views, CancellationToken token) =>
                    Clip.Of(await views.SubjectsAsync(runId, cellId, view, "Copied", token))
            )
            .ExcludeFromDescription();
        run.MapGet(
                "/table.clip",
                (Guid runId, [AsParameters] PackQuery query, HttpRequest request, ViewExports views, CancellationToken token) =>
                    views.TableAsync(runId, query.ToOptions(default, request), token)
            )
            .ExcludeFromDescription();

        packs
            .MapGet("/studies/{studyId:guid}/packs", (Guid studyId, PackService service, CancellationToken token) =>
                service.ListAsync(studyId, token)
            )
            .WithSummary("A study's packs, newest first.");
        var pack = packs.MapGroup("/packs/{packId:guid}");
        pack.MapGet("", (Guid packId, PackService service, CancellationToken token) => service.GetAsync(packId, token))
            .WithSummary("A pack's status and progress.");
        pack.MapGet("/file", async (Guid packId, PackService service, CancellationToken token) =>
                Send(await service.OpenAsync(packId, token))
            )
            .Produces<Stream>(contentType: "application/octet-stream")
            .WithSummary("A pack that has been built.");
        pack.MapDelete("", RemoveAsync).WithSummary("Stops a pack that is being built, or deletes one that is kept.");
    }

    private static FileStreamHttpResult Send(BuiltPack pack) =>
        TypedResults.File(pack.Content, PackFormats.Of(pack.FileName).ContentType(), pack.FileName);

    private static async Task<Accepted<PackInfo>> QueueAsync(
        Guid runId,
        string? format,
        [AsParameters] PackQuery query,
        HttpRequest request,
        PackService service,
        CancellationToken token
    )
    {
        var pack = await service.QueueAsync(
            runId,
            query.ToOptions(format is null ? default : PackQuery.Parse<PackFormat>(format, "format"), request),
            token
        );
        return TypedResults.Accepted($"{request.PathBase}/api/packs/{pack.Id}", pack);
    }

    private static async Task<NoContent> RemoveAsync(Guid packId, PackService service, CancellationToken token)
    {
        await service.RemoveAsync(packId, token);
        return TypedResults.NoContent();
    }

    private static async Task<IResult> SubjectsAsync(
        Guid runId,
        int cellId,
        string? view,
        ViewExports views,
        CancellationToken token
    )
    {
        var sheet = await views.SubjectsAsync(runId, cellId, view, "Downloaded", token);
        return Download.Csv(PackChoice.FileName("csv", sheet.Title), stream =>
            SpreadsheetCsv.Write(stream, sheet.Columns, sheet.Rows)
        );
    }
}
