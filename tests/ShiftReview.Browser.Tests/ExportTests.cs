using ClosedXML.Excel;
using Microsoft.Playwright;
using ShiftReview.Core.Results;
using ShiftReview.Web.Frame;
using static Microsoft.Playwright.Assertions;

namespace ShiftReview.Browser.Tests;

public sealed class ExportTests(BrowserApp shared)
{
    [Fact]
    public async Task A_lead_chooses_a_pack_gets_it_and_finds_it_and_the_choice_again()
    {
        var run = await shared.App.AddDemoStudyAsync();
        await using var tab = await shared.OpenAsync(new StudyAddress(run.StudyId).Href);
        var dialog = tab.Page.GetByRole(AriaRole.Dialog);
        await tab.Button("Export…").ClickAsync();
        await tab.Button("None of the tables").ClickAsync();
        await Expect(tab.Button("Build pack")).ToBeDisabledAsync();
        await dialog.GetByLabel("1. Range shift by visit").CheckAsync();
        await Expect(tab.Button("Build pack")).ToBeEnabledAsync();
        await tab.Button("None of the parameters").ClickAsync();
        await dialog.GetByLabel("Find a parameter to export").FillAsync("alanine");
        await Expect(dialog.Locator(".check-list").Last.GetByRole(AriaRole.Checkbox)).ToHaveCountAsync(1);
        await dialog.GetByLabel("Alanine").CheckAsync();
        await dialog.GetByLabel("Data checks").CheckAsync();

        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("Build pack").ClickAsync());

        using var book = new XLWorkbook(
            new MemoryStream(await File.ReadAllBytesAsync(await download.PathAsync(), TestContext.Current.CancellationToken))
        );
        Assert.Equal("Demo-study-synthetic-data-run-1-by-visit-ALT.xlsx", download.SuggestedFilename);
        Assert.Equal(
            ["Table 1"],
            book.Worksheets.Select(sheet => sheet.Name).Where(name => name.StartsWith("Table", StringComparison.Ordinal))
        );
        Assert.Equal(["ALT"], book.Worksheet("Cells").Column(6).CellsUsed().Skip(1).Select(cell => cell.GetText()).Distinct());
        Assert.True(book.TryGetWorksheet("Data checks", out _));

        await tab.Page.ReloadAsync();
        await tab.Button("Export…").ClickAsync();
        await Expect(dialog.Locator(".check-list :checked")).ToHaveCountAsync(2);
        await Expect(dialog.GetByLabel("Data checks")).ToBeCheckedAsync();
        await Expect(tab.Link("Download")).ToBeVisibleAsync();
        await tab.AssertAccessibleAsync();

        await tab.Button("Remove").ClickAsync();
        await tab.Button("Remove for good").ClickAsync();
        await Expect(tab.Link("Download")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_table_and_the_drill_down_on_show_can_be_downloaded_and_copied()
    {
        var run = await shared.DemoAsync();
        var cell = await shared.CellAsync(
            run.Id,
            new CellAddress("by-visit", Parameter: "ALT", Visit: "Week 8", Arm: "Placebo", Baseline: "Normal", Category: "Normal")
        );
        await using var tab = await shared.OpenAsync(
            (new StudyAddress(run.StudyId).ToCell(cell.Id) with { Visit = "Week 8", Arms = ["Placebo"], Sort = "-subject" }).Href
        );
        await tab.Page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        var (table, subjects) = (tab.Page.GetByLabel("Take this table"), tab.Page.GetByLabel("Take these subjects"));

        var csv = await TextAsync(subjects.GetByText("CSV"));
        Assert.Equal(cell.Subjects.Reverse(), csv.Split("\r\n")[1..^1].Select(line => line.Split(',')[0].Trim('"')));
        Assert.Equal(cell.Subjects.Reverse(), (await CopyAsync(subjects)).Split('\n')[1..^1].Select(line => line.Split('\t')[0]));

        foreach (var text in new[] { await TextAsync(table.GetByText("RTF")), await CopyAsync(table) })
        {
            Assert.All(["Week 8", "Placebo (N=", "Alanine"], shown => Assert.Contains(shown, text, StringComparison.Ordinal));
            Assert.All(["Week 2", "High Dose", cell.Subjects[0]], hidden =>
                Assert.DoesNotContain(hidden, text, StringComparison.Ordinal)
            );
        }

        async Task<string> TextAsync(ILocator link) =>
            await File.ReadAllTextAsync(await (await tab.Page.RunAndWaitForDownloadAsync(() => link.ClickAsync())).PathAsync());

        async Task<string> CopyAsync(ILocator group)
        {
            await group.GetByRole(AriaRole.Button).ClickAsync();
            await Expect(group.GetByRole(AriaRole.Button)).ToHaveTextAsync("Copied");
            return await tab.Page.EvaluateAsync<string>("() => navigator.clipboard.readText()");
        }
    }
}
