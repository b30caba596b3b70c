using Microsoft.Playwright;

namespace ShiftReview.Benchmarks.Pages;

/// <summary>One reviewer in Chromium: from a click on a link to the frame that shows its answer.</summary>
internal static class BrowserBenchmark
{
    private const string Chromium = "/usr/bin/chromium-headless-shell";
    private const int WarmUp = 12;
    private const int Measured = 160;

    private const string TimeClick = """
        ([href, sign]) => new Promise((done, fail) => {
          const link = Object.assign(document.createElement('a'), { href });
          document.body.append(link);
          const start = performance.now();
          const watch = new MutationObserver(() => {
            if (!document.querySelector(`[href*="${sign}"]`)) return;
            watch.disconnect();
            // A task queued from a frame callback runs once that frame has been painted.
            requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
          });
          link.click();
          link.remove();
          watch.observe(document.body, { subtree: true, childList: true, attributeFilter: ['href'] });
          setTimeout(() => fail(new Error(`No link with ${sign} after opening ${href}`)), 60000);
        })
        """;

    public static async Task MeasureAsync(Uri url, Walk walk)
    {
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Chromium });
        var page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1440, Height = 900 },
            }
        );
        await page.GotoAsync(new Uri(url, walk.Start).AbsoluteUri);
        await page.WaitForSelectorAsync("a[data-cell]");

        List<(string Kind, double Milliseconds)> times = [];
        foreach (var click in walk.Clicks(seed: 1).Take(WarmUp + Measured))
        {
            times.Add((click.Kind, await page.EvaluateAsync<double>(TimeClick, new[] { click.Href, click.Sign })));
            await Task.Delay(200);
        }

        foreach (var kind in times.Skip(WarmUp).GroupBy(time => time.Kind, time => time.Milliseconds))
        {
            Report.Line($"click to paint: {kind.Key}", Report.Latency([.. kind]));
        }
    }
}
