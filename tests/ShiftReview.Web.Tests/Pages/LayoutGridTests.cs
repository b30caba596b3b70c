using Bunit;
using ShiftReview.Core.Layout;
using ShiftReview.Core.Results;
using ShiftReview.Web.Tables;

namespace ShiftReview.Web.Tests.Pages;

[Collection(nameof(PagesApp))]
public sealed class LayoutGridTests(PagesApp shared)
{
    [Fact]
    public async Task Every_figure_and_header_N_of_every_table_links_to_its_own_cell()
    {
        await using var renderer = shared.NewRenderer();
        foreach (var table in (await shared.Reader.ContentsAsync(shared.Demo.RunId, PagesApp.Token)).Tables)
        {
            var section = await shared.Reader.SectionAsync(shared.Demo.RunId, table.Outline.Id, 0, PagesApp.Token);
            var page = TableLayout.Pages(table.Plan, table.Outline, section)[0];
            var grid = renderer.Render<LayoutGrid>(given =>
                given.Add(each => each.Page, page).Add(each => each.Href, cell => $"cell/{cell.Index}")
            );

            var laidOut = page
                .Header.Concat(page.Blocks.SelectMany(block => block.Rows).Select(row => row.Cells))
                .SelectMany(row => row)
                .Where(cell => cell.Cell is not null);
            Assert.Equal(
                laidOut.Select(cell =>
                    ((string?)$"cell/{cell.Cell!.Index}", $"{cell.Text}{cell.Bracket}".Replace(" ", "", StringComparison.Ordinal))
                ),
                grid.FindAll("a[href]")
                    .Select(link => (link.GetAttribute("href"), link.TextContent.Replace(" ", "", StringComparison.Ordinal)))
            );
            Assert.Single(grid.FindAll("[tabindex='0']"));
            Assert.Equal(page.Footnotes, grid.FindAll(".footnotes li").Select(line => line.TextContent));
        }
    }

    [Fact]
    public async Task Shifts_are_shaded_by_direction_and_zeros_recede()
    {
        await using var renderer = shared.NewRenderer();
        var (table, _, section, open) = await shared.FindAsync(shared.Small, SmallStudy.Week2("Drug", "Normal", "High"));
        var page = TableLayout.Pages(table.Plan, table.Outline, section, new LayoutFilter(["Week 2"], ["Drug", "Placebo"]))[0];

        var grid = renderer.Render<LayoutGrid>(given =>
            given.Add(each => each.Page, page).Add(each => each.Href, _ => "x").Add(each => each.Open, open)
        );

        Assert.Equal("2 (66.7)", grid.Find("td.up.s4 a[aria-current][tabindex='0']").TextContent);
        Assert.Equal("1 (50.0)", Assert.Single(grid.FindAll("td.down")).TextContent.Trim());
        Assert.Equal(["0 (0.0)"], grid.FindAll("td.zero").Select(cell => cell.TextContent.Trim()).Distinct());
        Assert.Equal(
            ["Low", "Normal", "High", "Total", "p-value (CMH)"],
            grid.FindAll("th[scope=row]").Select(label => label.TextContent)
        );
        Assert.Equal("Drug (N=4)", grid.Find("th[scope=col][colspan='4']").TextContent);
    }

    [Fact]
    public async Task A_preview_has_no_links_and_shows_markup_as_text()
    {
        await using var renderer = shared.NewRenderer();
        var (table, _, section, _) = await shared.FindAsync(
            shared.Small,
            SmallStudy.Week2("Drug", CellAddress.Total, CellAddress.Total)
        );
        var page = TableLayout.Pages(table.Plan, table.Outline with { Footnotes = ["<b>bold</b>"] }, section)[0];

        var grid = renderer.Render<LayoutGrid>(given => given.Add(each => each.Page, page));

        Assert.Empty(grid.FindAll("a[href], b"));
        Assert.Equal("<b>bold</b>", grid.Find(".footnotes li").TextContent);
    }
}
