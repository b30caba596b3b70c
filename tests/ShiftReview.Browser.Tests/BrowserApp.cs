using Microsoft.Playwright;
using ShiftReview.Formats.Demo;
using ShiftReview.Storage.Runs;
using ShiftReview.Testing;

[assembly: AssemblyFixture(typeof(ShiftReview.Browser.Tests.BrowserApp))]

namespace ShiftReview.Browser.Tests;

/// <summary>One app and one Chromium for all browser tests. A test class takes it in its constructor.</summary>
public sealed class BrowserApp : IAsyncLifetime
{
    // The headless shell comes first because it opens a tab several times as fast as the whole browser.
    private static readonly string[] ChromiumNames =
    [
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
    ];

    private readonly Lazy<Task<RunInfo>> demo;
    private IPlaywright? playwright;
    private IBrowser? browser;

    public BrowserApp() => demo = new(() => App.AddDemoStudyAsync(new DemoStudy()));

    internal TestApp App { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Assertions.SetDefaultExpectTimeout((float)Tab.Patience.TotalMilliseconds);
        App = await TestApp.StartAsync();
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = FindChromium() });
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
        playwright?.Dispose();
        if (App is not null)
            await App.DisposeAsync();
    }

    /// <summary>The demo study at its usual size. Tests share it, so they change nothing in it.</summary>
    internal Task<RunInfo> DemoAsync() => demo.Value;

    /// <summary>A browser tab with its own cookies and storage.</summary>
    /// <param name="path">Relative to the app's address.</param>
    /// <param name="address">That of another instance, for a test that needs its own settings or an empty database.</param>
    internal Task<Tab> OpenAsync(
        string path = "",
        Uri? address = null,
        ColorScheme theme = ColorScheme.Light,
        int width = 1440,
        int height = 900
    ) =>
        Tab.OpenAsync(
            browser!,
            address ?? App.Url,
            path,
            new()
            {
                ColorScheme = theme,
                ViewportSize = new() { Width = width, Height = height },
            }
        );

    /// <returns>Null for Playwright's own build, which is then installed.</returns>
    private static string? FindChromium()
    {
        if (Environment.GetEnvironmentVariable("SHIFTREVIEW_TEST_CHROMIUM") is { Length: > 0 } given)
            return given;

        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        if (
            ChromiumNames.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists) is
            { } found
        )
            return found;

        return Microsoft.Playwright.Program.Main(["install", "--only-shell", "chromium"]) == 0
            ? null
            : throw new InvalidOperationException(
                "No Chromium was found or could be fetched. Install it, or set SHIFTREVIEW_TEST_CHROMIUM to its path."
            );
    }
}
