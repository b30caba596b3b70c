using System.CommandLine;
using ShiftReview.Storage;

namespace ShiftReview.Web.Hosting;

/// <summary><c>shiftreview [--urls URL]</c>: serves the app and works the queue.</summary>
internal sealed class ServeCommand : RootCommand
{
    public ServeCommand()
        : base("Reviews clinical-trial laboratory tables. With no command, it serves the app.")
    {
        var urls = new Option<string>("--urls") { Description = $"Where to listen. Default: {Addresses.Default}", HelpName = "URL" };
        Add(urls);
        SetAction((parsed, token) => ReportingSetupAsync(() => ServeAsync(parsed.GetValue(urls), token)));
    }

    /// <summary>Turns a fault in the set-up into one message and exit code 1.</summary>
    public static async Task<int> ReportingSetupAsync(Func<Task> command)
    {
        try
        {
            await command();
            return 0;
        }
        catch (SetupException error)
        {
            await Console.Error.WriteLineAsync(error.Message);
            return 1;
        }
    }

    private static async Task ServeAsync(string? urls, CancellationToken token)
    {
        await using var app = WebApp.Build(urls is null ? [] : ["--urls", urls]);
        await app.StartWithDatabaseAsync(token);
        Console.WriteLine($"\nShiftReview is ready. Open {string.Join(" or ", app.Urls)}\nPress Ctrl+C to stop it.\n");
        await app.WaitUntilStoppedAsync(token);
    }
}
