using MudBlazor.Services;
using ShiftReview.Web.Cells;

namespace ShiftReview.Web.Shell;

internal static class PagesFeature
{
    public static void AddPages(this WebApplicationBuilder builder)
    {
        // Without this, a build that was not published serves its styles and scripts only in Development.
        builder.WebHost.UseStaticWebAssets();
        builder.Services.AddRazorComponents().AddInteractiveServerComponents();
        builder.Services.AddMudServices();
        builder.Services.AddScoped<CellReader>();
    }

    public static void MapPages(this WebApplication app)
    {
        app.MapStaticAssets().AllowAnonymous();
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
    }
}
