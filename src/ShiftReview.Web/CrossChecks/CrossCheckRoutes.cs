using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using ShiftReview.Core;
using ShiftReview.Core.Comparison.Independent;
using ShiftReview.Formats.Cells;
using ShiftReview.Storage;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.CrossChecks;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Api;
using ShiftReview.Web.Frame;

namespace ShiftReview.Web.CrossChecks;

/// <param name="Agrees">Null when the file could not be lined up with the tables; the summary then says why.</param>
/// <param name="Url">The check's page.</param>
internal sealed record CrossCheckAccepted(Guid StudyId, Guid RunId, Guid CheckId, bool? Agrees, string Summary, string Url);

internal static class CrossCheckRoutes
{
    public static void MapCrossChecks(this RouteGroupBuilder api)
    {
        var checks = api.MapGroup("/runs/{runId:guid}/cross-checks")
            .WithTags("Cross-checks")
            .ProducesProblem(StatusCodes.Status409Conflict);
        checks
            .MapPost("", UploadAsync)
            .Accepts<CountsForm>("multipart/form-data")
            .WithSummary("Checks the run against another program's counts, and keeps them with it.");
        checks
            .MapGet("/{checkId:guid}/report.csv", ReportAsync)
            .Produces<string>(contentType: "text/csv")
            .WithSummary("Every compared cell with its outcome.");
    }

    private static async Task<Accepted<CrossCheckAccepted>> UploadAsync(
        Guid runId,
        HttpContext context,
        RunService runs,
        CrossCheckService checks,
        CrossChecker checker
    )
    {
        var (request, token) = (context.Request, context.RequestAborted);
        var run = await runs.RequireAsync(runId, Permission.Review, token);
        var form = await ReadFormAsync(context);
        if (form.Files is not [var file])
            throw new InputException("Send one file of counts, in the form field \"files\".");

        await using var content = file.OpenReadStream();
        var fileName = Path.GetFileName(file.FileName.Replace('\\', '/'));
        var sheets = await Task.Run(() => CrossChecker.Read(content, fileName, token), token);
        var counts = form["sheet"] is [{ } sheet, ..] ? CheckSettings.SheetOf(sheets, sheet) : sheets[0];
        var settings = CheckSettings.From(
            counts,
            form["map"].OfType<string>(),
            form["only"].OfType<string>(),
            form["strict"] == "true"
        ) with
        {
            Sheet = counts.Name,
        };
        var verdict = await checker.JudgeAsync(runId, sheets, settings);

        await using var again = file.OpenReadStream();
        var check = await checks.AddAsync(runId, fileName, again, settings, verdict.Summary, token);
        var page = new StudyAddress(run.StudyId, $"{StudyTabs.CrossCheck}/{check.Id}") { Run = runId };
        var url = UriHelper.BuildAbsolute(request.Scheme, request.Host, request.PathBase, "/") + page.Href;
        return TypedResults.Accepted(
            url,
            new CrossCheckAccepted(run.StudyId, runId, check.Id, verdict.Result?.IsSame, verdict.Obstacle ?? verdict.Summary, url)
        );
    }

    private static async Task<IFormCollection> ReadFormAsync(HttpContext context)
    {
        if (!context.Request.HasFormContentType)
            throw new BadHttpRequestException(
                "Send the file as multipart/form-data, as curl -F files=@counts.csv does.",
                StatusCodes.Status415UnsupportedMediaType
            );
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
            limit.MaxRequestBodySize = (long)CrossChecker.MostMegabytes << 20;

        try
        {
            return await context.Request.ReadFormAsync(context.RequestAborted);
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new BadHttpRequestException(
                $"A file of counts may have at most {CrossChecker.MostMegabytes} MB. Zip it, or send one table at a time.",
                error.StatusCode
            );
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw new InputException(
                "The upload broke off or is not well-formed, so nothing of it was kept. Send it again.",
                error
            );
        }
    }

    private static async Task<IResult> ReportAsync(
        Guid runId,
        Guid checkId,
        RunService runs,
        CrossCheckService checks,
        CrossChecker checker,
        HistoryService history,
        CancellationToken token
    )
    {
        await runs.RequireAsync(runId, Permission.Review, token);
        var check = await checks.GetAsync(runId, checkId, token);
        var verdict = await checker.VerdictAsync(check);
        var result = verdict.Result ?? throw new ConflictException(verdict.Obstacle!);
        await history.RecordExportAsync(check.File.StudyId, $"The report of the cross-check against {check.File.Name}", token);
        return Download.Csv("cross-check.csv", stream => CheckReportCsv.Write(stream, result));
    }

    /// <summary>Describes the form in OpenAPI. Map and Only take FIELD=NAME pairs, as the compare command does.</summary>
    internal sealed record CountsForm(
        IFormFile Files,
        string[]? Map = null,
        string[]? Only = null,
        bool? Strict = null,
        string? Sheet = null
    );
}
