using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using ShiftReview.Core;
using ShiftReview.Core.Plans;
using ShiftReview.Storage.Cuts;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Uploads;

/// <summary>Streams a multipart request into an upload, part by part, with no copy in memory or on disk.</summary>
internal sealed class MultipartUpload(UploadService uploads, AppSettings settings)
{
    public const string HowToSend = "Send the files as multipart/form-data, as curl -F files=@adlb.xpt does.";

    private const int LongestText = 2 << 20;

    public async Task<QueuedRun> ReceiveAsync(HttpContext context, Guid? studyId)
    {
        var token = context.RequestAborted;
        await using var upload = await uploads.BeginAsync(studyId, token);
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
            limit.MaxRequestBodySize = (long)settings.Limits.Megabytes << 20;

        var reader = new MultipartReader(Boundary(context.Request), context.Request.Body, bufferSize: 1 << 18);
        try
        {
            while (await reader.ReadNextSectionAsync(token) is { } part)
                await TakeAsync(upload, part, isNewStudy: studyId is null, token);
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new BadHttpRequestException(
                $"The upload is over the limit of {settings.Limits.Megabytes} MB. Zip the files, or have ShiftReview__Limits__Megabytes raised.",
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

        return await upload.CommitAsync(token);
    }

    /// <summary>Reads a plan or a name, refusing more than either could need.</summary>
    public static async Task<string> ReadTextAsync(Stream body, string what, CancellationToken token)
    {
        var text = new char[LongestText + 1];
        using var reader = new StreamReader(body, leaveOpen: true);
        var length = await reader.ReadBlockAsync(text, token);
        return length <= LongestText
            ? new string(text, 0, length)
            : throw new InputException($"{what} is over 2 MB. Send data files in the form field \"files\".");
    }

    private static string Boundary(HttpRequest request) =>
        MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
        && type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase)
        && HeaderUtilities.RemoveQuotes(type.Boundary) is { Length: > 0 and <= 200 } boundary
            ? boundary.ToString()
            : throw new BadHttpRequestException(HowToSend, StatusCodes.Status415UnsupportedMediaType);

    private static async Task TakeAsync(Upload upload, MultipartSection part, bool isNewStudy, CancellationToken token)
    {
        var header = part.GetContentDispositionHeader() ?? throw new InvalidDataException("A part has no Content-Disposition.");
        var field = HeaderUtilities.RemoveQuotes(header.Name).ToString();
        var fileName = HeaderUtilities
            .RemoveQuotes(header.FileNameStar.HasValue ? header.FileNameStar : header.FileName)
            .ToString();
        switch (field)
        {
            case "files" or "files[]":
                await upload.AddFileAsync(fileName, part.Body, token);
                break;
            case "name" when isNewStudy:
                upload.Name = await ReadTextAsync(part.Body, "The name", token);
                break;
            case "plan":
                // A form sends an empty part for a file that was not chosen.
                var json = await ReadTextAsync(part.Body, "The plan", token);
                if (json != "" || fileName != "")
                    upload.Plan = PlanJson.Parse(json, fileName == "" ? "The plan" : fileName);
                break;
            default:
                throw new InputException(
                    $"The form field \"{field}\" is not known here. The fields are {(isNewStudy ? "name, " : "")}files and plan."
                );
        }
    }
}
