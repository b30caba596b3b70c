using System.Text.RegularExpressions;
using Bunit;
using ShiftReview.Core.Results;
using ShiftReview.Storage;
using ShiftReview.Web.Cells;
using ShiftReview.Web.Frame;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Tests.Pages;

[Collection(nameof(PagesApp))]
public sealed partial class DrillDownTests(PagesApp shared) : IAsyncDisposable
{
    private readonly BunitContext renderer = shared.NewRenderer();

    public ValueTask DisposeAsync() => renderer.DisposeAsync();

    [Fact]
    public async Task A_subject_is_listed_with_both_records_in_full()
    {
        var panel = await RenderAsync(await shared.OpeningAsync(shared.Small, SmallStudy.Week2("Drug", "Normal", "High")));

        Assert.Equal("Normal to High", panel.Find("h2").TextContent);
        Assert.Equal("2 subjects of 3 in the denominator (66.7%)", Words(panel.Find(".figure").TextContent));
        Assert.Equal(["S1", "S2"], Subjects(panel));
        Assert.Equal(
            ["20 U/L (10–40) Baseline 2025-01-09 adlb row 1", "90 U/L (10–40) Week 2 2025-01-23 adlb row 2"],
            panel.FindAll("table.subjects > tbody > tr:first-child > td").Take(2).Select(cell => Words(cell.InnerHtml))
        );
        Assert.Equal("3 results, from 20 to 90", panel.Find(".trend").GetAttribute("aria-label"));
    }

    [Theory]
    [InlineData(CellKind.Header, "by-visit", "", "ALT", "", "Drug", "N", "4 subjects", "S1 S2 S3 S4")]
    [InlineData(CellKind.LeftOut, "by-visit", "", "ALT", "Week 2", "Drug", "No result", "1 subject", "S4")]
    [InlineData(CellKind.Statistic, "ages", "AGE", "", "", "Drug", "Mean", "45.75 from 4 subjects.", "S1 S2 S3 S4")]
    [InlineData(CellKind.Test, "by-visit", "", "ALT", "Week 2", "", "p-value", "from 5 subjects.", "S1 S2 S3 S5 S6")]
    public async Task Every_kind_of_cell_opens(
        CellKind kind,
        string table,
        string block,
        string parameter,
        string visit,
        string arm,
        string category,
        string figure,
        string subjects
    )
    {
        var address = new CellAddress(table, block, Parameter: parameter, Visit: visit, Arm: arm, Category: category);

        var panel = await RenderAsync(await shared.OpeningAsync(shared.Small, address, kind));

        Assert.EndsWith(figure, Words(panel.Find(".figure").TextContent), StringComparison.Ordinal);
        Assert.Equal(subjects.Split(' '), Subjects(panel));
    }

    [Theory]
    [InlineData("-subject", null, "S6 S5 S3 S2 S1")]
    [InlineData("result", null, "S6 S5 S1 S3 S2")]
    [InlineData("-baseline", null, "S3 S2 S1 S5 S6")]
    [InlineData("-change", "drug", "S1 S3 S2")]
    [InlineData("change", "drug", "S3 S1 S2")]
    [InlineData("date", "drug", "S3 S1 S2")]
    [InlineData("nonsense", "placebo s6", "S6")]
    public async Task Subjects_are_sorted_and_searched_with_the_missing_last(string sort, string? search, string expected)
    {
        var study = await shared.OpeningAsync(
            shared.Small,
            SmallStudy.Week2(CellAddress.Total, CellAddress.Total, CellAddress.Total)
        );

        Assert.Equal(
            expected.Split(' '),
            Subjects(await RenderAsync(study with { Address = study.Address with { Sort = sort, Search = search } }))
        );
    }

    [Fact]
    public async Task The_pages_together_list_every_subject_of_the_cell_once()
    {
        var address = new CellAddress("emergent", "High", Parameter: "ALT", Arm: CellAddress.Total, Category: "At risk");
        var (table, _, section, cell) = await shared.FindAsync(shared.Demo, address, CellKind.Denominator);
        var study = await shared.OpeningAsync(shared.Demo, address, CellKind.Denominator);

        List<string> listed = [];
        for (var next = study.Address; next is not null;)
        {
            var panel = await RenderAsync(study with { Address = next });
            listed.AddRange(Subjects(panel));
            next = panel.FindAll(".pager a").Single(link => link.TextContent == "Next").GetAttribute("href") is { } href
                ? StudyAddress.Parse(href)
                : null;
        }

        Assert.True(cell.N > 4 * OpenCell.PageSize);
        Assert.Equal(
            section.MembersOf(cell).Select(member => table.Outline.Subjects[member.Subject].Id).Order(StringComparer.Ordinal),
            listed
        );
    }

    [Fact]
    public Task A_cell_that_the_run_does_not_have_is_refused() =>
        Assert.ThrowsAsync<NotFoundException>(() =>
            RenderAsync(shared.Small with { Address = shared.Small.Address.Opening(999_999) })
        );

    [Fact]
    public void A_search_that_comes_back_late_from_the_URL_does_not_undo_later_typing()
    {
        var field = renderer.Render<SearchField>(given => given.Add(each => each.Label, "Search"));
        field.Find("input").Input("1");
        field.Find("input").Input("10");

        field.Render(given => given.Add(each => each.Text, "1"));
        Assert.Equal("10", field.Find("input").GetAttribute("value"));

        field.Render(given => given.Add(each => each.Text, "from the back button"));
        Assert.Equal("from the back button", field.Find("input").GetAttribute("value"));
    }

    private static IEnumerable<string> Subjects(IRenderedComponent<DrillDown> panel) =>
        panel.FindAll("table.subjects > tbody > tr > th > a").Select(link => link.TextContent);

    private static string Words(string markup) => Gaps().Replace(System.Net.WebUtility.HtmlDecode(markup), " ").Trim();

    [GeneratedRegex(@"(\s|</?\w[^>]*>)+")]
    private static partial Regex Gaps();

    private async Task<IRenderedComponent<DrillDown>> RenderAsync(StudyContext study)
    {
        var open = await shared.App.Get<CellReader>().OpenAsync(study);
        return renderer.Render<DrillDown>(given => given.Add(each => each.Current, study).Add(each => each.Open, open!));
    }
}
