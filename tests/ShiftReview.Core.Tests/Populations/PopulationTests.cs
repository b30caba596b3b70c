using ShiftReview.Core.Results;
using ShiftReview.Core.Tests.Support;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Populations;

public class PopulationTests
{
    private const string Adlb = "USUBJID,PARAMCD,AVISIT,BNRIND,ANRIND\nS1,ALT,Week 4,N,H\nS2,ALT,Week 4,N,H\nS9,ALT,Week 4,N,H";

    [Theory]
    [InlineData("", "Planned", "")]
    [InlineData(", 'arm': 'TRT01A'", "Actual", "Arms are those of the population (TRT01A in adsl.csv), not TRT01P in adlb.csv.")]
    public void A_table_s_own_arm_column_is_used_or_said_to_be_overruled(string arm, string expected, string warning)
    {
        var table = Shift(
            "USUBJID,TRT01P,PARAMCD,AVISIT,ANRIND,BNRIND\nS1,Planned,ALT,Week 4,H,N",
            "'columns': {'arm': 'TRT01P'}",
            $"'population': {{'dataset': 'adsl'{arm}}},",
            Dataset("adsl", "USUBJID,TRT01A,TRT01P\nS1,Actual,Planned")
        );

        Assert.Equal("S1", table.Subjects("Week 4", "Normal", "High", expected));
        Assert.Equal(warning, table.Warnings);
    }

    [Fact]
    public void An_arm_with_no_records_still_shows_and_outsiders_are_reported()
    {
        var table = With("USUBJID,TRT01A,SAFFL\nS1,A,Y\nS2,A,N\nS3,B,y", ", 'where': [{'column': 'SAFFL', 'in': ['Y']}]");
        Assert.Equal("S3", table.Subjects("", "", CellAddress.HeaderN, "B"));
        Assert.Equal(["Week 4: Normal>High S1"], table.Shifts());
        Assert.Contains("2 records of 2 subjects outside the population left out (S2, S9)", table.Warnings);
        Assert.Contains("SAFFL is N", table.Analysis.Explain(new CellAddress("t"), "S2").Verdict);
        Assert.Contains("not listed in adsl", table.Analysis.Explain(new CellAddress("t"), "S9").Verdict);
    }

    [Theory]
    [InlineData("USUBJID,TRT01A,TRT01AN\nS1,High,10\nS2,Placebo,0\nS3,Low,2", "Placebo|Low|High")]
    [InlineData("USUBJID,TRT01A\nS1,100 mg\nS2,2.5 mg\nS3,2.25 mg\nS4,", "2.25 mg|2.5 mg|100 mg|(No arm)")]
    [InlineData("USUBJID,TRT01A\nS1,Total\nS2,Partial", "Partial|Total (as recorded)")]
    public void Arms_sort_by_their_numeric_twin_or_else_naturally(string adsl, string arms) =>
        Assert.Equal(arms.Split('|'), With(adsl).Result.Outline.Arms);

    [Fact]
    public void A_subject_listed_twice_is_refused_with_the_rows() =>
        Assert.Contains("adsl.csv lists subject S1 twice, in rows 1 and 3", Refusal(() => With("USUBJID,ARM\nS1,A\nS2,A\nS1,B")));

    [Fact]
    public void Files_with_no_subject_in_common_are_refused() =>
        Assert.Contains("use the same subject ids", Refusal(() => With("USUBJID,ARM\nX-1,A")));

    [Fact]
    public void Without_a_population_dataset_N_is_taken_before_the_filter()
    {
        var table = Shift(Adlb, "'where': [{'column': 'USUBJID', 'notIn': ['S9']}]");
        Assert.Equal("S1 S2 S9", table.Subjects("", "", CellAddress.HeaderN));
        Assert.Equal(["Week 4: Normal>High S1 S2"], table.Shifts());
    }

    [Fact]
    public void A_subject_in_two_arms_counts_in_the_earlier_and_the_table_says_so()
    {
        var table = Shift(
            "USUBJID,TRTA,ADT,PARAMCD,AVISIT,BNRIND,ANRIND\nS1,A,2025-03-01,ALT,Week 8,N,H\nS1,B,2025-02-01,ALT,Week 4,N,H"
        );
        Assert.Equal(["B"], table.Result.Outline.Arms);
        Assert.Contains("1 subject with records in more than one arm", table.Footnotes);
    }

    [Theory]
    [InlineData("'in': [4]", "S1")]
    [InlineData("'in': ['04']", "S2")]
    [InlineData("'notIn': ['4']", "S2 S9")]
    [InlineData("'lt': 99", "S1 S2")]
    [InlineData("'gt': 4", "")]
    [InlineData("'gte': 4, 'lte': 4", "S1 S2")]
    [InlineData("'missing': true", "S9")]
    public void A_table_can_filter_on_a_population_column(string test, string expected)
    {
        var table = Shift(
            Adlb,
            $"'where': [{{'column': 'site', {test}}}]",
            "'population': {'dataset': 'adsl'},",
            Dataset("adsl", "USUBJID,ARM,SITE\nS1,A,4.0\nS2,A,04\nS9,A,")
        );
        Assert.Equal(expected.Length == 0 ? [] : [$"Week 4: Normal>High {expected}"], table.Shifts());
    }

    private static CountedTable With(string adsl, string more = "") =>
        Shift(Adlb, "", $"'population': {{'dataset': 'adsl'{more}}},", Dataset("adsl", adsl));
}
