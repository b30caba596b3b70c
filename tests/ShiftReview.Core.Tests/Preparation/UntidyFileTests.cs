using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Preparation;
using static ShiftReview.Core.Tests.Preparation.Shaped;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Preparation;

/// <summary>Files that were typed, or that have been through another program.</summary>
public class UntidyFileTests
{
    private const string ByVisitColumns = """
        Patient,Treatment,Test,Units,Ref Range,Week 4,Baseline
        001,Drug,ALT,U/L,<40,62,20
        001,Drug,Potassium,mmol/L,3.5-5.0,3.1,4.1
        002,Placebo,ALT,U/L,<40,30,45
        002,Placebo,Potassium,mmol/L,3.5-5.0,,5.0
        """;

    [Fact]
    public void A_column_for_each_visit_gives_the_same_cells_and_keeps_its_source_rows()
    {
        var sheet = Dataset("lab", ByVisitColumns);
        var records = Prepared(sheet);

        Assert.Equal(Expected, ByVisit(sheet));
        Assert.Equal([1, 1, 2, 2, 3, 3, 4], Enumerable.Range(0, records.RowCount).Select(row => records.Source(row).Row));
    }

    [Fact]
    public void A_column_of_changes_is_not_taken_for_a_visit() =>
        Assert.Contains(
            "not named as visits, and were left out: \"Week 4 change\"",
            Doubts(Dataset("lab", WithColumn("Week 4 change"))),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_visit_that_is_new_in_the_next_cut_is_warned_of() =>
        Assert.Contains(
            "were not counted (Week 8)",
            Assert.Single(Prepared(Dataset("lab", WithColumn("Week 8")), Automatic(Dataset("lab", ByVisitColumns))).Warnings),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("62 H", "3.1 L")]
    [InlineData("62*", "3.1(L)")]
    [InlineData("62 U/L", "3.1 mmol/L ↓")]
    public void A_result_with_its_flag_or_unit_is_still_a_number(string high, string low) =>
        Assert.Equal(Expected, ByVisit(Dataset("lab", Changed(ByVisitColumns, (",62,", $",{high},"), (",3.1,", $",{low},")))));

    [Fact]
    public void A_result_in_another_unit_than_its_range_is_not_classified() =>
        Assert.Equal(Expected[1..], ByVisit(Dataset("lab", Changed(ByVisitColumns, (",62,", ",1.03 µkat/L,")))));

    [Fact]
    public void A_dash_in_the_flag_column_is_judged_by_the_range() =>
        Assert.Equal(Expected, ByVisit(Dataset("lab", Changed(Export, (",\n", ",-\n"), (",L\n", ",-\n")))));

    [Fact]
    public void Each_subject_gets_the_range_of_their_sex()
    {
        const string sheet = """
            Patient,Treatment,Sex,Test,Ref Range,Baseline,Week 4
            001,Drug,M,Hb,M: 13-17; F: 12-15,16,12.5
            002,Drug,F,Hb,M: 13-17; F: 12-15,16,12.5
            003,Drug,,Hb,M: 13-17; F: 12-15,16,12.5
            """;

        Assert.Equal(["Hb Week 4 Drug High>Normal 002", "Hb Week 4 Drug Normal>Low 001"], ByVisit(Dataset("lab", sheet)));
        Assert.Contains(
            "Sex column with M or F",
            Assert.Single(Prepared(Dataset("lab", sheet)).Warnings),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Sodium_gets_back_the_code_that_R_took_for_missing()
    {
        const string adlb = """
            USUBJID,TRTA,PARAMCD,PARAM,AVISIT,ABLFL,ANRIND
            1,Drug,,Sodium (mmol/L),Baseline,Y,NORMAL
            1,Drug,,Sodium (mmol/L),Week 4,,LOW
            1,Drug,K,Potassium (mmol/L),Baseline,Y,NORMAL
            """;

        Assert.Equal(["NA Week 4 Drug Normal>Low 1"], ByVisit(Dataset("adlb", adlb)));
    }

    [Fact]
    public void Ids_that_lost_their_zeros_in_one_file_are_refused()
    {
        var lab = Dataset("lab", Changed(Export, ("001,", "1,"), ("002,", "102,")));
        var subjects = Dataset("subjects", "Patient,Treatment\n001,Drug\n102,Placebo");

        var refusal = Assert.Throws<InputException>(() => ByVisit(lab, subjects));

        Assert.Contains("has subject 1 (column Patient) where subjects", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Ids_that_are_spelt_in_two_ways_are_warned_of() =>
        Assert.Contains(
            "(002 and 2)",
            Assert.Single(Prepared(Dataset("lab", Changed(Export, ("002,Placebo,Week", "2,Placebo,Week")))).Warnings),
            StringComparison.Ordinal
        );

    [Fact]
    public void Visits_that_are_spelt_in_two_ways_are_warned_of() =>
        Assert.Contains(
            "(Week 4 and Week4)",
            Assert.Single(Prepared(Dataset("lab", Changed(Export, ("Placebo,Week 4", "Placebo,Week4")))).Warnings),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_legend_under_the_results_adds_no_subject_but_a_subject_without_results_stays()
    {
        var records = Prepared(Dataset("lab", $"{Export}\nABC,Drug,,,,,,,\n003,,,,,,,,\nH,Above range,,,,,,,"));

        Assert.Equal(["", "001", "002", "ABC", "003"], records.Require("USUBJID", "The test").Texts);
        Assert.Contains("not counted as subjects (H)", Assert.Single(records.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Batches_that_share_no_record_are_stacked_though_one_has_comments()
    {
        var lines = Export.Split('\n');
        var first = Dataset("lab-a", string.Join('\n', lines[..4]));
        var second = Dataset("lab-b", string.Join('\n', lines[4..].Select(line => line + ",ok").Prepend(lines[0] + ",Comments")));

        Assert.Equal(Expected, ByVisit(first, second));
    }

    [Fact]
    public void Ids_that_are_written_only_once_are_a_doubt() =>
        Assert.Contains(
            "\"Patient\" is blank in 4 rows",
            Doubts(Dataset("lab", Changed(Export, ("001,Drug,Week", ",,Week"), ("002,Placebo,Baseline", ",,Baseline")))),
            StringComparison.Ordinal
        );

    [Fact]
    public void CDISC_labels_in_place_of_names_are_a_doubt() =>
        Assert.Contains(
            "without the LABEL option",
            Doubts(Dataset("lab", Changed(Export, ("Patient", "Unique Subject Identifier")))),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_population_with_no_records_is_refused() =>
        Assert.Contains(
            "has column names but no records",
            Assert.Throws<InputException>(() => Automatic(Dataset("lab", Export), Dataset("adsl", "USUBJID,TRT01A"))).Message,
            StringComparison.Ordinal
        );

    private static Dataset Prepared(Dataset file, Plan? plan = null) =>
        Assert.Single(Preparer.Apply(plan ?? Automatic(file), new DataCut([file])).Datasets);

    private static string WithColumn(string name) =>
        string.Join('\n', ByVisitColumns.Split('\n').Select((line, place) => $"{line},{(place == 0 ? name : "4")}"));

    private static string Changed(string text, params (string From, string To)[] changes) =>
        changes.Aggregate(text, (changed, change) => changed.Replace(change.From, change.To, StringComparison.Ordinal));
}
