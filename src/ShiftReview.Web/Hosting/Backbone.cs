using System.Net.Sockets;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Configuration.Memory;
using ShiftReview.Storage;
using ShiftReview.Storage.Notifications;
using ShiftReview.Web.Jobs;

namespace ShiftReview.Web.Hosting;

/// <summary>What the web app and a worker have in common: settings, logs, storage and jobs.</summary>
internal static class Backbone
{
    public static AppSettings AddBackbone(this IHostApplicationBuilder builder)
    {
        var (settings, storage) = AppSettings.Read(builder.Configuration);
        builder.Configuration.Sources.Insert(0, new MemoryConfigurationSource { InitialData = LoggingDefaults(settings.Mode) });
        builder.Services.AddSingleton(settings).AddStorage(storage).AddHostedService<DatabaseWatch>().AddJobs(settings.Jobs);
        builder.AddTelemetry();
        return settings;
    }

    /// <summary>Makes the database ready, and only then starts to listen and to take jobs.</summary>
    public static async Task StartWithDatabaseAsync(this IHost host, CancellationToken token)
    {
        var database = host.Services.GetRequiredService<Database>();

        // Building the model takes about as long as starting PostgreSQL and the web server, so it happens meanwhile.
        _ = Task.Run(
            () =>
            {
                using var db = database.CreateDbContext();
                return db.Model;
            },
            token
        );
        await database.StartAsync(token);

        try
        {
            await host.StartAsync(token);
        }
        catch (Exception error)
            when (error is IOException or SocketException or FormatException || error.Source?.Contains("Kestrel") == true)
        {
            await host.StopAsync(CancellationToken.None);
            throw new SetupException($"{error.Message} To listen on another address, add --urls http://127.0.0.1:PORT.", error);
        }
    }

    /// <summary>Runs until Ctrl+C, a request to terminate, or the closing of the terminal.</summary>
    public static async Task WaitUntilStoppedAsync(this IHost host, CancellationToken token)
    {
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            host.Services.GetRequiredService<IHostApplicationLifetime>().StopApplication();
        });
        await host.WaitForShutdownAsync(token);
    }

    private static Dictionary<string, string?> LoggingDefaults(AppMode mode) =>
        new()
        {
            ["Logging:LogLevel:Default"] = "Warning",
            ["Logging:LogLevel:ShiftReview"] = "Information",

            // Stays so when the default is lowered: below this level requests are logged by address, which can hold a subject's id or a one-time code.
            ["Logging:LogLevel:Microsoft.AspNetCore"] = "Warning",

            // A failure to start is reported in one plain line by the command.
            ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "Critical",
            ["Logging:LogLevel:Microsoft.AspNetCore.DataProtection"] = "Error",

            // Quartz takes every restart for a failed node, which would only alarm someone who works alone.
            ["Logging:LogLevel:Quartz"] = mode == AppMode.Team ? "Warning" : "Error",
            ["Logging:Console:FormatterName"] = mode == AppMode.Team ? "json" : "simple",
            ["Logging:Console:FormatterOptions:SingleLine"] = "true",
            ["Logging:Console:FormatterOptions:UseUtcTimestamp"] = "true",
            ["Logging:Console:FormatterOptions:TimestampFormat"] = mode == AppMode.Team ? "O" : "yyyy-MM-dd HH:mm:ss'Z' ",
        };

    /// <summary>Listens for changes, and brings the private cluster back if it dies.</summary>
    private sealed class DatabaseWatch(Database database, ChangeFeed feed, ILogger<DatabaseWatch> logger) : BackgroundService
    {
        protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
            Task.WhenAll(feed.ListenAsync(stoppingToken), ReviveAsync(stoppingToken));

        private async Task ReviveAsync(CancellationToken token)
        {
            using var timer = new PeriodicTimer(TimeSpan.FromSeconds(2));
            while (database.Cluster is { } cluster && await timer.WaitForNextTickAsync(token))
            {
                try
                {
                    if (cluster.ProcessId is null)
                        await cluster.StartAsync(token);
                }
                catch (Exception error) when (!token.IsCancellationRequested)
                {
                    Log.ClusterNotRevived(logger, error.Message);
                }
            }
        }
    }
}
