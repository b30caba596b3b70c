using System.Text.RegularExpressions;
using Microsoft.Playwright;
using ShiftReview.Core.Results;
using ShiftReview.Testing;
using ShiftReview.Web.Frame;
using static Microsoft.Playwright.Assertions;

namespace ShiftReview.Browser.Tests;

public sealed class EditorTests(BrowserApp shared)
{
    private const string Results = """
        USUBJID,TRTA,PARAMCD,AVISIT,ABLFL,AVAL,ANRLO,ANRHI
        S1,A,ALT,Baseline,Y,20,0,40
        S1,A,ALT,Week 4,,30,0,40
        S2,A,ALT,Baseline,Y,20,0,40
        S2,A,ALT,Week 4,,130,0,40
        """;

    private const string Plan = """{"tables": [{"id": "t", "title": "ALT shifts", "type": "shift", "dataset": "adlb"}]}""";

    [Fact]
    public async Task A_table_is_edited_with_a_preview_and_saved_as_a_new_run()
    {
        var first = await shared.App.AddDemoStudyAsync();
        await using var tab = await shared.OpenAsync($"studies/{first.StudyId}/tables?table=highest");
        await tab.Link("Edit table").ClickAsync();
        await Expect(Field(tab, "Title")).ToHaveValueAsync("Range shift to highest value");

        await Field(tab, "Timepoint").SelectOptionAsync("Worst case");
        await Field(tab, "Layout").SelectOptionAsync("Arms down, Missing shown (Cody, Figure 1)");
        await Expect(tab.Page.Locator(".preview[aria-busy=false] .matrix")).ToContainTextAsync("Missing");
        var previewed = await tab.Page.Locator(".preview .matrix td").AllTextContentsAsync();

        await tab.Link("Overview").ClickAsync();
        await tab.Button("Keep editing").ClickAsync();
        await tab.Button("Save and run").ClickAsync();

        await Expect(tab.Page).ToHaveURLAsync(new Regex(@"/tables\?run=.*table=highest"));
        await Expect(tab.Page.Locator(".matrix td")).ToHaveTextAsync(previewed);

        await tab.Link("Plan").ClickAsync();
        await tab.Button("Notes, versions and reuse").ClickAsync();
        await tab.Button("Restore plan 1").ClickAsync();
        await tab.Button("Save and run").ClickAsync();
        await RunOnShowAsync(tab);
        Assert.Equal(
            await shared.App.Api.TextAsync($"api/runs/{first.Id}/plan.json"),
            await shared.App.Api.TextAsync($"api/studies/{first.StudyId}/plan?version=3")
        );
    }

    [Fact]
    public async Task Uploaded_limits_and_ranges_decide_the_counts()
    {
        await using var tab = await OpenSmallAsync();
        tab.ExpectError("status of 400");
        await Field(tab, "Scale").SelectOptionAsync("Clinical concern, five levels");

        await tab.Button("Limits of concern").ClickAsync();
        await UploadAsync(tab, new("limits.csv", "Parameter,High x ULN\nALT,three\n"));
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Row 1 below the headers (ALT) has \"three\"");
        await UploadAsync(tab, new("limits.csv", "Parameter,High x ULN\nALT,3\n"));
        await Expect(Field(tab, "High × ULN")).ToHaveValueAsync("3");
        await tab.AssertAccessibleAsync();

        await tab.Button("Reference ranges").ClickAsync();
        await Expect(Field(tab, "Ranges come from")).ToBeVisibleAsync();
        await UploadAsync(tab, new("normals.csv", "Test,Low,High\nALT,0,25\n"));
        await Field(tab, "Ranges come from").SelectOptionAsync("normals");
        await tab.Button("Work out flags and grades in every table").ClickAsync();
        await tab.Button("Save and run").ClickAsync();

        var run = await RunOnShowAsync(tab);
        var address = new CellAddress("t", Parameter: "ALT", Visit: "Week 4", Arm: "A", Baseline: "Normal", Category: "High");
        Assert.Equal(["S1"], (await shared.CellAsync(run, address)).Subjects);
        Assert.Equal(["S2"], (await shared.CellAsync(run, address with { Category = "Very high" })).Subjects);
    }

    [Fact]
    public async Task A_downloaded_plan_can_be_uploaded_and_a_damaged_one_is_refused()
    {
        await using var tab = await OpenSmallAsync();
        tab.ExpectError("status of 400");
        await tab.Button("Notes, versions and reuse").ClickAsync();
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Link("Download plan 1").ClickAsync());
        var json = await File.ReadAllTextAsync(await download.PathAsync(), TestContext.Current.CancellationToken);

        await UploadAsync(tab, new("plan.json", json[..40]));
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("plan.json is not valid");
        await tab.AssertAccessibleAsync();

        // Longer than a message of the circuit may be.
        var longer = json.Replace(
            "\"ALT shifts\"",
            $"\"Uploaded\", \"footnotes\": [\"{new string('x', 40_000)}\"]",
            StringComparison.Ordinal
        );
        await UploadAsync(tab, new("plan.json", longer));
        await Expect(Field(tab, "Title")).ToHaveValueAsync("Uploaded");
        await tab.Button("Undo").ClickAsync();
        await Expect(Field(tab, "Title")).ToHaveValueAsync("ALT shifts");
    }

    [Fact]
    public async Task The_forms_are_accessible_with_their_folds_open()
    {
        await using var tab = await shared.OpenAsync($"studies/{(await shared.DemoAsync()).StudyId}/plan?table=demographics");
        await tab.Page.Locator(".item > .fold-head").Nth(2).ClickAsync();
        await tab.Page.Locator(".fold-head", new() { HasText = "Levels and order" }).ClickAsync();
        await Field(tab, "Levels are").SelectOptionAsync("My own list");
        await Expect(Field(tab, "Label")).ToHaveCountAsync(2);
        await Expect(tab.Page.Locator(".preview[aria-busy=false] .matrix")).ToBeVisibleAsync();
        await tab.AssertAccessibleAsync();

        await tab.Button("Add a table").ClickAsync();
        await Expect(tab.Heading("Published layouts")).ToBeVisibleAsync();
        await tab.AssertAccessibleAsync();
    }

    private static ILocator Field(Tab tab, string label) => tab.Page.GetByLabel(label, new() { Exact = true });

    private static Task UploadAsync(Tab tab, TestFile file) =>
        tab
            .Page.Locator(".file-choice input:enabled")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = file.Name,
                    MimeType = "text/plain",
                    Buffer = file.Bytes,
                }
            );

    private async Task<Tab> OpenSmallAsync()
    {
        var run = await shared.App.SucceededAsync(
            (await shared.App.Api.CreateStudyAsync("Small", [new("adlb.csv", Results)], Plan)).RunId
        );
        return await shared.OpenAsync($"studies/{run.StudyId}/plan");
    }

    private async Task<Guid> RunOnShowAsync(Tab tab)
    {
        await Expect(tab.Page).ToHaveURLAsync(new Regex(@"/tables\?run="));
        return (await shared.App.SucceededAsync(StudyAddress.Parse(new Uri(tab.Page.Url).PathAndQuery[1..])!.Run!.Value)).Id;
    }
}
