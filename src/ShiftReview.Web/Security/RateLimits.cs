using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http.Features;
using ShiftReview.Web.Accounts;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Security;

/// <summary>Limits tries at signing in by network address, and uploads by account. Each process counts for itself.</summary>
internal static class RateLimits
{
    public static void AddRateLimits(this IServiceCollection services, LimitSettings limits) =>
        services.AddRateLimiter(options =>
        {
            options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context =>
                IsUpload(context) ? PerMinute($"upload {context.User.Identity?.Name}", limits.UploadsPerMinute)
                : IsSignIn(context) ? PerMinute($"sign-in {context.Connection.RemoteIpAddress}", limits.SignInsPerMinute)
                : RateLimitPartition.GetNoLimiter("")
            );
            options.OnRejected = async (rejected, _) =>
            {
                var context = rejected.HttpContext;
                context.Response.Headers.RetryAfter = "60";
                await context.RefuseAsync(
                    StatusCodes.Status429TooManyRequests,
                    $"There were too many {(IsUpload(context) ? "uploads" : "tries")}. Wait a minute and try again."
                );
            };
        });

    private static bool IsUpload(HttpContext context) =>
        context.Request.IsForApi() && context.Features.Get<IHttpRequestBodyDetectionFeature>() is { CanHaveBody: true };

    /// <summary>Every form that takes a password or a code counts.</summary>
    private static bool IsSignIn(HttpContext context) =>
        context.Request.Path.StartsWithSegments($"/{ProviderSignIn.Path}")
        || (
            HttpMethods.IsPost(context.Request.Method)
            && context.GetEndpoint()?.Metadata.GetMetadata<TeamOnlyAttribute>() is not null
        );

    private static RateLimitPartition<string> PerMinute(string key, int most) =>
        RateLimitPartition.GetFixedWindowLimiter(key, _ => new FixedWindowRateLimiterOptions
        {
            PermitLimit = most,
            Window = TimeSpan.FromMinutes(1),
        });
}
