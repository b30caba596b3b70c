using System.Globalization;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using Microsoft.Playwright;
using ShiftReview.Core.Results;
using ShiftReview.Formats.Demo;
using ShiftReview.Testing;
using ShiftReview.Web.Frame;
using static Microsoft.Playwright.Assertions;

namespace ShiftReview.Browser.Tests;

public sealed class JourneyTests(BrowserApp shared)
{
    [Fact]
    public async Task Uploaded_files_become_tables_whose_counts_open_their_subjects_on_the_page_and_in_the_workbook()
    {
        await using var tab = await shared.OpenAsync();
        await tab.ChooseFilesAsync(TestFile.Demo(new DemoStudy { Subjects = 60 }));
        await tab.Page.GetByLabel("Study name").FillAsync("First journey");
        await tab.Button("Create study").ClickAsync();
        await Expect(tab.Heading("First journey")).ToBeVisibleAsync();
        var run = await shared.App.SucceededAsync(StudyAddress.Parse(new Uri(tab.Page.Url).PathAndQuery[1..])!.Run!.Value);

        await tab.Link("Tables").ClickAsync();
        await tab.Page.GetByLabel("Find a parameter", new() { Exact = true }).FillAsync("alanine");
        await Expect(tab.Page.Locator(".choices.parameters a")).ToHaveCountAsync(1);
        await tab.Page.Locator(".choices.parameters a").ClickAsync();
        await Expect(tab.Page).ToHaveURLAsync(new Regex("parameter=ALT"));
        var address = new CellAddress(
            "by-visit",
            Parameter: "ALT",
            Visit: "Week 8",
            Arm: "Total",
            Baseline: "Normal",
            Category: "High"
        );
        var cell = await shared.CellAsync(run.Id, address);
        await Expect(tab.Cell(cell.Id)).ToContainTextAsync($"{cell.Subjects.Count} (");
        await tab.Cell(cell.Id).ClickAsync();

        await Expect(tab.Subjects).ToHaveTextAsync(cell.Subjects);
        var known = tab.DrillDown.GetByRole(AriaRole.Row).Filter(new() { HasText = DemoStudy.Correction.Subject });
        await Expect(known)
            .ToContainTextAsync(
                new Regex(@"62\s+U/L\s+\(\d+–\d+\)\s*Week 8\s+\d{4}-\d\d-\d\d.*adlb row \d+", RegexOptions.Singleline)
            );

        await tab.Page.ReloadAsync();
        await Expect(tab.Subjects).ToHaveTextAsync(cell.Subjects);
        await tab.Page.GoBackAsync();
        await Expect(tab.DrillDown).ToHaveCountAsync(0);
        await Expect(tab.Cell(cell.Id)).ToBeVisibleAsync();

        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Link("Excel").ClickAsync());
        using var book = new XLWorkbook(
            new MemoryStream(await File.ReadAllBytesAsync(await download.PathAsync(), TestContext.Current.CancellationToken))
        );
        Assert.Equal(cell.Subjects, IndexedSubjects(book.Worksheet("Index 1"), address).Order(StringComparer.Ordinal));
    }

    private static IEnumerable<string> IndexedSubjects(IXLWorksheet index, CellAddress address)
    {
        var headings = index.Search("Subject").First(cell => cell.GetText() == "Subject").WorksheetRow();
        return index
            .RowsUsed(row =>
                (Text(row, "Visit"), Text(row, "Baseline"), Text(row, "Category"))
                == (address.Visit, address.Baseline, address.Category)
            )
            .Select(row => Text(row, "Subject"));

        string Text(IXLRow row, string heading) =>
            row.Cell(headings.CellsUsed().First(cell => cell.GetText() == heading).Address.ColumnNumber)
                .CachedValue.ToString(CultureInfo.InvariantCulture);
    }
}
