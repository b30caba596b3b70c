using ShiftReview.Core.Comparison.Independent;
using ShiftReview.Core.Datasets;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Comparison;

public class IndependentCheckTests
{
    private const string Adlb = """
        USUBJID,TRTA,PARAMCD,PARAM,AVISIT,ABLFL,AVAL,ANRLO,ANRHI,AGE
        S1,Drug,ALT,Alanine Aminotransferase (U/L),Baseline,Y,20,5,40,40
        S1,Drug,ALT,Alanine Aminotransferase (U/L),Week 2,,62,5,40,40
        S2,Drug,ALT,Alanine Aminotransferase (U/L),Baseline,Y,20,5,40,51
        S2,Drug,ALT,Alanine Aminotransferase (U/L),Week 2,,30,5,40,51
        S3,Drug,ALT,Alanine Aminotransferase (U/L),Baseline,Y,20,5,40,60
        S3,Drug,ALT,Alanine Aminotransferase (U/L),Week 2,,31,5,40,60
        S4,Placebo,ALT,Alanine Aminotransferase (U/L),Baseline,Y,2,5,40,70
        S4,Placebo,ALT,Alanine Aminotransferase (U/L),Week 2,,30,5,40,70
        """;

    private const string Counts =
        "PARAMCD,AVISIT,TRTA,BNRIND,ANRIND,COUNT\nALT,Week 2,Drug,N,H,1\nALT,Week 2,Drug,N,N,2\nALT,Week 2,Placebo,L,N,1";

    private static readonly OwnTable[] Tables = [.. new Analysis(
            Plan(
                """
                {'tables': [{'id': 'by-visit', 'type': 'shift', 'dataset': 'adlb'},
                  {'id': 'highest', 'type': 'shift', 'dataset': 'adlb', 'timepoint': 'highest'}, {'id': 'lowest', 'type': 'shift', 'dataset': 'adlb', 'timepoint': 'lowest'},
                  {'id': 'age', 'type': 'summary', 'dataset': 'adlb', 'blocks': [{'type': 'continuous', 'variable': 'AGE', 'statistics': ['mean']}]}]}
                """
            ),
            new DataCut([Dataset("adlb", Adlb)])
        ).Run().Tables.Select(OwnTable.Of)];

    [Theory]
    [InlineData("ALT", "ALT")]
    [InlineData("ALT,Week 2,Drug", " alt ,WEEK  2,DRUG (N=3)")]
    [InlineData("ALT,", "Alanine aminotransferase (U/L),")]
    [InlineData("ALT,", "ALANINE AMINOTRANSFERASE,")]
    [InlineData(",N,H,", ",normal,HIGH,")]
    [InlineData("H,1", "H,1 (33.3)")]
    [InlineData("H,1", "H,1/3 ( 33%)")]
    [InlineData("H,1", "H,1.0")]
    public void Spelling_is_forgiven(string was, string now)
    {
        var result = Check(Counts.Replace(was, now, StringComparison.Ordinal));

        Assert.Equal("All 3 cells compared agree.", result.Summary);
        Assert.Contains(result.Notes, note => note.Contains("zeros", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("H,2", "n is 1 here and 2 there")]
    [InlineData("H,", "n is 1 here and blank there")]
    [InlineData("H,1.4", "n is 1 here and 1.4 there")]
    [InlineData("H,one", "n is 1 here and one there")]
    [InlineData("H,1 (33.4)", "the percentage is 33.3 here and 33.4 there")]
    [InlineData("H,1/4", "the denominator is 3 here and 4 there")]
    public void A_real_difference_is_never_forgiven(string now, string note)
    {
        var line = Check(Counts.Replace("H,1", now, StringComparison.Ordinal)).Lines[0];

        Assert.Equal((CheckOutcome.Different, "High", note), (line.Outcome, line.Address.Category, line.Note));
    }

    [Theory]
    [InlineData("Week 2,Placebo", "Week 20,Placebo")]
    [InlineData("ALT,Week 2,Placebo", "Alanine Aminotransferase (ukat/L),Week 2,Placebo")]
    [InlineData("Placebo,L,", "Placebo,LL,")]
    public void A_row_that_names_another_cell_is_on_one_side_only_and_so_is_the_cell_it_missed(string was, string now) =>
        Assert.Equal(
            [CheckOutcome.OnlyTheirs, CheckOutcome.OnlyOurs, CheckOutcome.Match, CheckOutcome.Match],
            Check(Counts.Replace(was, now, StringComparison.Ordinal)).Lines.Select(line => line.Outcome)
        );

    [Fact]
    public void A_file_with_some_totals_is_expected_to_have_them_all() =>
        Assert.Equal(
            ["Placebo"],
            Check(Counts + "\nALT,Week 2,Drug,N,Total,3")
                .Lines.Where(line => line.Outcome == CheckOutcome.OnlyOurs)
                .Select(line => line.Address.Arm)
        );

    [Fact]
    public void A_strict_check_expects_zeros_and_totals() =>
        Assert.Equal(45, Check(Counts, strict: true).Count(CheckOutcome.OnlyOurs));

    [Fact]
    public void A_repeated_cell_is_reported_even_when_both_rows_are_right()
    {
        var line = Check(Counts + "\nalt,Week 2,Drug,Normal,High,1").Lines[0];

        Assert.Equal(CheckOutcome.Duplicate, line.Outcome);
        Assert.Equal([1, 4], line.Rows);
    }

    [Theory]
    [InlineData("n,subjects\nDrug,N,H,1,S2\nDrug,N,N,2,S1; s3\nPlacebo,L,N,1,S4")]
    [InlineData("USUBJID\nDrug,N,H,S2\nDrug,N,N,S1\nDrug,N,N,S3\nPlacebo,L,N,S4")]
    public void The_right_count_of_the_wrong_subjects_differs(string counts)
    {
        var result = Check($"arm,baseline,category,{counts}", only: "table=highest");

        Assert.Equal(
            ["Normal S2/S1", "High S1/S2"],
            result
                .Lines.Where(line => line.Outcome != CheckOutcome.Match)
                .Select(line => $"{line.Address.Category} {line.SubjectsOnlyOurs.Single()}/{line.SubjectsOnlyTheirs.Single()}")
        );
    }

    [Theory]
    [InlineData("50.3", "70", true)]
    [InlineData("50.333333333", "70", true)]
    [InlineData("50.4", "70", false)]
    [InlineData("50", "70.0", false)]
    public void A_statistic_is_compared_at_the_decimals_written(string drug, string placebo, bool agrees) =>
        Assert.Equal(agrees, Check($"variable,trt,stat,value\nage,Drug,MEAN,{drug}\nage,Placebo,mean,{placebo}").IsSame);

    [Fact]
    public void A_file_that_fits_two_tables_is_refused_until_one_is_chosen()
    {
        const string Period = "TRT,B,C,n\nDrug,N,H,1\nDrug,N,N,2\nPlacebo,L,N,1";
        string[] map = ["baseline=B", "category=C"];

        Assert.Contains("fit more than one table", Refusal(() => Check(Period, map)), StringComparison.Ordinal);
        Assert.True(Check(Period, map, only: "table=highest").IsSame);
    }

    [Theory]
    [InlineData("PARAMCD,TRTA,Other\nALT,Drug,1", "no column that is known to hold the counts")]
    [InlineData("PARAMCD,TRTA,n", "has no rows")]
    [InlineData("PARAMCD,AVISIT,TRTA,BNRIND,ANRIND,n\nXYZ,Week 9,Drug,N,H,0", "names a cell of any table")]
    public void A_file_that_cannot_be_compared_is_refused_and_never_passes(string counts, string message) =>
        Assert.Contains(message, Refusal(() => Check(counts)), StringComparison.Ordinal);

    private static CheckResult Check(string text, string[]? map = null, string? only = null, bool strict = false)
    {
        var counts = Dataset("counts", text);
        return IndependentCheck.Run(Tables, counts, CheckSettings.From(counts, map ?? [], only is null ? [] : [only], strict));
    }
}
