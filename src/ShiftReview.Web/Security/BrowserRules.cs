using Microsoft.AspNetCore.CookiePolicy;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Security;

/// <summary>What the browser is told to refuse.</summary>
internal static class BrowserRules
{
    // MudBlazor and the plots set styles inline. Scripts come from files alone.
    private const string ContentPolicy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; "
        + "base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    public static void UseBrowserRules(this WebApplication app) =>
        app.Use(
            (context, next) =>
            {
                var headers = context.Response.Headers;
                headers.ContentSecurityPolicy = ContentPolicy;
                headers.XContentTypeOptions = "nosniff";

                // An address can hold a subject's id or a one-time code.
                headers["Referrer-Policy"] = "same-origin";
                return next(context);
            }
        );

    /// <summary>Cookies need HTTPS even where a proxy hides that it is used. Only plain HTTP to this very machine is let off.</summary>
    public static void UseSecureCookies(this WebApplication app) =>
        app.UseCookiePolicy(
            new CookiePolicyOptions
            {
                HttpOnly = HttpOnlyPolicy.Always,
                OnAppendCookie = cookie => cookie.CookieOptions.Secure = NeedsHttps(cookie.Context.Request),
                OnDeleteCookie = cookie => cookie.CookieOptions.Secure = NeedsHttps(cookie.Context.Request),
            }
        );

    public static bool NeedsHttps(HttpRequest request) => request.IsHttps || !Addresses.IsLoopbackHost(request.Host.Host);
}
