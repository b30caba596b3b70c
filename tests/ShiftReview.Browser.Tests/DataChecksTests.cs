using System.Security.Cryptography;
using Microsoft.Playwright;
using ShiftReview.Testing;
using static Microsoft.Playwright.Assertions;

namespace ShiftReview.Browser.Tests;

public sealed class DataChecksTests(BrowserApp shared)
{
    [Fact]
    public async Task Each_finding_and_each_fate_opens_its_records()
    {
        var rows = Enumerable.Range(1, 30).Select(subject => $"S{subject},ALT,Baseline,20,40,N\nS{subject},ALT,Week 4,50,40,N");
        var file = new TestFile(
            "adlb.csv",
            $"USUBJID,PARAMCD,AVISIT,AVAL,ANRHI,ANRIND\n{string.Join('\n', rows)}\nS1,ALT,Week 8,-3,40,N\n,ALT,Week 4,<b>77</b>,40,H"
        );
        var study = await shared.App.Api.CreateStudyAsync("Faulty data", [file]);
        await shared.App.SucceededAsync(study.RunId);
        await using var tab = await shared.OpenAsync($"studies/{study.StudyId}");
        var records = tab.Page.Locator("#records tbody tr");

        await tab.Link("See the records").ClickAsync();
        await Expect(tab.Page.Locator("#records")).ToContainTextAsync("30 records of 30 subjects (ALT)");
        await Expect(records).ToHaveCountAsync(25);
        await tab.Link("Next").ClickAsync();
        await Expect(records).ToHaveCountAsync(5);
        await Expect(records.Last).ToContainTextAsync("adlb row 60");

        await tab.Link("Implausible values").ClickAsync();
        await Expect(records).ToHaveCountAsync(1);
        await Expect(records).ToContainTextAsync("adlb row 61");
        await Expect(tab.Page.GetByRole(AriaRole.Row).Filter(new() { HasText = "All rows" })).ToContainTextAsync("62");
        await Expect(tab.Page.GetByText(Convert.ToHexStringLower(SHA256.HashData(file.Bytes)))).ToBeVisibleAsync();
        await tab.AssertAccessibleAsync();

        await tab.Link("No subject id").ClickAsync();
        await Expect(records).ToContainTextAsync("<b>77</b>");
        await tab.Page.ReloadAsync();
        await Expect(records).ToContainTextAsync("<b>77</b>");
    }
}
