using ShiftReview.Core.Results;
using ShiftReview.Core.Tests.Support;
using static ShiftReview.Core.Tests.Safety.SafetyStudy;

namespace ShiftReview.Core.Tests.Safety;

public class OutlierTests
{
    private const string Header = "USUBJID,PARAMCD,AVISITN,ABLFL,AVAL,AVALU,ANRHI,LBFAST,LBSPEC\n";

    [Fact]
    public void Levels_are_cumulative_and_a_bound_counts_where_it_is_sure_to() =>
        Assert.Equal(
            [
                "High With a result: S1 S2 S3",
                "High Unclassifiable result: S4 S5",
                "High Level 1: S1 S3",
                "High Level 2: S1 S3",
                "High Level 3: S1",
            ],
            Outliers(
                    "S1,ALT,1,,401,U/L,40\nS1,ALT,2,,20,U/L,40\nS2,ALT,1,,120,U/L,40\nS3,ALT,1,,>300,U/L,40\nS4,ALT,1,,>100,U/L,40\nS5,ALT,1,,900,U/L,"
                )
                .Occupied()
        );

    [Fact]
    public void Each_record_is_judged_in_its_own_unit_and_an_unknown_one_is_reported()
    {
        var table = Outliers("S1,ALB,1,,3,g/dL\nS2,ALB,1,,31,g/L\nS3,ALB,1,,2,stone");

        Assert.Equal(["Low With a result: S1 S2", "Low Unclassifiable result: S3", "Low Level 1: S1"], table.Occupied());
        Assert.Contains("1 record not classified: the unit \"stone\" is not known for this test (ALB)", table.Warnings);
    }

    [Fact]
    public void A_baseline_in_another_unit_is_converted_before_it_is_compared()
    {
        var table = Outliers(
            """
            S1,CREAT,0,Y,1,mg/dL
            S1,CREAT,1,,132.6,umol/L
            S2,CREAT,0,Y,1,mg/dL
            S2,CREAT,1,,132.5,umol/L
            S3,CREAT,0,Y,1,stone
            S3,CREAT,1,,200,umol/L
            S4,CREAT,1,,900,umol/L
            """
        );

        Assert.Equal(
            ["Increase With a result: S1 S2 S4", "Increase Unclassifiable result: S3", "Increase Level 1: S1"],
            table.Occupied()
        );
        Assert.Contains("the denominator includes 1 subject with no baseline", table.Footnotes);
    }

    [Fact]
    public void Urine_under_the_same_code_is_not_judged_as_blood() =>
        Assert.Contains(
            "Low Unclassifiable result: S2",
            Outliers("S1,GLUC,1,,90,mg/dL,,,SERUM\nS2,GLUC,1,,0,mg/dL,,,URINE").Occupied()
        );

    [Fact]
    public void Glucose_has_the_fasting_limits_only_in_fasting_samples()
    {
        var mixed = Outliers("S1,GLUC,1,,110,mg/dL,,Y\nS2,GLUC,1,,190,mg/dL,,N\nS3,GLUC,1,,200,mg/dL,,");

        Assert.Equal(["High Level 1: S1 S3", "High Level 2: S3"], mixed.Occupied().Where(cell => cell.Contains("Level")));
        Assert.Equal(
            ["Level 1: not defined|", "Level 2: ≥ 200 mg/dL (random)|1 (100.0)", "Level 3: not defined|"],
            Outliers("S3,GLUC,1,,200,mg/dL").Lines()[^3..]
        );
    }

    [Fact]
    public void Sex_comes_from_the_population_and_where_it_is_unknown_only_a_sure_level_counts()
    {
        var adsl = TestStudy.Dataset("adsl", "USUBJID,SEX\nMan,M\nWoman,F\nUnknown,\nVeryLow,U");
        var table = Table(
            "outliers",
            Header + "Man,HDL,1,,45,mg/dL\nWoman,HDL,1,,45,mg/dL\nUnknown,HDL,1,,45,mg/dL\nVeryLow,HDL,1,,35,mg/dL",
            adsl: adsl
        );

        Assert.Equal(
            ["Low With a result: Man VeryLow Woman", "Low Unclassifiable result: Unknown", "Low Level 1: VeryLow Woman"],
            table.Occupied()
        );
        Assert.Contains("the limit depends on sex", table.Footnotes);
    }

    [Fact]
    public void A_test_without_levels_is_named_as_not_graded()
    {
        var table = Outliers("S1,TSH,1,,9,mU/L\nS1,K,1,,4,mmol/L");

        Assert.Equal(["K"], table.Result.Sections.Select(section => section.Heading.Parameter));
        Assert.Matches("Not graded.*: TSH", table.Footnotes);
    }

    [Fact]
    public void The_explanation_gives_the_limit_in_the_results_own_unit() =>
        Assert.Equal(
            "Counted up to Level 2 in All subjects for Low (2.9 mmol/L < 2.99754 mmol/L).",
            Outliers("S1,GLUC,1,,2.9,mmol/L")
                .Analysis.Explain(new CellAddress("t", Block: "Low", Parameter: "GLUC"), "S1")
                .Verdict
        );

    [Theory]
    [InlineData("S1,GLUC,1,,5,mmol/L", "Level 1: < 70 mg/dL = 3.8857 mmol/L|")]
    [InlineData("S1,PLAT,1,,200,GI/L", "Level 1: < 140 × 10^9/L|")]
    [InlineData("S1,ALB,1,,40,g/L\nS2,ALB,1,,4,g/dL", "Level 1: < 3.1 g/dL|")]
    public void A_level_is_labelled_in_the_unit_of_the_results(string rows, string label) =>
        Assert.StartsWith(label, Outliers(rows).Lines()[3]);

    private static CountedTable Outliers(string rows) => Table("outliers", Header + rows);
}
