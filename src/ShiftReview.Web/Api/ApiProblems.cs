using System.Data.Common;
using ShiftReview.Core;
using ShiftReview.Storage;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Api;

/// <summary>Turns whatever goes wrong under <c>/api</c> into problem details.</summary>
internal static class ApiProblems
{
    public static void UseApiProblems(this WebApplication app)
    {
        var logger = app.Services.GetRequiredService<ILoggerFactory>().CreateLogger(typeof(ApiProblems));
        app.Use(
            async (context, next) =>
            {
                if (!context.Request.Path.StartsWithSegments("/api"))
                {
                    await next(context);
                    return;
                }

                try
                {
                    context.Response.Headers.CacheControl = "no-store";
                    await next(context);
                    if (context.Response is { HasStarted: false, StatusCode: >= 400 and var status })
                    {
                        var hint = status == StatusCodes.Status415UnsupportedMediaType ? Uploads.MultipartUpload.HowToSend : null;
                        await Results.Problem(hint, statusCode: status).ExecuteAsync(context);
                    }
                }
                catch (Exception error)
                {
                    if (!context.RequestAborted.IsCancellationRequested)
                        await AnswerAsync(context, error, logger);
                }
            }
        );
    }

    private static async Task AnswerAsync(HttpContext context, Exception error, ILogger logger)
    {
        var (status, detail) = error switch
        {
            InputException => (StatusCodes.Status400BadRequest, error.Message),
            BadHttpRequestException bad => (bad.StatusCode, error.Message),
            ForbiddenException => (StatusCodes.Status403Forbidden, error.Message),
            NotFoundException => (StatusCodes.Status404NotFound, error.Message),
            ConflictException => (StatusCodes.Status409Conflict, error.Message),
            DbException { IsTransient: true } or { InnerException: DbException { IsTransient: true } } => (
                StatusCodes.Status503ServiceUnavailable,
                "The database cannot be reached just now. Try again in a moment."
            ),
            _ => (StatusCodes.Status500InternalServerError, "Something went wrong in ShiftReview. Its log has the details."),
        };
        if (status >= 500)
        {
            Log.RequestFailed(
                logger,
                context.Request.Method,
                (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText,
                error.GetType(),
                error.StackTrace
            );
        }

        // A download that broke off must not pass for a whole one.
        if (context.Response.HasStarted)
        {
            context.Abort();
            return;
        }

        context.Response.Headers.Remove(Microsoft.Net.Http.Headers.HeaderNames.ContentDisposition);
        context.Response.ContentLength = null;
        await Results.Problem(detail, statusCode: status).ExecuteAsync(context);
    }
}
