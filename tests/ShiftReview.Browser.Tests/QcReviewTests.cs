using System.Text.RegularExpressions;
using Microsoft.Playwright;
using ShiftReview.Core.Results;
using ShiftReview.Formats.Demo;
using ShiftReview.Storage.Runs;
using ShiftReview.Testing;
using ShiftReview.Web.Frame;
using static Microsoft.Playwright.Assertions;

namespace ShiftReview.Browser.Tests;

public sealed class QcReviewTests(BrowserApp shared)
{
    private static readonly string Corrected = DemoStudy.Correction.Subject;
    private static readonly CellAddress Raised = new(
        "by-visit",
        Parameter: "ALT",
        Visit: "Week 8",
        Arm: "Total",
        Baseline: "Normal",
        Category: "High"
    );

    [Fact]
    public async Task A_second_cut_with_one_corrected_result_reopens_exactly_the_affected_cells()
    {
        var first = await shared.App.AddDemoStudyAsync();
        await using var tab = await shared.OpenAsync(
            (AddressOf(first).To(StudyTabs.Tables) with { Table = "by-visit", Parameter = "ALT" }).Href
        );
        await tab.Button("Review this table").ClickAsync();
        await tab.Button("Mark the whole table checked").ClickAsync();
        await Expect(tab.Page.Locator(".review-progress")).ToHaveTextAsync(new Regex(@"^\s*([\d,]+) of \1 checked\s*$"));
        await tab.AssertAccessibleAsync();

        await tab.Button("Upload a new cut").ClickAsync();
        await tab.ChooseFilesAsync(TestFile.Demo(TestFile.SmallDemo with { Corrected = true }));
        await tab.Button("Upload and run").ClickAsync();
        await Expect(tab.Page.Locator(".overview")).ToBeVisibleAsync();
        await tab.Link("Review").ClickAsync();

        // 62 became 26: the subject went from Normal-to-High to Normal-to-Normal, and their record is in those cells' margins too.
        var outline = (await shared.App.Get<RunReader>().ContentsAsync(first.Id, TestContext.Current.CancellationToken))
            .Find("by-visit")!
            .Outline;
        var affected =
            from arm in new[] { outline.Subjects.Single(subject => subject.Id == Corrected).Arm, "Total" }
            from baseline in new[] { "Normal", "Total" }
            from category in new[] { "Normal", "High", "Total" }
            select $"ALT · Week 8 · {arm} · {baseline} → {category}";
        var reopened = tab.Page.GetByRole(AriaRole.Table, new() { Name = "Changed since checked" });
        await Expect(reopened.Locator("tbody th a")).ToHaveTextAsync(affected);
        await Expect(tab.Page.Locator(".review-progress .changed")).ToHaveTextAsync(["12 changed since checked"]);
        await tab.AssertAccessibleAsync();

        await reopened.GetByRole(AriaRole.Link, new() { Name = "What changed" }).Nth(1).ClickAsync();
        await Expect(tab.DrillDown.Locator("tbody tr"))
            .ToHaveTextAsync([new Regex($@"{Corrected}\s*Left.*changed result.*from 62 U/L to 26 U/L", RegexOptions.Singleline)]);
        await Expect(tab.Page.Locator(".matrix [data-mark=moved]")).ToHaveCountAsync(8);
        await Expect(tab.Page.Locator(".matrix [data-mark=touched]")).ToHaveCountAsync(4);
        await tab.AssertAccessibleAsync();

        await tab.DrillDown.Locator(".figure a").Nth(1).ClickAsync();
        await Expect(tab.Page.Locator(".matrix [data-mark=changed]")).ToHaveCountAsync(12);
        await tab.Button("Mark checked").ClickAsync();
        await Expect(tab.Page.Locator(".matrix [data-mark=changed]")).ToHaveCountAsync(11);

        await tab.Link("History").ClickAsync();
        await tab.Page.GetByLabel("Kind").SelectOptionAsync("mark");
        await Expect(tab.Page.Locator("table.history tbody td:last-child"))
            .ToHaveTextAsync([new Regex("^Run 2: by-visit · ALT · Week 8"), new Regex("^Run 1: by-visit · Whole table")]);
        await tab.AssertAccessibleAsync();
    }

    [Fact]
    public async Task Two_people_see_each_others_queries_at_once_and_keep_their_drafts()
    {
        var run = await shared.App.AddDemoStudyAsync();
        var cell = await shared.CellAsync(run.Id, Raised);
        await using var ann = await shared.OpenAsync(AddressOf(run).ToCell(cell.Id).Href);
        await using var bob = await shared.OpenAsync(AddressOf(run).ToCell(cell.Id).Href);
        await bob.Button("Comment or query").ClickAsync();
        await bob.Page.GetByLabel("Comment or query").FillAsync("The site confirmed it.");

        await ann.Button("Comment or query").ClickAsync();
        await ann.Page.GetByLabel("Comment or query").FillAsync("<b>62</b> or 26?");
        await ann.Button("Raise a query").ClickAsync();

        await Expect(bob.Cell(cell.Id)).ToHaveAttributeAsync("data-mark", "queried");
        await Expect(bob.Page.Locator(".notes .open p")).ToHaveTextAsync("<b>62</b> or 26?");
        await bob.AssertAccessibleAsync();
        await ann.Link("Review").ClickAsync();
        await Expect(ann.Heading("Open queries 1")).ToBeVisibleAsync();

        await bob.Button("Resolve").ClickAsync();
        await Expect(ann.Heading("Open queries 0")).ToBeVisibleAsync();
        await Expect(ann.Page.Locator(".notes p")).ToHaveTextAsync("The site confirmed it.");
    }

    [Fact]
    public async Task A_count_explains_who_is_in_it_who_is_not_and_where_anyone_is()
    {
        var run = await shared.DemoAsync();
        await using var tab = await shared.OpenAsync(
            (AddressOf(run).ToCell((await shared.CellAsync(run.Id, Raised)).Id) with { Visit = "Week 8" }).Href
        );

        await tab.Link($"Why here? {Corrected}").ClickAsync();
        await Expect(tab.Page.Locator(".why tr.chosen"))
            .ToHaveTextAsync([new Regex("Baseline is"), new Regex(@"62 U/L > ULN \d+")]);
        await Expect(tab.Subjects.First).ToBeHiddenAsync();
        await tab.AssertAccessibleAsync();

        var absent = await shared.CellAsync(run.Id, Raised with { Baseline = "", Category = "No result" }, CellKind.LeftOut);
        await tab.Button("Who is not counted?").ClickAsync();
        await tab.Page.Locator($".reconciliation a[href$='cell={absent.Id}']").ClickAsync();
        await Expect(tab.Subjects).ToHaveTextAsync(absent.Subjects.Take(25));

        await FindAsync(absent.Subjects[0].ToLowerInvariant());
        await Expect(tab.DrillDown.GetByRole(AriaRole.Row).Filter(new() { HasText = "Week 8" }))
            .ToContainTextAsync("there is no result at Week 8");
        await tab.AssertAccessibleAsync();
        await FindAsync("nobody");
        await Expect(tab.DrillDown).ToContainTextAsync("There is no subject nobody");

        async Task FindAsync(string id)
        {
            await tab.Page.GetByLabel("Subject to look for").FillAsync(id);
            await tab.Button("Find").ClickAsync();
        }
    }

    [Fact]
    public async Task Another_programs_counts_are_mapped_checked_and_opened()
    {
        var run = await shared.App.AddDemoStudyAsync();
        var cell = await shared.CellAsync(run.Id, Raised);
        var counts =
            $"Lab,WAS,ANRIND,COUNT,USUBJID\nALT,N,H,{cell.Subjects.Count - 1},{string.Join(' ', cell.Subjects.Except([Corrected]).Append("X-1"))}";
        await using var tab = await shared.OpenAsync(AddressOf(run).To(StudyTabs.CrossCheck).Href);

        await tab.ChooseFilesAsync([new TestFile("theirs.csv", counts)]);
        await tab.Page.GetByLabel("Column for Parameter").SelectOptionAsync("Lab");
        await tab.Page.GetByLabel("Column for Baseline category").SelectOptionAsync("WAS");
        await tab.Page.GetByLabel("Only this table").SelectOptionAsync("by-visit");
        await tab.Page.GetByLabel("Only this visit").FillAsync("week 8");
        await tab.AssertAccessibleAsync();
        await tab.Button("Check again").ClickAsync();

        await Expect(tab.Page.Locator(".check-lines tbody tr"))
            .ToContainTextAsync($"n is {cell.Subjects.Count} here and {cell.Subjects.Count - 1} there");
        await tab.Page.ReloadAsync();
        await tab.Link(Corrected).ClickAsync();
        await Expect(tab.Page.Locator(".why .notice")).ToContainTextAsync("High at Week 8");
        await tab.AssertAccessibleAsync();
    }

    private static StudyAddress AddressOf(RunInfo run) => new(run.StudyId) { Run = run.Id };
}
