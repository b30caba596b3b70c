using Microsoft.Playwright;
using ShiftReview.Core.Results;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;
using ShiftReview.Testing;
using static Microsoft.Playwright.Assertions;

namespace ShiftReview.Browser.Tests;

public sealed class MappingTests(BrowserApp shared)
{
    private const string Export = """
        Who,Treatment,Visit,Collection Date,Test,Result,Units,Ref Range,Flag
        001,Drug,Screening,02/01/2025,ALT,50,U/L,<40,H
        001,Drug,Day 1,09/01/2025,ALT,20,U/L,<40,
        001,Drug,Week 4,06/02/2025,ALT,62,U/L,<40,X
        002,Placebo,Screening,03/01/2025,ALT,25,U/L,<40,
        002,Placebo,Day 1,10/01/2025,ALT,45,U/L,<40,H
        002,Placebo,Week 4,07/02/2025,ALT,48,U/L,<40,H
        """;

    [Fact]
    public async Task An_unsure_file_is_mapped_once_and_the_next_cut_reuses_the_mapping()
    {
        var study = await shared.App.Api.CreateStudyAsync("Mapped export", [new TestFile("lab_2025-03.csv", Export)]);
        await using var tab = await shared.OpenAsync($"studies/{study.StudyId}");
        await Expect(tab.Page.GetByLabel("Subject", new() { Exact = true })).ToHaveValueAsync("Who");
        await Expect(tab.Page.GetByLabel("Baseline is")).ToHaveValueAsync("visit:Day 1");
        await tab.Button("Save and count").ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("02/01/2025");

        await tab.Page.GetByLabel("Day first").CheckAsync();
        await tab.Page.GetByLabel("Flag X").SelectOptionAsync("Very high");
        await Expect(Preview(tab).GetByRole(AriaRole.Row).Filter(new() { HasText = "2025-02-06" }))
            .ToContainTextAsync("Very high");
        await tab.AssertAccessibleAsync();
        await tab.Button("Save and count").ClickAsync();
        Assert.Equal(["001"], await BecameHighAsync(await SavedRunAsync(tab, study.StudyId)));

        var next = Export + "\n003,Drug,Day 1,11/01/2025,ALT,22,U/L,<40,\n003,Drug,Week 4,08/02/2025,ALT,70,U/L,<40,X";
        var cut = await shared.App.Api.AddCutAsync(study.StudyId, [new TestFile("lab_2025-04.csv", next)]);
        Assert.Equal(["001", "003"], await BecameHighAsync(await shared.App.SucceededAsync(cut.RunId)));

        await tab.GoAsync($"studies/{study.StudyId}/checks");
        await tab.Link("How the files are read").ClickAsync();
        await Expect(tab.Page.GetByLabel("Flag X")).ToHaveValueAsync("Very high");
        await tab.Page.GetByLabel("Baseline is").SelectOptionAsync("visit:Screening");
        await tab.Button("Save and count").ClickAsync();
        Assert.Equal(["002"], await BecameHighAsync(await SavedRunAsync(tab, study.StudyId)));
    }

    [Fact]
    public async Task A_wide_sheet_takes_its_ranges_from_the_page()
    {
        TestFile[] files =
        [
            new(
                "results.csv",
                "Patient,Visit,ALT (U/L),Freezer\n001,Baseline,20,7\n001,Week 4,62,8\n002,Baseline,20,7\n002,Week 4,30,9"
            ),
            new("randomisation.csv", "Patient,Treatment\n001,Drug\n002,Placebo"),
        ];
        var study = await shared.App.Api.CreateStudyAsync("Wide sheet", files);
        await using var tab = await shared.OpenAsync($"studies/{study.StudyId}");
        await tab.Page.GetByRole(AriaRole.Checkbox, new() { Name = "Freezer" }).UncheckAsync();
        await tab.Page.GetByLabel("Normal range of ALT (U/L)").FillAsync("7-40");
        await tab.Page.Keyboard.PressAsync("Tab");
        await Expect(Preview(tab).GetByRole(AriaRole.Row).Filter(new() { HasText = "62" })).ToContainTextAsync("High");
        await Expect(tab.Page.GetByText("4 records, 2 subjects, 1 test, 2 visits")).ToBeVisibleAsync();
        await tab.AssertAccessibleAsync();
        await tab.Button("Save and count").ClickAsync();

        Assert.Equal(["001"], await BecameHighAsync(await SavedRunAsync(tab, study.StudyId), "Drug"));
    }

    private static ILocator Preview(Tab tab) => tab.Page.Locator(".record-grid").First;

    private async Task<RunInfo> SavedRunAsync(Tab tab, Guid studyId)
    {
        await Expect(tab.Button("Save and count")).ToHaveCountAsync(0);
        return await shared.App.SucceededAsync((await shared.App.Get<StudyService>().GetAsync(studyId)).LatestRun!.Id);
    }

    private async Task<IEnumerable<string>> BecameHighAsync(RunInfo run, string arm = CellAddress.Total) =>
        (
            await shared.CellAsync(
                run.Id,
                new CellAddress("by-visit", Parameter: "ALT", Visit: "Week 4", Arm: arm, Baseline: "Normal", Category: "High")
            )
        ).Subjects;
}
