using ShiftReview.Core.Layout;
using ShiftReview.Core.Results;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Layout;

public class ShiftLayoutTests
{
    private const string Adlb = """
        USUBJID,TRTA,PARAMCD,AVISIT,BNRIND,ANRIND
        S1,A,ALT,Week 4,N,H
        S2,A,ALT,Week 4,N,N
        S3,B,ALT,Week 4,H,L
        S1,A,ALT,Week 8,N,N
        """;

    [Fact]
    public void Arms_go_across_with_baseline_in_columns() =>
        Assert.Equal(
            [
                "|A (N=2)",
                "|Baseline",
                "Post-baseline|Low|Normal|High|Total",
                "Week 4",
                "Low|0 (0.0)|0 (0.0)|0 (0.0)|0 (0.0)",
                "Normal|0 (0.0)|1 (50.0)|0 (0.0)|1 (50.0)",
                "High|0 (0.0)|1 (50.0)|0 (0.0)|1 (50.0)",
                "Total|0 (0.0)|2 (100.0)|0 (0.0)|2 (100.0)",
            ],
            Lines(Shift(Adlb).Pages(new LayoutFilter(["Week 4"], ["A"])).Single())
        );

    [Fact]
    public void Arms_go_down_the_side_and_totals_can_be_hidden() =>
        Assert.Equal(
            [
                "|Baseline",
                "Arm|Visit|Post-baseline|Low|Normal|High",
                "B (N=1)|Week 8|Low|0|0|0",
                "||Normal|0|0|0",
                "||High|0|0|0",
            ],
            Lines(
                Shift(Adlb, "'layout': {'arrangement': 'arms-down', 'totals': false, 'totalArm': false, 'arms': ['B']}")
                    .Pages(new LayoutFilter(["Week 8"]))
                    .Single()
            )
        );

    [Fact]
    public void A_page_per_arm_has_baseline_in_rows_and_n_for_each_visit()
    {
        var pages = Shift(Adlb, "'decimals': 0, 'layout': {'arrangement': 'page-per-arm', 'descending': true}").Pages();
        Assert.Equal(["ALT · A", "ALT · B", "ALT · Total"], pages.Select(page => page.Subtitle));
        Assert.Equal(
            ["B (N=1)", "|Post-baseline", "Visit|n|Baseline|High|Normal|Low|Total", "Week 4|1|High|0 (0)|0 (0)|1 (100)|1 (100)"],
            Lines(pages[1]).Take(4)
        );
    }

    [Theory]
    [InlineData("arms-across", "each-visit")]
    [InlineData("arms-down", "each-visit")]
    [InlineData("arms-down", "last")]
    [InlineData("page-per-arm", "each-visit")]
    [InlineData("page-per-arm", "last")]
    public void Every_row_spans_the_page_and_every_count_is_shown(string arrangement, string timepoint)
    {
        var table = Shift(
            Adlb,
            $"'timepoint': '{timepoint}', 'test': 'cmh', 'missing': 'show', 'layout': {{'arrangement': '{arrangement}'}}"
        );
        var pages = table.Pages();
        Assert.All(pages, page => Assert.All(Rows(page), row => Assert.Equal(page.Width, row.Sum(cell => cell.Span))));
        Assert.Empty(
            table.Cells.Select(each => each.Cell).Except(pages.SelectMany(Rows).SelectMany(row => row).Select(cell => cell.Cell))
        );
    }

    [Fact]
    public void Only_shifts_away_from_normal_are_shaded()
    {
        var shaded = Rows(Shift(Adlb).Pages(new LayoutFilter(Arms: ["Total"])).Single())
            .SelectMany(row => row)
            .Where(cell => cell.Shade.Strength > 0);
        Assert.Equal(
            [("High", "Low", ShiftDirection.Down), ("Normal", "High", ShiftDirection.Up)],
            shaded.Select(cell => (cell.Cell!.Address.Baseline, cell.Cell.Address.Category, cell.Shade.Direction))
        );
    }

    private static IEnumerable<IReadOnlyList<LayoutCell>> Rows(LayoutPage page) =>
        page.Header.Concat(page.Blocks.SelectMany(block => block.Rows).Select(row => row.Cells));

    private static IEnumerable<string> Lines(LayoutPage page) => Rows(page).Select(row => string.Join('|', row));
}
