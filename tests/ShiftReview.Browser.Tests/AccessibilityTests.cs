using ShiftReview.Core.Results;
using ShiftReview.Web.Frame;

namespace ShiftReview.Browser.Tests;

public sealed class AccessibilityTests(BrowserApp shared)
{
    public static TheoryData<string> Pages => [.. StudyTabs.All.Where(tab => !tab.NeedsTeam).Select(tab => tab.Path)];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task A_page_of_a_study_passes_axe_in_both_themes_and_fits_1024_pixels(string path)
    {
        var run = await shared.DemoAsync();
        var address = new StudyAddress(run.StudyId, path) { Run = run.Id };
        if (path is StudyTabs.Tables or StudyTabs.Listing or StudyTabs.Subject)
        {
            var cell = await shared.CellAsync(
                run.Id,
                new CellAddress("highest", Parameter: "ALT", Arm: "Low Dose", Baseline: "Normal", Category: "High")
            );
            address = address with { Cell = cell.Id, Subject = path == StudyTabs.Subject ? cell.Subjects[0] : null };
        }

        await using var tab = await shared.OpenAsync(address.Href, width: 1024, height: 768);

        Assert.Equal(0, await tab.Heading("Something went wrong").CountAsync());
        Assert.True(
            await tab.Page.EvaluateAsync<bool>("() => document.documentElement.scrollWidth <= innerWidth"),
            "The page scrolls sideways."
        );
        await tab.AssertAccessibleAsync();
    }

    [Fact]
    public async Task A_fault_in_one_theme_alone_fails_the_check()
    {
        await using var tab = await shared.OpenAsync();
        await tab.Heading("New study").EvaluateAsync("heading => heading.style.color = '#333'");

        var failure = await Assert.ThrowsAnyAsync<Xunit.Sdk.XunitException>(tab.AssertAccessibleAsync);

        Assert.Contains("Dark, color-contrast", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_list_of_studies_passes_axe_in_both_themes()
    {
        await shared.DemoAsync();
        await using var tab = await shared.OpenAsync();

        await tab.AssertAccessibleAsync();
    }
}
