using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.HttpResults;
using ShiftReview.Core.Plans;
using ShiftReview.Storage;
using ShiftReview.Storage.Plans;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;
using ShiftReview.Web.Uploads;

namespace ShiftReview.Web.Api;

/// <param name="Url">The study's page.</param>
internal sealed record RunAccepted(Guid StudyId, Guid RunId, string Url)
{
    public static Accepted<RunAccepted> Of(QueuedRun run, HttpRequest request) =>
        TypedResults.Accepted(
            $"{request.PathBase}/api/runs/{run.RunId}",
            new RunAccepted(
                run.StudyId,
                run.RunId,
                UriHelper.BuildAbsolute(request.Scheme, request.Host, request.PathBase, $"/studies/{run.StudyId}")
            )
        );
}

internal static class StudyRoutes
{
    public static void MapStudies(this RouteGroupBuilder api)
    {
        var all = api.MapGroup("/studies").WithTags("Studies");
        all.MapGet("", (StudyService studies, CancellationToken token) => studies.ListAsync(token))
            .WithSummary("The studies, newest first.");
        all.MapPost("", (HttpContext context, MultipartUpload upload) => UploadAsync(context, upload, null))
            .Accepts<StudyForm>("multipart/form-data")
            .WithSummary("Makes a study from data files and queues its first run.");

        var one = all.MapGroup("/{studyId:guid}");
        one.MapGet("", (Guid studyId, StudyService studies, CancellationToken token) => studies.GetAsync(studyId, token))
            .WithSummary("A study with its cuts, plans and runs.");
        one.MapDelete("", DeleteAsync).WithSummary("Deletes a study with everything but its history.");
        one.MapPost("/cuts", (Guid studyId, HttpContext context, MultipartUpload upload) => UploadAsync(context, upload, studyId))
            .Accepts<CutForm>("multipart/form-data")
            .WithSummary("Adds a data cut and runs the study's current plan on it.");
        one.MapGet("/files/{fileId:guid}", DownloadAsync).WithSummary("An uploaded file, byte for byte.");
        one.MapGet("/plan", GetPlanAsync).Produces<object>().WithSummary("The current plan, or the given version of it.");
        one.MapPut("/plan", SavePlanAsync)
            .WithSummary("Saves the JSON in the body as the next plan and runs it on the newest cut.");
    }

    private static async Task<Accepted<RunAccepted>> UploadAsync(HttpContext context, MultipartUpload upload, Guid? studyId) =>
        RunAccepted.Of(await upload.ReceiveAsync(context, studyId), context.Request);

    private static async Task<NoContent> DeleteAsync(Guid studyId, StudyService studies, CancellationToken token)
    {
        await studies.DeleteAsync(studyId, token);
        return TypedResults.NoContent();
    }

    private static async Task<FileStreamHttpResult> DownloadAsync(
        Guid studyId,
        Guid fileId,
        StudyService studies,
        CancellationToken token
    )
    {
        var (name, content) = await studies.OpenUploadAsync(studyId, fileId, token);
        return TypedResults.Stream(content, "application/octet-stream", name);
    }

    private static async Task<IResult> GetPlanAsync(Guid studyId, int? version, PlanService plans, CancellationToken token) =>
        Results.Text(
            PlanJson.Write(
                await plans.GetAsync(studyId, version, token) ?? throw new NotFoundException("The study has no such plan.")
            ),
            "application/json"
        );

    private static async Task<Accepted<RunAccepted>> SavePlanAsync(
        Guid studyId,
        int? basedOn,
        HttpRequest request,
        PlanService plans,
        CancellationToken token
    )
    {
        var plan = PlanJson.Parse(await MultipartUpload.ReadTextAsync(request.Body, "The plan", token), "The plan");
        return RunAccepted.Of(await plans.SaveAsync(studyId, plan, basedOn, token), request);
    }

    /// <summary>Describes the form in OpenAPI; the request itself is streamed.</summary>
    internal sealed record StudyForm(IFormFileCollection Files, string? Name = null, IFormFile? Plan = null);

    /// <inheritdoc cref="StudyForm"/>
    internal sealed record CutForm(IFormFileCollection Files, IFormFile? Plan = null);
}
