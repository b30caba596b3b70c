using Microsoft.AspNetCore.Http.Features;

namespace ShiftReview.Web.Api;

/// <summary>Sends what a synchronous writer produces as it is produced, on a thread of its own, so that a slow client ties up no pool thread.</summary>
internal sealed class Download(string fileName, string contentType, Action<Stream> write) : IResult
{
    public static IResult Csv(string fileName, Action<Stream> write) => new Download(fileName, "text/csv; charset=utf-8", write);

    public Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        return Results
            .Stream(
                body =>
                    Task.Factory.StartNew(
                        () => write(body),
                        httpContext.RequestAborted,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    ),
                contentType,
                fileName
            )
            .ExecuteAsync(httpContext);
    }
}
