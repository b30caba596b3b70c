using System.Text.RegularExpressions;
using Microsoft.Playwright;
using ShiftReview.Core.Results;
using static Microsoft.Playwright.Assertions;

namespace ShiftReview.Browser.Tests;

public sealed class ClinicianTests(BrowserApp shared)
{
    private static readonly CellAddress RaisedAlt = new(
        "by-visit",
        Parameter: "ALT",
        Visit: "Week 8",
        Arm: "High Dose",
        Baseline: "Normal",
        Category: "High"
    );

    [Fact]
    public async Task Three_clicks_lead_from_the_overview_to_a_subject_and_back_undoes_each()
    {
        var run = await shared.DemoAsync();
        var cell = await shared.CellAsync(run.Id, RaisedAlt);
        await using var tab = await shared.OpenAsync($"studies/{run.StudyId}");
        var ranked = tab.Page.Locator(".overview tbody th[scope=row] a");
        await Expect(tab.Page.GetByText("Screening aid")).ToBeVisibleAsync();
        await Expect(ranked.Nth(0)).ToContainTextAsync("1 Alanine Aminotransferase");
        await Expect(ranked.Nth(1)).ToContainTextAsync("2 Aspartate Aminotransferase");

        await ranked.First.ClickAsync();
        await tab.Cell(cell.Id).ClickAsync();
        await Expect(tab.Subjects).ToHaveTextAsync(cell.Subjects.Take(25));
        await tab.Subjects.First.ClickAsync();

        await Expect(tab.Heading(cell.Subjects[0]).First).ToBeVisibleAsync();
        await Expect(tab.Page.Locator(".strip.test").First).ToContainTextAsync("Alanine Aminotransferase");
        await Expect(tab.Link("Week 8 · Normal to High")).ToHaveAttributeAsync("aria-current", "true");
        await Expect(tab.Page.GetByRole(AriaRole.Region, new() { Name = "Records of adlb" }))
            .ToContainTextAsync(cell.Subjects[0]);
        await tab.Link("Next").ClickAsync();
        await Expect(tab.Heading(cell.Subjects[1]).First).ToBeVisibleAsync();

        await tab.Page.GoBackAsync();
        await Expect(tab.Heading(cell.Subjects[0]).First).ToBeVisibleAsync();
        await tab.Page.GoBackAsync();
        await Expect(tab.Cell(cell.Id)).ToHaveAttributeAsync("aria-current", "true");
        await tab.Page.GoBackAsync();
        await Expect(tab.DrillDown).ToHaveCountAsync(0);
        await tab.Page.GoBackAsync();
        await Expect(ranked.First).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Arrow_keys_move_Enter_opens_and_Escape_closes()
    {
        var run = await shared.DemoAsync();
        var (start, end) = (
            await shared.CellAsync(run.Id, RaisedAlt with { Baseline = "Low", Category = "Normal" }),
            await shared.CellAsync(run.Id, RaisedAlt)
        );
        await using var tab = await shared.OpenAsync($"studies/{run.StudyId}/tables?parameter=ALT");

        await tab.Cell(start.Id).PressAsync("ArrowRight");
        await tab.Page.Keyboard.PressAsync("ArrowDown");
        await Expect(tab.Cell(end.Id)).ToBeFocusedAsync();
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Subjects.First).ToHaveTextAsync(end.Subjects[0]);

        await tab.Page.GetByLabel("Search these subjects").PressSequentiallyAsync(end.Subjects[^1]);
        await Expect(tab.Subjects).ToHaveTextAsync([end.Subjects[^1]]);
        await tab.Subjects.PressAsync("Escape");
        await Expect(tab.DrillDown).ToHaveCountAsync(0);
        await Expect(tab.Cell(end.Id)).ToBeFocusedAsync();
    }

    [Fact]
    public async Task An_open_cell_lights_its_points_and_a_point_opens_its_subject()
    {
        var run = await shared.DemoAsync();
        var cell = await shared.CellAsync(run.Id, RaisedAlt);
        await using var tab = await shared.OpenAsync($"studies/{run.StudyId}/tables?run={run.Id}&cell={cell.Id}");
        var lit = tab.Page.Locator(".marks.lit path");

        Assert.Equal(
            cell.Subjects.Count,
            await lit.EvaluateAllAsync<int>("marks => marks.reduce((sum, mark) => sum + Number(mark.dataset.n), 0)")
        );
        var subject = (await lit.Last.TextContentAsync())!.Split(',')[0];
        await lit.Last.DispatchEventAsync("click");

        await Expect(tab.Subjects).ToHaveTextAsync([subject]);
        await Expect(lit).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task The_visit_and_arm_selectors_narrow_the_table_and_its_cell_index()
    {
        var run = await shared.DemoAsync();
        var counted = await shared.CellAsync(run.Id, RaisedAlt with { Baseline = "Total", Category = "Total" });
        await using var tab = await shared.OpenAsync($"studies/{run.StudyId}/tables?parameter=ALT");

        await tab.Page.GetByLabel("Visit", new() { Exact = true }).SelectOptionAsync("Week 8");
        await Expect(tab.Page.Locator(".matrix tbody")).ToHaveCountAsync(1);
        await tab.Link("High Dose").ClickAsync();
        await Expect(tab.Page.Locator(".matrix tbody a[data-cell]")).ToHaveCountAsync(16);
        await tab.Link("Cell index").ClickAsync();

        var listed = tab.Page.Locator("table.listing tbody th a");
        await Expect(listed).ToHaveCountAsync(counted.Subjects.Count);
        Assert.Equal(counted.Subjects, (await listed.AllTextContentsAsync()).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task A_subgroup_is_recounted_with_its_own_N_and_stated_on_the_page()
    {
        var run = await shared.DemoAsync();
        var women = await shared.CellAsync(run.Id, new CellAddress("demographics", "SEX", Arm: "Total", Category: "F"));
        await using var tab = await shared.OpenAsync($"studies/{run.StudyId}/tables?parameter=AST");

        await tab.Button("Subgroup…").ClickAsync();
        await tab.Page.GetByRole(AriaRole.Checkbox, new() { Name = $"F ({women.Subjects.Count})" }).CheckAsync();
        await tab.AssertAccessibleAsync();
        await tab.Button("Recount").ClickAsync();

        await Expect(tab.Link($"Total (N={women.Subjects.Count})")).ToBeVisibleAsync();
        await Expect(tab.Heading("Aspartate Aminotransferase")).ToBeVisibleAsync();
        await Expect(tab.Page.Locator(".subgroup-line")).ToContainTextAsync("SEX = F");
        await tab.Link("Show all subjects").ClickAsync();
        await Expect(tab.Page).ToHaveURLAsync(new Regex($"run={run.Id}"));
    }

    [Fact]
    public async Task One_box_finds_a_parameter_a_table_or_a_subject()
    {
        var run = await shared.DemoAsync();
        var subject = (await shared.CellAsync(run.Id, RaisedAlt)).Subjects[0];
        await using var tab = await shared.OpenAsync($"studies/{run.StudyId}/provenance");

        foreach (
            var (typed, heading) in new[]
            {
                ("ggt", "Gamma Glutamyl Transferase"),
                ("demogr", "Demographics"),
                (subject, subject),
            }
        )
        {
            var box = tab.Page.GetByLabel("Find a parameter, table or subject");
            await box.FillAsync(typed);
            await box.PressAsync("Enter");
            await Expect(tab.Heading(heading).First).ToBeVisibleAsync();
        }
    }
}
