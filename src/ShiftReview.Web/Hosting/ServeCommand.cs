using System.CommandLine;
using ShiftReview.Web.Accounts;

namespace ShiftReview.Web.Hosting;

/// <summary><c>shiftreview [--urls URL]</c>: serves the app and works the queue.</summary>
internal sealed class ServeCommand : RootCommand
{
    public ServeCommand()
        : base("Reviews clinical-trial laboratory tables. With no command, it serves the app.")
    {
        var urls = new Option<string>("--urls")
        {
            Description = $"Where to listen. Default: {Addresses.Default}",
            HelpName = "URL",
        };
        Add(urls);
        SetAction((parsed, token) => Maintenance.ReportingAsync(() => ServeAsync(parsed.GetValue(urls), token)));
    }

    private static async Task ServeAsync(string? urls, CancellationToken token)
    {
        await using var app = WebApp.Build(urls is null ? [] : ["--urls", urls]);
        await app.StartWithDatabaseAsync(token);
        if (await Invitations.FirstLinkAsync(app) is { } link)
            Console.WriteLine($"\nThere is no administrator yet. Make the first at this link, which works once:\n{link}");

        Console.WriteLine($"\nShiftReview is ready. Open {string.Join(" or ", app.Urls)}\nPress Ctrl+C to stop it.\n");
        await app.WaitUntilStoppedAsync(token);
    }
}
