using ShiftReview.Core.Statistics;
using static ShiftReview.Core.Tests.Summaries.SummaryStudy;

namespace ShiftReview.Core.Tests.Summaries;

public class ComparisonTests
{
    [Theory]
    [InlineData("", "    95% CI|(0.8, 90.6)|(29.2, 100.0)|(22.3, 95.7)", "Clopper-Pearson")]
    [InlineData("'method': 'wilson', 'confidence': 90", "    90% CI|(7.8, 74.6)|(52.6, 100.0)|(34.7, 88.3)", "90% Wilson")]
    public void A_binomial_block_puts_its_interval_under_the_response(string settings, string interval, string footnote)
    {
        var table = Summary($"{{'type': 'binomial', 'variable': 'DONE', 'response': ['Y'], {settings}}}");
        Assert.Equal(["DONE", "  Y|1 (33.3)|3 (100.0)|4 (66.7)", interval], table.Rows());
        Assert.Contains(footnote, table.Footnotes);
        Assert.Equal("S1", table.Ids(table.Of("DONE:lower", "Y", "P")));
    }

    [Fact]
    public void A_responder_has_any_response_and_the_evaluable_include_those_with_none()
    {
        var table = Summary(
            "{'type': 'binomial', 'variable': 'AESEV', 'response': ['Severe'], 'denominator': 'evaluable'}",
            Adae
        );
        Assert.Equal("  Severe|1 (100.0)|0 (0.0)|1 (25.0)", table.Rows()[1]);
    }

    [Theory]
    [InlineData("'method': 'wald'", "    Difference from P (95% CI)||66.7 (13.3, 100.0)|")]
    [InlineData("'method': 'newcombe', 'reference': 'D'", "    Difference from D (95% CI)|-66.7 (-93.9, 5.9)||")]
    public void A_risk_difference_is_against_the_reference_arm(string settings, string expected)
    {
        var table = Summary($"{{'type': 'risk-difference', 'variable': 'DONE', 'response': ['Y'], {settings}}}");
        Assert.Equal(expected, table.Rows()[^1]);
    }

    [Fact]
    public void Beside_a_block_intervals_and_tests_are_columns_of_its_rows()
    {
        const string Terms = "'variable': 'AEDECOD', 'by': ['AEBODSYS'], 'label': ''";
        var table = Summary(
            $$"""
            {'type': 'categorical', {{Terms}}},
            {'type': 'risk-difference', {{Terms}}, 'id': 'rd', 'placement': 'beside', 'method': 'wald'},
            {'type': 'p-value', {{Terms}}, 'id': 'p', 'placement': 'beside', 'test': 'fisher', 'testEachLevel': true}
            """,
            Adae,
            "'layout': {'totalArm': false}"
        );
        Assert.Equal(["|P (N=3)|D (N=3)|", "|n (%)|n (%)|Difference from P (95% CI)|p-value"], table.Pages()[0].Header());
        Assert.Equal(["Gut", "Nausea", "Skin", "Itch", "Rash"], table.Labels());
        Assert.Equal("Gut|0 (0.0)|2 (66.7)|66.7 (13.3, 100.0)|0.400", table.Rows()[0]);
        Assert.Equal("S1 S4 S6", table.Ids(table.Of("rd:difference", "Rash", "D", "Skin")));
    }

    [Theory]
    [InlineData("categorical", "SEX", "fisher", 0.4)]
    [InlineData("categorical", "SEX", "chi-square", 0.083265)]
    [InlineData("p-value", "SEX", "cmh", 0.113846)]
    [InlineData("continuous", "AGE", "anova", 0.667645)]
    [InlineData("p-value", "AGE", "anova", 0.667645)]
    public void A_test_is_shown_on_the_blocks_first_row(string type, string variable, string test, double expected)
    {
        var table = Summary($"{{'type': '{type}', 'variable': '{variable}', 'test': '{test}'}}");
        Assert.Equal(expected, table.PValue(variable)!.Value, 1e-6);
        Assert.EndsWith(FormattableString.Invariant($"|{expected:F3}"), table.Rows()[0]);
    }

    [Fact]
    public void The_CMH_test_takes_its_strata()
    {
        var counts = new int[,,]
        {
            {
                { 2, 0 },
                { 0, 2 },
            },
            {
                { 0, 1 },
                { 0, 1 },
            },
        };
        Assert.Equal(
            CochranMantelHaenszel.RowMeanScores(counts),
            Categorical("SEX", "'test': 'cmh', 'strata': ['SITE']").PValue("SEX")
        );
        Assert.Null(Categorical("SEX", "'test': 'cmh', 'strata': ['RACE']").PValue("SEX"));
    }

    [Fact]
    public void A_test_of_levels_that_share_subjects_says_so_and_leaves_the_table_standing()
    {
        var table = Categorical("AEDECOD", "'test': 'chi-square'", Adae);
        Assert.Equal(["AEDECOD||||Not defined", "  Itch|1 (33.3)|0 (0.0)|1 (16.7)|"], table.Rows()[..2]);
        Assert.Contains(table.Pages()[0].Footnotes, note => note.Contains("more than one level", StringComparison.Ordinal));
        Assert.Equal(
            0.4,
            Categorical("AEDECOD", "'test': 'fisher', 'testEachLevel': true", Adae).PValue("AEDECOD:Nausea")!.Value,
            1e-9
        );
    }
}
