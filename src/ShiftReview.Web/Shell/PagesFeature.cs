using Microsoft.AspNetCore.Diagnostics;
using MudBlazor.Services;
using ShiftReview.Web.Cells;
using ShiftReview.Web.CrossChecks;
using ShiftReview.Web.DataChecks;
using ShiftReview.Web.Plots;

namespace ShiftReview.Web.Shell;

internal static class PagesFeature
{
    public static void AddPages(this WebApplicationBuilder builder)
    {
        // Without this, a build that was not published serves its styles and scripts only in Development.
        builder.WebHost.UseStaticWebAssets();
        builder.Services.AddRazorComponents().AddInteractiveServerComponents();
        builder.Services.AddMudServices();
        builder.Services.AddSingleton<ViewCache>().AddScoped<CellReader>().AddScoped<PlotReader>().AddScoped<CheckReader>();
        builder.Services.AddSingleton<CrossChecker>();
    }

    /// <summary>A browser that asks for an unknown address gets a page that says so. Every other status is left as it is.</summary>
    public static void UseNotFoundPage(this WebApplication app)
    {
        app.UseStatusCodePagesWithReExecute("/not-found", createScopeForStatusCodePages: true);
        app.Use(
            async (context, next) =>
            {
                await next(context);
                var wantsPage =
                    HttpMethods.IsGet(context.Request.Method)
                    && context.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
                if (context.Features.Get<IStatusCodePagesFeature>() is { } pages)
                    pages.Enabled &= wantsPage && context.Response.StatusCode == StatusCodes.Status404NotFound;
            }
        );
    }

    public static void MapPages(this WebApplication app)
    {
        // An open tab reconnects the moment that it is cut off, and would then keep the app from stopping for half a minute.
        app.Use(
            (context, next) =>
                app.Lifetime.ApplicationStopping.IsCancellationRequested && context.Request.Path.StartsWithSegments("/_blazor")
                    ? Results.StatusCode(StatusCodes.Status503ServiceUnavailable).ExecuteAsync(context)
                    : next(context)
        );
        app.MapStaticAssets().AllowAnonymous();
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
    }
}
