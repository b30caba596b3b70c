using System.Data.Common;
using ShiftReview.Core;
using ShiftReview.Storage;

namespace ShiftReview.Web.Hosting;

/// <summary>What the commands that need the database share.</summary>
internal static class Maintenance
{
    /// <summary>Runs a command on the configured database, which it has yet to connect to, with no server and no jobs.</summary>
    public static Task<int> RunAsync(Func<Database, Task> command) =>
        ReportingAsync(async () =>
        {
            var builder = Host.CreateApplicationBuilder(
                new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory }
            );
            builder.AddBackbone();
            using var host = builder.Build();
            await command(host.Services.GetRequiredService<Database>());
        });

    /// <summary>Turns a fault that is not the program's into one message, and exit code 2 for refused input or else 1.</summary>
    public static async Task<int> ReportingAsync(Func<Task> command)
    {
        try
        {
            await command();
            return 0;
        }
        catch (Exception error)
            when (error is InputException or SetupException or DbException or IOException or UnauthorizedAccessException)
        {
            await Console.Error.WriteLineAsync(error is DbException ? $"PostgreSQL reported: {error.Message}" : error.Message);
            return error is InputException ? 2 : 1;
        }
        catch (OperationCanceledException)
        {
            return 130;
        }
    }
}
