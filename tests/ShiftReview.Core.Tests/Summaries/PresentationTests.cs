using ShiftReview.Core.Layout;
using static ShiftReview.Core.Tests.Summaries.SummaryStudy;

namespace ShiftReview.Core.Tests.Summaries;

public class PresentationTests
{
    private const string Sex = "{'type': 'categorical', 'variable': 'SEX'}";

    [Theory]
    [InlineData("'summaryLine': 'off'", "RACE", 4)]
    [InlineData("'summaryLine': 'on'", "RACE|3|2|5", 4)]
    [InlineData("'summaryLine': 'with-percent'", "RACE|3 (100.0)|2 (66.7)|5 (83.3)", 4)]
    [InlineData("'summaryLine': 'alone'", "RACE|3 (100.0)|2 (66.7)|5 (83.3)", 1)]
    [InlineData("'summaryLine': 'alone', 'format': {'percent': false}", "RACE|3|2|5", 1)]
    [InlineData("'denominator': 'evaluable'", "RACE|3|2|5", 4)]
    [InlineData("'label': 'Race, n (%)', 'format': {'summaryIndent': 3}", "   Race, n (%)", 4)]
    public void The_summary_line_and_label_are_as_set(string settings, string first, int count)
    {
        var rows = Categorical("RACE", settings).Rows();
        Assert.Equal((first, count), (rows[0], rows.Length));
    }

    [Theory]
    [InlineData("'percent': false", "  F|2|0|2")]
    [InlineData("'percentDecimals': 0, 'percentSign': true", "  F|2 (67%)|0 (0%)|2 (33%)")]
    [InlineData("'countWidth': 3, 'percentWidth': 5", "  F|__2 (_66.7)|__0 (__0.0)|__2 (_33.3)")]
    [InlineData("'gap': 3, 'indent': 5", "     F|2   (66.7)|0   (0.0)|2   (33.3)")]
    public void Counts_are_written_in_the_blocks_format(string format, string expected) =>
        Assert.Equal(expected, Categorical("SEX", $"'format': {{{format}}}").Rows()[1].Replace('\u2007', '_'));

    [Fact]
    public void The_Total_column_is_optional() =>
        Assert.Equal("  F|2 (66.7)|0 (0.0)", Summary(Sex, settings: "'layout': {'totalArm': false}").Rows()[1]);

    [Fact]
    public void Each_arm_can_have_a_page() =>
        Assert.Equal(
            ["P", "D", "Total"],
            Summary(Sex, settings: "'layout': {'arrangement': 'page-per-arm'}").Pages().Select(page => page.Subtitle)
        );

    [Fact]
    public void Levels_can_be_reversed() =>
        Assert.Equal(["SEX", "M", "F"], Summary(Sex, settings: "'layout': {'descending': true}").Labels());

    [Fact]
    public void Itemised_levels_are_lines_of_their_own() =>
        Assert.Equal(
            ["Sex: F|2 (66.7)|0 (0.0)|2 (33.3)", "Sex: M|1 (33.3)|3 (100.0)|4 (66.7)"],
            Categorical("SEX", "'label': 'Sex', 'presentation': 'itemised'").Rows()
        );

    [Fact]
    public void Horizontal_levels_are_columns_under_each_arm()
    {
        var table = Summary(
            "{'type': 'categorical', 'variable': 'SEX', 'by': ['SITE'], 'presentation': 'horizontal', 'summaryLine': 'off', 'format': {'percent': false}}"
        );
        Assert.Equal(["|P (N=3)|D (N=3)|Total (N=6)", "SEX|F|M|F|M|F|M"], table.Pages()[0].Header());
        Assert.Equal(["2|2|0|0|2|2|2", "10|0|1|0|1|0|2"], table.Rows());
    }

    [Fact]
    public void Stacked_blocks_share_a_page_unless_their_columns_differ()
    {
        var pages = Summary(
                $"{Sex}, {{'type': 'continuous', 'variable': 'AGE'}}, {{'type': 'categorical', 'variable': 'DONE', 'presentation': 'horizontal'}}"
            )
            .Pages();
        Assert.Equal([(2, 4), (1, 7)], pages.Select(page => (page.Blocks.Count, page.Width)));
    }

    [Fact]
    public void Blocks_side_by_side_share_their_rows_under_their_own_labels()
    {
        const string Terms = "'type': 'categorical', 'variable': 'AEDECOD', 'by': ['AEBODSYS'], 'format': {'percent': false}";
        var table = Summary(
            $"{{{Terms}, 'id': 'serious', 'label': 'Serious', 'where': [{{'column': 'AESER', 'in': ['Y']}}]}}, {{{Terms}, 'label': 'Any', 'placement': 'beside'}}",
            Adae
        );
        var page = table.Pages(new LayoutFilter(Arms: ["P", "D"]))[0];
        Assert.Equal(["|Serious|Any", "|P (N=3)|D (N=3)|P (N=3)|D (N=3)"], page.Header());
        Assert.Equal(
            ["Skin|1|0|1|1|2|3", "Itch|0|0|0|1|0|1", "Rash|1|0|1|1|2|3", "Gut|0|0|0|0|2|2", "Nausea|0|0|0|0|2|2"],
            table.Rows().Select(row => row.Trim())
        );
    }

    [Fact]
    public void Statistics_have_the_decimals_of_the_data() =>
        Assert.Equal(
            [
                "AGE",
                "  n|3|2|5",
                "  Mean|50.0|60.0|54.0",
                "  SD|26.46|14.14|20.74",
                "  Median|40.0|60.0|50.0",
                "  Min|30|50|30",
                "  Max|80|70|80",
            ],
            Summary("{'type': 'continuous', 'variable': 'AGE'}").Rows()
        );

    [Theory]
    [InlineData("vertical", "AGE/  Q3|80.00|70.00|70.00/  Min|30.0|50.0|30.0")]
    [InlineData("itemised", "AGE: Q3|80.00|70.00|70.00/AGE: Min|30.0|50.0|30.0")]
    [InlineData("horizontal", "AGE|80.00|30.0|70.00|50.0|70.00|30.0")]
    public void Statistics_and_their_decimals_can_be_chosen(string presentation, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                '/',
                Summary(
                        $"{{'type': 'continuous', 'variable': 'AGE', 'statistics': ['q3', 'min'], 'decimals': 1, 'presentation': '{presentation}'}}"
                    )
                    .Rows()
            )
        );
}
