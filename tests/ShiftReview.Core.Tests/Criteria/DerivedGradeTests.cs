using ShiftReview.Core.Results;
using ShiftReview.Core.Tests.Support;

namespace ShiftReview.Core.Tests.Criteria;

public class DerivedGradeTests
{
    private const string Header = "USUBJID,PARAMCD,AVISITN,ABLFL,AVAL,AVALU,ANRLO,ANRHI,BASE\n";

    private const string Alt = """
        S1,ALT,0,Y,30,U/L,5,40
        S1,ALT,1,,130,U/L,5,40
        S2,ALT,0,Y,100,U/L,5,40
        S2,ALT,1,,130,U/L,5,40
        S3,ALT,0,Y,4,U/L,5,40
        S3,ALT,1,,30,U/L,5,40
        """;

    [Fact]
    public void Under_5_0_liver_tests_cross_the_baseline_range_with_the_grade() =>
        Assert.Equal(["Low>Grade 0 S3", "Normal>Grade 2 S1", "High>Grade 0 S2"], Grades(Alt, "high").Shifts());

    [Fact]
    public void Under_4_03_they_cross_grade_with_grade() =>
        Assert.Equal(
            ["Grade 0>Grade 0 S3", "Grade 0>Grade 2 S1", "Grade 1>Grade 2 S2"],
            Grades(Alt, "high", "'criteria': 'ctcae-4.03'").Shifts()
        );

    [Fact]
    public void A_baseline_is_high_by_its_own_limit() =>
        Assert.Equal(["High>Grade 0 S1"], Grades("S1,ALT,0,Y,45,U/L,5,40\nS1,ALT,1,,60,U/L,5,50", "high").Shifts());

    [Theory]
    [InlineData("S1,ALT,0,Y,30,U/L,5,40\nS1,ALT,1,,2,U/L,5,40", "CTCAE 5.0 has no limits for low results")]
    [InlineData("S1,ALB,0,Y,40,stone,35,50\nS1,ALB,1,,40,stone,35,50", "the unit \"stone\" is not known")]
    [InlineData("S1,ALB,0,Y,40,,35,50\nS1,ALB,1,,40,,35,50", "no unit")]
    [InlineData("S1,ALB,0,Y,40,g/L,35,50\nS1,ALB,1,,40,g/L,,50", "no lower limit")]
    [InlineData("S1,LYM,0,Y,30,%,20,40\nS1,LYM,1,,10,%,20,40", "not graded")]
    public void What_cannot_be_graded_is_reported_and_is_never_Grade_0(string rows, string reason)
    {
        var table = Grades(rows, "low");

        Assert.Empty(table.Shifts());
        Assert.Contains(reason, table.Warnings);
    }

    [Fact]
    public void The_baseline_column_does_not_stand_in_for_a_missing_comparison_visit()
    {
        const string Rows = "S1,CREAT,2,,1.2,mg/dL,0.5,1.3,0.6\nS2,CREAT,1,,1,mg/dL,0.5,1.3,1";

        Assert.Contains("Missing>Grade 2 S1", Grades(Rows, "high", "'missing': 'show'").Shifts());
        Assert.Contains("Missing>Grade 0 S1", Grades(Rows, "high", "'missing': 'show', 'baseline': {'visit': '1'}").Shifts());
    }

    [Fact]
    public void The_explanation_and_the_footnote_give_the_limits()
    {
        var table = Grades(Alt, "high");

        Assert.Equal("130 U/L > 3 × ULN (120)", Comparison("S1"));
        Assert.Equal("130 U/L is not ≥ 1.5 × baseline (150)", Comparison("S2"));
        Assert.Contains("Grade 1: > ULN (baseline not high) or ≥ 1.5 × baseline (baseline high).", table.Footnotes);

        string Comparison(string subject) =>
            table.Analysis.Explain(new CellAddress("t", Parameter: "ALT"), subject).Records[^1].Comparison;
    }

    private static CountedTable Grades(string rows, string side, string settings = "") =>
        TestStudy.Shift(Header + rows, $"'scale': 'grade-{side}', 'timepoint': 'highest', {settings}");
}
