using AngleSharp.Dom;
using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;
using ShiftReview.Core.Plans;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Plans;
using ShiftReview.Storage.Studies;
using ShiftReview.Testing;
using ShiftReview.Web.Editor;
using ShiftReview.Web.Frame;
using ShiftReview.Web.Tests.Pages;

namespace ShiftReview.Web.Tests.Editor;

[Collection(nameof(PagesApp))]
public sealed class PlanPageTests(PagesApp shared) : IAsyncDisposable
{
    private readonly BunitContext renderer = shared.NewRenderer();
    private IRenderedComponent<CascadingValue<StudyContext>> frame = null!;
    private IRenderedComponent<PlanPage> page = null!;

    public ValueTask DisposeAsync() => renderer.DisposeAsync();

    [Fact]
    public async Task A_plan_that_uses_every_setting_is_saved_with_only_the_edit_changed()
    {
        var study = await shared.UploadAsync(EveryPlan.Json, EveryPlan.Files);
        await OpenAsync(study);

        foreach (var index in Enumerable.Range(0, EveryPlan.Plan.Tables.Count).Reverse())
        {
            await page.InvokeAsync(() => page.FindAll(".choices:not(.parts) button")[index].Click());
            while (page.FindAll(".fold > .fold-head[aria-expanded=false]").Count > 0)
                await ClickAsync(".fold > .fold-head[aria-expanded=false]", "");
        }

        await EnterAsync("Title", "Renamed");
        await SaveAsync(study);

        var expected = EveryPlan.Plan with
        {
            Tables = [EveryPlan.Plan.Tables[0] with { Title = "Renamed" }, .. EveryPlan.Plan.Tables.Skip(1)],
        };
        Assert.Equal(PlanJson.Write(expected), await shared.App.Api.TextAsync($"api/studies/{study.Study.Id}/plan"));
        Assert.Equal(PlanJson.Write(EveryPlan.Plan), await shared.App.Api.TextAsync($"api/runs/{study.RunId}/plan.json"));
    }

    [Fact]
    public async Task A_viewer_sees_the_plan_and_its_preview_and_can_change_nothing()
    {
        await OpenAsync(shared.Demo with { Permission = Permission.View });

        await page.WaitForElementAsync(".preview .matrix", Patience.Limit);
        Assert.Equal("Range shift by visit", Field("Title").GetAttribute("value"));
        Assert.All(page.FindAll(".form input, .form select"), field => Assert.True(field.HasAttribute("disabled")));
        Assert.DoesNotContain(page.FindAll("button"), button =>
            button.TextContent is "Save and run" or "Remove" or "Add a table"
        );
    }

    [Fact]
    public async Task A_save_after_another_overwrites_nothing_and_both_changes_can_be_kept()
    {
        var study = await shared.UploadAsync(EveryPlan.Json, EveryPlan.Files);
        await OpenAsync(study);
        await EnterAsync("Title", "Mine");
        var theirs = EveryPlan.Plan with { ConcernLimits = [] };
        await shared.App.Get<PlanService>().SaveAsync(study.Study.Id, theirs, 1, Xunit.TestContext.Current.CancellationToken);

        await ClickAsync("button", "Save and run");
        await ShowsAsync("saved plan 2 while you were editing");
        Assert.Equal(2, (await InfoAsync(study)).Plans.Count);

        // The frame hands the page the study anew when it changes.
        var fresh = study with { Study = await InfoAsync(study) };
        frame.Render(Framed(fresh));
        await ShowsAsync("Keep my changes");
        await ClickAsync("button", "Keep my changes");
        await SaveAsync(study);

        var saved = PlanJson.Parse(await shared.App.Api.TextAsync($"api/studies/{study.Study.Id}/plan"), "plan");
        Assert.Equal(("Mine", 0), (saved.Tables[0].Title, saved.ConcernLimits.Count));
    }

    [Fact]
    public async Task A_plan_that_failed_its_run_shows_why_and_can_be_repaired()
    {
        const string Plan = """{"tables": [{"id": "t", "title": "Liver", "type": "shift", "dataset": "labs"}]}""";
        var failed = await shared.App.FinishedAsync(
            (await shared.App.Api.CreateStudyAsync("Broken", TestFile.Demo(), Plan)).RunId
        );
        Assert.Equal(JobStatus.Failed, failed.Status);
        var study = await shared.ContextAsync(failed) with { Run = null };
        await OpenAsync(study);

        await ShowsAsync("Table \"Liver\" names the dataset \"labs\"");
        Assert.Empty(page.FindAll(".matrix"));
        await ClickAsync(".fold-head", "Records and filters");
        await EnterAsync("Dataset", "adlb");

        await page.WaitForElementAsync(".preview .matrix", Patience.Limit);
        await SaveAsync(study);
    }

    [Fact]
    public async Task Another_studys_plan_is_copied_without_its_notes_and_mapping()
    {
        var source = await shared.UploadAsync(EveryPlan.Json, EveryPlan.Files);
        await OpenAsync(shared.Demo);
        await ClickAsync("button", "Notes, versions");
        await page.WaitForElementAsync("[aria-label='Another study']", Patience.Limit);

        await page.InvokeAsync(() => page.Find("[aria-label='Another study']").Change(source.Study.Id.ToString()));
        await ClickAsync("button", "Copy its plan");

        await ShowsAsync("Every shift setting");
        var plan = page.FindComponent<PlanContents>().Instance.Draft.Plan;
        Assert.Equal((0, 0, 1), (plan.Notes.Count, plan.Datasets.Count, plan.ConcernLimits.Count));
    }

    private static Action<ComponentParameterCollectionBuilder<CascadingValue<StudyContext>>> Framed(StudyContext study) =>
        parameters =>
            parameters
                .Add(each => each.Value, study)
                .AddChildContent<PlanPage>(inner => inner.Add(each => each.StudyId, study.Study.Id));

    private async Task OpenAsync(StudyContext study)
    {
        frame = renderer.Render(Framed(study));
        page = frame.FindComponent<PlanPage>();
        await page.WaitForElementAsync(".plan-editor", Patience.Limit);
    }

    private Task<StudyInfo> InfoAsync(StudyContext study) => shared.App.Get<StudyService>().GetAsync(study.Study.Id);

    private IElement Field(string label) =>
        page.Find($"#{page.FindAll("label").First(each => each.TextContent == label).GetAttribute("for")}");

    private Task EnterAsync(string label, string value) => page.InvokeAsync(() => Field(label).Change(value));

    private Task ClickAsync(string selector, string text) =>
        page.InvokeAsync(() =>
            page.FindAll(selector).First(each => each.TextContent.Contains(text, StringComparison.Ordinal)).Click()
        );

    private Task ShowsAsync(string text) =>
        page.WaitForStateAsync(
            () => page.Nodes.Any(node => node.TextContent.Contains(text, StringComparison.Ordinal)),
            Patience.Limit
        );

    /// <summary>Also checks that the page goes to the new run, and that the run succeeds.</summary>
    private async Task SaveAsync(StudyContext study)
    {
        var navigation = renderer.Services.GetRequiredService<NavigationManager>();
        await ClickAsync("button", "Save and run");
        await Patience.UntilAsync(() => Task.FromResult(navigation.Uri.Contains("run=", StringComparison.Ordinal)));

        var run = await shared.App.SucceededAsync(StudyAddress.Parse(navigation.ToBaseRelativePath(navigation.Uri))!.Run!.Value);
        Assert.Equal((await InfoAsync(study)).CurrentPlan!.Number, run.PlanNumber);
    }
}
