using Microsoft.Extensions.Hosting;
using Microsoft.Playwright;
using ShiftReview.Storage.Studies;
using ShiftReview.Testing;
using static Microsoft.Playwright.Assertions;

namespace ShiftReview.Browser.Tests;

public sealed class StudyTests(BrowserApp shared)
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private static readonly TestFile Labs = new(
        "adlb.csv",
        $"""
        USUBJID,TRTA,PARAMCD,PARAM,AVISIT,ADY,AVAL,AVALU,ANRLO,ANRHI,ABLFL
        a/b&c {Markup},{Markup},ALT,{Markup},Baseline,-1,20,{Markup},10,40,Y
        a/b&c {Markup},{Markup},ALT,{Markup},{Markup},14,90,{Markup},10,40,
        """
    );

    [Fact]
    public async Task The_empty_home_page_offers_a_demo_whose_run_can_be_cancelled()
    {
        await using var idle = await TestApp.StartAsync(["ShiftReview:Jobs:Concurrency=0"]);
        await using var tab = await shared.OpenAsync(address: idle.Url);
        await Expect(tab.Page.GetByText("There are no studies yet")).ToBeVisibleAsync();
        await tab.AssertAccessibleAsync();

        await tab.Button("Try a demo study").ClickAsync();
        await Expect(tab.Page.GetByText("Synthetic data", new() { Exact = true })).ToBeVisibleAsync();
        await Expect(tab.Heading("Run 1 is under way")).ToBeVisibleAsync();
        await tab.Button("Cancel").ClickAsync();

        await Expect(tab.Heading("Run 1 was cancelled")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_bad_plan_and_a_bad_file_are_explained_and_can_be_put_right()
    {
        await using var tab = await shared.OpenAsync();
        tab.ExpectError("status of 400");
        await tab.ChooseFilesAsync([new TestFile("adlb.xpt", TestFile.Demo()[0].Bytes[..300])]);
        await tab.ChooseFilesAsync([new TestFile("mine.json", """{"tabels": []}""")], field: "plan");
        await tab.Button("Create study").ClickAsync();
        await Expect(tab.Page.Locator(".upload [role=alert]")).ToContainTextAsync("tabels");

        await tab.Button("Remove mine.json").ClickAsync();
        await Expect(tab.Page.Locator(".chosen-files li")).ToHaveCountAsync(1);
        await tab.Button("Create study").ClickAsync();
        await Expect(tab.Page.Locator(".run-status [role=alert]")).ToContainTextAsync("adlb.xpt");

        await tab.Button("Upload files again").ClickAsync();
        await tab.ChooseFilesAsync([Labs]);
        await tab.AssertAccessibleAsync();
        await tab.Button("Upload and run").ClickAsync();
        await Expect(tab.Page.Locator(".overview")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Markup_in_a_file_stays_text_in_tables_plots_and_the_subject_page()
    {
        var made = await shared.App.Api.CreateStudyAsync(Markup, [Labs]);
        await shared.App.SucceededAsync(made.RunId);
        await using var tab = await shared.OpenAsync($"studies/{made.StudyId}");
        var injected = tab.Page.Locator("main img");

        await Expect(tab.Page.Locator("h1")).ToHaveTextAsync(Markup);
        await tab.Page.Locator(".overview tbody th[scope=row] a").ClickAsync();
        await Expect(tab.Page.Locator(".marks title")).ToContainTextAsync(Markup);
        await tab.Page.Locator(".marks [data-opens]").ClickAsync();
        await Expect(tab.Subjects).ToHaveTextAsync([$"a/b&c {Markup}"]);
        await Expect(injected).ToHaveCountAsync(0);
        await tab.Subjects.ClickAsync();
        await Expect(tab.Page.Locator(".subject-id")).ToContainTextAsync($"a/b&c {Markup}");
        await Expect(injected).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_study_is_renamed_archived_and_deleted_only_after_confirmation()
    {
        var made = await shared.App.Api.CreateStudyAsync("Old name", [Labs]);
        await shared.App.SucceededAsync(made.RunId);
        await using var tab = await shared.OpenAsync($"studies/{made.StudyId}");

        await ChooseAsync("Rename…");
        await tab.Page.GetByLabel("Study name").FillAsync("New name");
        await tab.Button("Rename").ClickAsync();
        await Expect(tab.Page.Locator("h1")).ToHaveTextAsync("New name");

        await ChooseAsync("Archive");
        await Expect(tab.Page.Locator(".study-title")).ToContainTextAsync("Archived");
        await tab.Link("ShiftReview").ClickAsync();
        var showArchived = tab.Page.GetByLabel("Show archived");
        await Expect(showArchived).ToBeVisibleAsync();
        await Expect(tab.Link("New name")).ToHaveCountAsync(0);
        await showArchived.CheckAsync();
        await tab.Link("New name").ClickAsync();

        await ChooseAsync("Delete…");
        await tab.Button("Keep it").ClickAsync();
        Assert.Contains(await shared.App.Get<StudyService>().ListAsync(TestContext.Current.CancellationToken), study =>
            study.Id == made.StudyId
        );
        await ChooseAsync("Delete…");
        await tab.Button("Delete study").ClickAsync();
        await Expect(tab.Heading("New study")).ToBeVisibleAsync();

        await tab.GoAsync($"studies/{made.StudyId}");
        await Expect(tab.Page.GetByText("There is no such study")).ToBeVisibleAsync();

        async Task ChooseAsync(string item)
        {
            await tab.Page.GetByRole(AriaRole.Button, new() { Name = "Manage " }).ClickAsync();
            await tab.Page.GetByRole(AriaRole.Menuitem, new() { Name = item }).ClickAsync();
        }
    }

    [Fact]
    public async Task An_unknown_address_says_so_and_leads_home()
    {
        await using var tab = await shared.OpenAsync("no/such/page");
        tab.ExpectError("status of 404");

        await Expect(tab.Heading("There is no such page")).ToBeVisibleAsync();
        await tab.Link("All studies").ClickAsync();
        await Expect(tab.Heading("New study")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_page_says_that_the_connection_is_lost_and_cannot_hold_a_stopping_app_open()
    {
        await using var app = await TestApp.StartAsync();
        await using var tab = await shared.OpenAsync(address: app.Url);
        tab.ExpectError("");
        await Expect(tab.Page.Locator("input[name=files]")).ToBeEnabledAsync();

        var reconnection = await tab.Page.RunAndWaitForResponseAsync(
            () => Task.Run(app.Get<IHostApplicationLifetime>().StopApplication),
            response => response.Url.Contains("negotiate", StringComparison.Ordinal)
        );

        Assert.Equal(503, reconnection.Status);
        await Expect(tab.Page.GetByText("The connection was lost.")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task The_chosen_theme_outlasts_a_reload()
    {
        await using var tab = await shared.OpenAsync();

        await tab.Button("Switch between light and dark").ClickAsync();
        await tab.Page.ReloadAsync();

        await Expect(tab.Page.Locator("html")).ToHaveCSSAsync("color-scheme", "dark");
    }
}
