using ShiftReview.Web.Api;
using ShiftReview.Web.Security;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Hosting;

/// <summary>The web app, as a list of its features.</summary>
internal static class WebApp
{
    /// <param name="configure">Lets a test replace a service.</param>
    public static WebApplication Build(string[] args, Action<IServiceCollection>? configure = null)
    {
        // Named outright, so that styles and scripts are found from whatever folder or process the app is started.
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                Args = args,
                ApplicationName = typeof(WebApp).Assembly.GetName().Name,
                ContentRootPath = AppContext.BaseDirectory,
            }
        );
        var settings = builder.AddBackbone();
        builder.UseAddresses(settings.Mode);
        builder.AddPages();
        builder.Services.AddApi();
        builder.Services.AddSecurity(settings);
        configure?.Invoke(builder.Services);

        var app = builder.Build();
        app.UseGuardedRouting(settings);
        app.UseNotFoundPage();
        app.UseApiProblems();
        app.UseSecurity(settings);

        app.MapHealth();
        app.MapApi();
        app.MapPages();
        return app;
    }
}
