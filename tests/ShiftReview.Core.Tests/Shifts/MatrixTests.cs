using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Shifts;

public class MatrixTests
{
    private const string Adlb = """
        USUBJID,TRTA,SEX,PARAMCD,AVISIT,AVISITN,ABLFL,AVAL,ANRHI,KEEP
        S1,A,F,ALT,Baseline,0,Y,20,40
        S1,A,F,ALT,Week 4,4,,62,40,Y
        S2,A,F,ALT,Baseline,0,Y,20,40
        S2,A,F,ALT,Week 4,4,,20,40,Y
        S3,A,M,ALT,Baseline,0,Y,20,40
        S3,A,M,ALT,Week 4,4,,20,40,Y
        S4,A,M,ALT,Baseline,0,Y,50,40
        S4,A,M,ALT,Week 4,4,,50,40,Y
        S5,A,F,ALT,Week 4,4,,50,40,Y
        S6,A,M,ALT,Baseline,0,Y,20,40
        S7,A,M,ALT,Baseline,0,Y,20,40
        S7,A,M,ALT,Week 4,4,,,40,Y
        S8,A,M,ALT,Baseline,0,Y,20,40
        S8,A,M,ALT,Week 4,4,,20,40
        """;

    private const string Kept = "'where': [{'column': 'KEEP', 'in': ['Y']}],";

    [Theory]
    [InlineData("'denominator': 'evaluable'", "S1 S2 S3 S4")]
    [InlineData("'denominator': 'population'", "S1 S2 S3 S4 S5 S6 S7 S8")]
    [InlineData("'denominator': 'baseline'", "S1 S2 S3")]
    [InlineData("'denominator': 'post'", "S1 S4")]
    [InlineData("'denominator': 'post', 'missing': 'show'", "S1 S4 S5")]
    public void A_denominator_is_a_set_of_subjects(string settings, string expected)
    {
        var table = Shift(Adlb, Kept + settings);
        var (section, cell) = table.At("Week 4", "Normal", "High");
        Assert.Equal(expected, table.Ids((section, section.DenominatorOf(cell)!)));
    }

    [Theory]
    [InlineData(LeftOutReason.NoBaseline, "S5", "no baseline category")]
    [InlineData(LeftOutReason.NoResult, "S6", "no result at Week 4")]
    [InlineData(LeftOutReason.Unclassifiable, "S7", "can be classified")]
    [InlineData(LeftOutReason.FilteredOut, "S8", "filtered out")]
    public void Everyone_who_is_not_counted_has_a_reason(string reason, string subject, string words)
    {
        var table = Shift(Adlb, Kept);
        Assert.Equal(subject, table.Subjects("Week 4", "", reason));
        Assert.Contains(words, table.Analysis.Explain(table.At("Week 4", "Total", "Total").Cell.Address, subject).Verdict);
    }

    [Fact]
    public void A_filter_is_stated_unless_it_only_leaves_out_other_parameters()
    {
        const string Where = "'where': [{'column': 'paramcd', 'notIn': ['K']}, {'column': 'AVISIT', 'notIn': ['Week 8']}]";
        var table = Shift("USUBJID,PARAMCD,AVISIT,BNRIND,ANRIND\nS1,ALT,Week 4,N,H\nS1,K,Week 8,N,H", Where);

        Assert.Contains("Only records with AVISIT not Week 8 are counted.", table.Footnotes);
    }

    [Fact]
    public void An_explanation_shows_the_comparison_that_gave_each_category()
    {
        var table = Shift(Adlb);
        var explanation = table.Analysis.Explain(table.At("Week 4", "Normal", "High").Cell.Address, "S1");
        Assert.Equal(
            [(RecordUse.Baseline, "Normal", "20 ≤ ULN 40"), (RecordUse.Counted, "High", "62 > ULN 40")],
            explanation.Records.Select(each => (each.Use, each.Category, each.Comparison))
        );
    }

    [Fact]
    public void A_member_points_at_its_source_rows()
    {
        var table = Shift(Adlb);
        var (section, cell) = table.At("Week 4", "High", "High");
        var entry = table.Analysis.Describe(table.Result.Outline, cell, section.MembersOf(cell).Single());
        Assert.Equal(
            ("S4", 8, 7, "Week 4", 50, 40),
            (
                entry.Subject.Id,
                entry.Record!.Source.Row,
                entry.Baseline!.Source.Row,
                entry.Record.Visit,
                entry.Record.Value,
                entry.Record.High
            )
        );
    }

    [Fact]
    public void A_page_by_sex_has_that_sex_as_its_N()
    {
        var table = Shift(Adlb, "'by': ['SEX'], 'missing': 'show'");
        Assert.Equal("S1 S2 S5", table.Subjects("", "", CellAddress.HeaderN, group: "F"));
        Assert.Equal("S1 S2 S5", table.Subjects("Week 4", "Total", "Total", group: "F"));
    }

    [Fact]
    public void A_page_by_position_compares_like_with_like()
    {
        var table = Shift(
            """
            USUBJID,PARAMCD,ATPT,AVISIT,ABLFL,AVAL,ANRHI
            S1,SYSBP,Supine,Baseline,Y,150,140
            S1,SYSBP,Standing,Baseline,Y,120,140
            S1,SYSBP,Supine,Week 4,,130,140
            S1,SYSBP,Standing,Week 4,,150,140
            """,
            "'by': ['ATPT']"
        );
        Assert.Equal("S1", table.Subjects("Week 4", "High", "Normal", group: "Supine"));
        Assert.Equal("S1", table.Subjects("Week 4", "Normal", "High", group: "Standing"));
    }

    [Fact]
    public void A_page_by_a_flag_holds_only_the_flagged_records()
    {
        var table = Shift(
            """
            USUBJID,PARAMCD,LBFAST,AVISIT,ABLFL,AVAL,ANRHI
            S1,GLUC,Y,Baseline,Y,5,7
            S1,GLUC,Y,Week 2,,6,7
            S1,GLUC,,Week 4,,9,7
            """,
            "'by': ['LBFAST'], 'timepoint': 'highest'"
        );
        Assert.Equal("S1", table.Subjects("", "Normal", "Normal", group: "Y"));
        Assert.Equal("S1", table.Subjects("", "Normal", "High", group: "(Blank)"));
    }

    [Fact]
    public void A_table_of_millions_of_cells_is_refused_with_the_reason()
    {
        var rows = Enumerable.Range(0, 400).Select(i => $"S{i},ALT,Week 4,NORMAL,HIGH");
        var adlb = string.Join('\n', rows.Prepend("USUBJID,PARAMCD,AVISIT,BNRIND,ANRIND"));
        var message = Refusal(() => Shift(adlb, "'columns': {'visit': 'USUBJID', 'arm': 'USUBJID'}"));
        Assert.Contains("2,566,400 cells", message);
        Assert.Contains("400 arms", message);
    }

    [Theory]
    [InlineData("", "Percentages are of the matrix total")]
    [InlineData("'denominator': 'population'", "Percentages are of the arm's N")]
    [InlineData("'missing': 'show'", "under Missing")]
    [InlineData("'missing': 'show'", "with no baseline record, results from before treatment are not used")]
    [InlineData("'timepoint': 'worst', 'worstTie': 'low'", "equally far, the low one")]
    [InlineData(Kept, "Only records with KEEP = Y")]
    public void Each_setting_is_printed_under_the_table(string settings, string words) =>
        Assert.Contains(words, Shift(Adlb, settings).Footnotes);
}
