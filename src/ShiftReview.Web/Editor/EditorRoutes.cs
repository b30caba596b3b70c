using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using ShiftReview.Core.Plans;
using ShiftReview.Storage;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Cuts;
using ShiftReview.Storage.Plans;
using ShiftReview.Storage.Studies;
using ShiftReview.Web.Api;
using ShiftReview.Web.Uploads;

namespace ShiftReview.Web.Editor;

/// <summary>The files that go into the editor and come out of it. Each upload is the whole body, with its name in the query.</summary>
internal static class EditorRoutes
{
    public static void MapEditor(this RouteGroupBuilder api)
    {
        var study = api.MapGroup("/studies/{studyId:guid}").WithTags("Plans");
        study
            .MapPost("/plan/read", ReadPlanAsync)
            .Produces<object>()
            .WithSummary("Checks the plan in the body and returns it in full. Nothing is saved.");
        study
            .MapGet("/concern-limits.csv", TemplateAsync)
            .Produces<string>(contentType: "text/csv")
            .WithSummary("The current plan's limits of concern, with an empty row for each other parameter.");
        study
            .MapPost("/concern-limits/read", ReadLimitsAsync)
            .Produces<object>()
            .WithSummary("Turns the CSV or Excel sheet in the body into a plan's concernLimits. Nothing is saved.");
        study
            .MapPost("/files", AddFileAsync)
            .WithSummary("Makes a new cut of the newest one's files and the file in the body, which replaces any of its name.");
    }

    private static async Task<IResult> ReadPlanAsync(
        Guid studyId,
        string? name,
        HttpRequest request,
        StudyAccess access,
        CancellationToken token
    )
    {
        await access.RequireAsync(studyId, Permission.Review, token);
        name ??= "The plan";
        return Results.Text(
            PlanJson.Write(PlanJson.Parse(await MultipartUpload.ReadTextAsync(request.Body, name, token), name)),
            "application/json"
        );
    }

    private static async Task<IResult> TemplateAsync(
        Guid studyId,
        StudyService studies,
        PlanService plans,
        CancellationToken token
    )
    {
        var plan = await plans.GetAsync(studyId, token: token);
        var cut = (await studies.GetAsync(studyId, token)).CurrentCut;
        var parameters = cut is null ? [] : new EditorData(await studies.CutAsync(cut.Id, token), plan).Parameters;
        return Download.Csv("concern-limits.csv", stream =>
            LimitsSheet.WriteTemplate(stream, plan?.ConcernLimits ?? [], parameters)
        );
    }

    private static async Task<IResult> ReadLimitsAsync(
        Guid studyId,
        string name,
        HttpRequest request,
        StudyAccess access,
        CancellationToken token
    )
    {
        await access.RequireAsync(studyId, Permission.Review, token);
        using var sheet = new MemoryStream();
        await request.Body.CopyToAsync(sheet, token);
        sheet.Position = 0;
        return Results.Text(JsonSerializer.Serialize(LimitsSheet.Read(sheet, name, token), PlanJson.Options), "application/json");
    }

    private static async Task<Accepted<RunAccepted>> AddFileAsync(
        Guid studyId,
        string name,
        HttpRequest request,
        StudyService studies,
        UploadService uploads,
        CancellationToken token
    )
    {
        await using var upload = await uploads.BeginAsync(studyId, token);
        if ((await studies.GetAsync(studyId, token)).Cuts is not [{ IsImported: true } cut, ..])
        {
            throw new ConflictException("The newest data cut has not been read yet. Add the file when that has finished.");
        }

        foreach (var file in cut.Files.Where(file => !file.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
        {
            await using var content = (await studies.OpenUploadAsync(studyId, file.Id, token)).Content;
            await upload.AddFileAsync(file.Name, content, token);
        }

        await upload.AddFileAsync(name, request.Body, token);
        return RunAccepted.Of(await upload.CommitAsync(token), request);
    }
}
