using ShiftReview.Core.Results;
using ShiftReview.Core.Tests.Support;
using static ShiftReview.Core.Tests.Safety.SafetyStudy;

namespace ShiftReview.Core.Tests.Safety;

public class EmergentTests
{
    private const string Adlb = """
        USUBJID,TRTA,PARAMCD,AVISIT,AVISITN,ABLFL,DTYPE,KEEP,AVAL,ANRLO,ANRHI
        Both,A,K,Baseline,0,Y,,,4,3.5,5
        Both,A,K,Week 2,2,,,Y,3,3.5,5
        Both,A,K,Unscheduled,3,,,Y,6,3.5,5
        Both,A,K,Week 4,4,,,Y,5.5,3.5,5
        WasHigh,A,K,Baseline,0,Y,,,6,3.5,5
        WasHigh,A,K,Week 2,2,,,Y,7,3.5,5
        NoBaseline,B,K,Screening,-1,,,Y,3,3.5,5
        NoBaseline,B,K,Week 2,2,,,Y,6,3.5,5
        OnlyBaseline,B,K,Baseline,0,Y,,,3,3.5,5
        OnlyBaseline,B,K,Week 2,2,,LOCF,Y,3,3.5,5
        Filtered,B,K,Week 2,2,,,,6,3.5,5
        Unread,B,K,Week 2,2,,,Y,clotted,3.5,5
        """;

    private const string Kept = "'where': [{'column': 'KEEP', 'in': ['Y']}]";

    [Fact]
    public void Those_at_risk_and_those_left_out_make_up_the_population() =>
        Assert.Equal(
            [
                "Low At risk: Both NoBaseline WasHigh",
                "Low No result: OnlyBaseline",
                "Low Filtered out: Filtered",
                "Low Unclassifiable result: Unread",
                "Low: Both",
                "High At risk: Both NoBaseline",
                "High No result: OnlyBaseline",
                "High Filtered out: Filtered",
                "High Unclassifiable result: Unread",
                "High Abnormal at baseline: WasHigh",
                "High: Both NoBaseline",
            ],
            Table("emergent", Adlb, Kept).Occupied()
        );

    [Theory]
    [InlineData("supplied", "High Abnormal at baseline: S1")]
    [InlineData("derived", "High: S1")]
    public void The_baseline_category_is_the_supplied_one_unless_flags_are_derived(string flags, string expected)
    {
        const string Flagged =
            "USUBJID,PARAMCD,AVISITN,ABLFL,AVAL,ANRHI,ANRIND,BNRIND\nS1,ALT,0,Y,30,40,HIGH,HIGH\nS1,ALT,4,,50,40,HIGH,HIGH";

        Assert.Contains(expected, Table("emergent", Flagged, $"'flags': '{flags}'").Occupied());
    }

    [Fact]
    public void The_explanation_names_the_extreme_results_and_their_comparisons()
    {
        var explanation = Table("emergent", Adlb, Kept).Analysis.Explain(new CellAddress("t", Parameter: "K"), "Both");

        Assert.Equal(
            "In A, with Normal at baseline (4 is within 3.5 to 5): counted as Low; counted as High.",
            explanation.Verdict
        );
        Assert.Equal(
            ["3 < LLN 3.5", "6 > ULN 5"],
            explanation.Records.Where(record => record.Use == RecordUse.Counted).Select(record => record.Comparison)
        );
    }

    [Fact]
    public void The_page_shows_each_denominator_above_its_count() =>
        Assert.Equal(
            [
                "Subjects, n (%)|A (N=2)|B (N=4)|Total (N=6)",
                "Low",
                "At risk|2|1|3",
                "Became low|1 (50.0)|0 (0.0)|1 (33.3)",
                "High",
                "At risk|1|1|2",
                "Became high|1 (100.0)|1 (100.0)|2 (100.0)",
            ],
            Table("emergent", Adlb, Kept).Lines()
        );

    [Fact]
    public void Arms_can_go_down_the_side() =>
        Assert.Equal(
            ["|Low|High", "Arm|At risk|Became low|At risk|Became high", "A (N=2)|2|1 (50.0)|1|1 (100.0)"],
            Table("emergent", Adlb, Kept + ", 'layout': {'arrangement': 'arms-down', 'arms': ['A'], 'totalArm': false}").Lines()
        );

    [Fact]
    public void A_file_that_marks_no_baseline_is_refused() =>
        Assert.Contains(
            "which records of adlb.csv are baseline",
            TestStudy.Refusal(() => Table("emergent", "USUBJID,PARAMCD,AVISIT,ANRIND\nS1,K,V1,HIGH"))
        );
}
