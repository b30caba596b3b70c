using Microsoft.Playwright;
using ShiftReview.Core.Results;
using ShiftReview.Web.Frame;
using static Microsoft.Playwright.Assertions;

namespace ShiftReview.Browser.Tests;

/// <summary>Redraws the pictures in docs/images from the demo study. It runs only when asked for by name.</summary>
public sealed class Screenshots(BrowserApp shared)
{
    [Fact(Explicit = true)]
    public async Task Redraw_the_pictures_of_the_user_guide()
    {
        var run = await shared.DemoAsync();
        var study = new StudyAddress(run.StudyId) { Run = run.Id };
        var raised = await shared.CellAsync(
            run.Id,
            new CellAddress("by-visit", Parameter: "ALT", Visit: "Week 8", Arm: "High Dose", Baseline: "Normal", Category: "High")
        );
        var jaundiced = await shared.CellAsync(run.Id, new CellAddress("hys-law", Arm: "Total", Category: "Potential case"));
        await using var tab = await shared.OpenAsync(width: 1440, height: 520);
        await SaveAsync("home", ".studies");

        await tab.Page.SetViewportSizeAsync(1440, 860);
        await tab.GoAsync(study.Href);
        await SaveAsync("overview", ".leaders");

        await tab.GoAsync((study.To(StudyTabs.Liver) with { Cell = jaundiced.Id }).Href);
        await SaveAsync("liver", ".marks.lit path");

        await tab.GoAsync((study.ToSubject(jaundiced.Subjects[0]) with { Cell = jaundiced.Id }).Href);
        await SaveAsync("subject", ".strip.test");

        await tab.Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await tab.Page.SetViewportSizeAsync(1920, 1080);
        await tab.GoAsync((study.To(StudyTabs.Tables) with { Parameter = "ALT" }).Href);
        await SaveAsync("tables-dark", ".plot");

        await tab.Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Light });
        await tab.Page.SetViewportSizeAsync(1440, 1060);
        await tab.GoAsync(
            (study.ToCell(raised.Id) with { Visit = "Week 8", Arms = ["Placebo", "High Dose"], Sort = "-result" }).Href
        );
        await SaveAsync("shift-table", ".marks.lit path");

        async Task SaveAsync(string name, string shows)
        {
            await Expect(tab.Page.Locator(shows).First).ToBeVisibleAsync();
            await tab.Page.ScreenshotAsync(new() { Path = Path.Combine(RepositoryRoot(), "docs", "images", $"{name}.png") });
        }
    }

    private static string RepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "ShiftReview.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("Run it from the repository.");
        return folder.FullName;
    }
}
