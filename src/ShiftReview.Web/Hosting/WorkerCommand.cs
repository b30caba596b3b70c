using System.CommandLine;
using ShiftReview.Storage;

namespace ShiftReview.Web.Hosting;

/// <summary><c>shiftreview worker</c>: takes jobs and serves no page.</summary>
internal sealed class WorkerCommand : Command
{
    public WorkerCommand()
        : base("worker", "Work the queue of imports, runs and exports, and serve nothing.")
    {
        var urls = new Option<string>("--urls")
        {
            Description = "Answer /healthz and /livez here. Without it, the worker listens nowhere.",
            HelpName = "URL",
        };
        Add(urls);
        SetAction((parsed, token) => Maintenance.ReportingAsync(() => WorkAsync(parsed.GetValue(urls), token)));
    }

    private static async Task WorkAsync(string? urls, CancellationToken token)
    {
        using var host = urls is null ? BuildSilent() : BuildWithProbes(urls);
        if (host.Services.GetRequiredService<AppSettings>().Jobs.Concurrency == 0)
            throw new SetupException(
                "ShiftReview__Jobs__Concurrency is 0, so this worker would do nothing. Raise it or leave it out."
            );

        await host.StartWithDatabaseAsync(token);
        Console.WriteLine(
            $"The ShiftReview worker is ready.{(host is WebApplication app ? $" Probes: {string.Join(" or ", app.Urls)}" : "")}"
        );
        await host.WaitUntilStoppedAsync(token);
    }

    private static IHost BuildSilent()
    {
        var builder = Host.CreateApplicationBuilder(
            new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory }
        );
        builder.AddBackbone();
        return builder.Build();
    }

    private static WebApplication BuildWithProbes(string urls)
    {
        var builder = WebApplication.CreateSlimBuilder(
            new WebApplicationOptions { Args = ["--urls", urls], ContentRootPath = AppContext.BaseDirectory }
        );
        builder.UseAddresses(builder.AddBackbone().Mode);
        var app = builder.Build();
        app.MapHealth();
        return app;
    }
}
