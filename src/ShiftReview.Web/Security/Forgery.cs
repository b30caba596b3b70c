using Microsoft.AspNetCore.Antiforgery;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Security;

/// <summary>Keeps another site's page from acting with a user's cookie.</summary>
internal static class Forgery
{
    /// <summary>Where the scripts of a page put its antiforgery token.</summary>
    public const string Header = "RequestVerificationToken";

    /// <summary>Goes after the framework's antiforgery, which judges forms but neither answers nor covers the API and WebSockets.</summary>
    public static void UseForgeryGuard(this WebApplication app, AppSettings settings) =>
        app.Use(
            async (context, next) =>
            {
                if (!context.Request.Headers.Origin.All(origin => IsOwn(origin, context.Request, settings)))
                {
                    await context.RefuseAsync(
                        StatusCodes.Status403Forbidden,
                        "ShiftReview answers only its own pages. If this is one, the proxy must pass on the Host header."
                    );
                }
                else if (
                    context.Features.Get<IAntiforgeryValidationFeature>() is { IsValid: false }
                    || !await IsSafeCallAsync(context)
                )
                {
                    await context.RefuseAsync(
                        StatusCodes.Status400BadRequest,
                        "The page that sent this is out of date. Open it afresh and try again."
                    );
                }
                else
                {
                    await next(context);
                }
            }
        );

    /// <summary>Problem details for a script, and plain words for a person.</summary>
    public static Task RefuseAsync(this HttpContext context, int status, string message) =>
        (
            context.Request.IsForApi() ? Results.Problem(message, statusCode: status) : Results.Text(message, statusCode: status)
        ).ExecuteAsync(context);

    public static bool IsForApi(this HttpRequest request) =>
        request.Path.StartsWithSegments("/api") || request.Path.StartsWithSegments("/openapi");

    private static bool IsOwn(string? origin, HttpRequest request, AppSettings settings) =>
        Uri.TryCreate(origin, UriKind.Absolute, out var site)
        && (
            site.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
            || site.Authority == settings.PublicAddress?.Authority
        );

    private static async Task<bool> IsSafeCallAsync(HttpContext context)
    {
        var request = context.Request;
        if (
            !request.IsForApi()
            || HttpMethods.IsGet(request.Method)
            || context.User.Identity?.AuthenticationType == TokenAuthentication.Name
        )
            return true;

        // Without the header, the framework would read a whole upload in search of the token.
        return request.Headers[Header] is [{ Length: > 0 }]
            && await context.RequestServices.GetRequiredService<IAntiforgery>().IsRequestValidAsync(context);
    }
}
