using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Shifts;

public class RecordChoiceTests
{
    private const string Header = "USUBJID,PARAMCD,AVISIT,AVISITN,ADT,ADY,ABLFL,AVAL,ANRLO,ANRHI,ANL01FL,DTYPE\n";

    private const string Course =
        Header
        + """
            S1,ALT,Screening,-1,2025-01-01,-7,,200,10,40
            S1,ALT,Baseline,0,2025-01-08,1,Y,20,10,40
            S1,ALT,Week 2,2,2025-01-22,15,,5,10,40
            S1,ALT,Unscheduled,99,2025-01-30,23,,90,10,40
            S1,ALT,Week 4,4,2025-02-05,29,,30,10,40
            S2,ALT,Baseline,0,2025-01-08,1,Y,20,10,40
            S2,ALT,Week 2,2,2025-01-22,15,,50,10,40
            """;

    [Theory]
    [InlineData("", "Week 2: Normal>Low S1|Week 2: Normal>High S2|Week 4: Normal>Normal S1")]
    [InlineData(
        "'unscheduled': true",
        "Week 2: Normal>Low S1|Week 2: Normal>High S2|Week 4: Normal>Normal S1|Unscheduled: Normal>High S1"
    )]
    [InlineData(
        "'carryForward': true",
        "Week 2: Normal>Low S1|Week 2: Normal>High S2|Week 4: Normal>Normal S1|Week 4: Normal>High S2"
    )]
    [InlineData("'timepoint': 'last'", "Normal>Normal S1|Normal>High S2")]
    [InlineData("'timepoint': 'highest'", "Normal>High S1 S2")]
    [InlineData("'timepoint': 'lowest'", "Normal>Low S1|Normal>High S2")]
    [InlineData("'timepoint': 'worst'", "Normal>High S1 S2")]
    [InlineData("'timepoint': 'worst', 'worstTie': 'low'", "Normal>Low S1|Normal>High S2")]
    [InlineData("'timepoint': 'worst', 'worstTie': 'latest'", "Normal>High S1 S2")]
    [InlineData("'baseline': {'visit': 'week 2'}", "Week 4: Low>Normal S1")]
    [InlineData(
        "'timepoint': 'highest', 'intervals': [{'label': 'Early', 'toDay': 15}, {'label': 'Late', 'fromDay': 16}]",
        "Early: Normal>Low S1|Early: Normal>High S2|Late: Normal>High S1"
    )]
    [InlineData(
        "'timepoint': 'highest', 'intervals': [{'label': 'Planned', 'visits': ['Week 2', 'Week 4']}]",
        "Planned: Normal>Normal S1|Planned: Normal>High S2"
    )]
    [InlineData(
        "'timepoint': 'last', 'carryForward': true, 'intervals': [{'label': 'A', 'toDay': 15}, {'label': 'B', 'fromDay': 29}]",
        "A: Normal>Low S1|A: Normal>High S2|B: Normal>Normal S1|B: Normal>High S2"
    )]
    public void The_timepoint_chooses_the_record(string settings, string expected) =>
        Assert.Equal(expected.Split('|'), Shift(Course, settings).Shifts());

    [Fact]
    public void Unscheduled_records_that_are_left_out_are_counted_in_a_footnote() =>
        Assert.Contains("1 post-baseline record at unscheduled or blank visits left out", Shift(Course).Footnotes);

    [Fact]
    public void Within_a_visit_the_analysis_flag_outranks_a_later_record_but_filters_nothing()
    {
        var table = Shift(
            Header
                + """
                S1,ALT,Baseline,0,2025-01-08,,Y,20,10,40
                S1,ALT,Week 4,4,2025-02-05,,,50,10,40,Y
                S1,ALT,Week 4,4,2025-02-06,,,30,10,40
                S2,ALT,Baseline,0,2025-01-08,,Y,20,10,40
                S2,ALT,Week 4,4,2025-02-07,,,,10,40,Y
                S2,ALT,Week 4,4,2025-02-06,,,5,10,40
                S2,ALT,Week 4,4,2025-02-05,,,50,10,40
                """
        );
        Assert.Equal(["Week 4: Normal>Low S2", "Week 4: Normal>High S1"], table.Shifts());
    }

    [Fact]
    public void Baseline_is_the_last_classifiable_flagged_record_and_is_found_before_the_filter()
    {
        var table = Shift(
            Header
                + """
                S1,ALT,Baseline,0,2025-01-06,,Y,20,10,40
                S1,ALT,Baseline,0,2025-01-07,,Y,50,10,40
                S1,ALT,Baseline,0,2025-01-08,,Y,,10,40
                S1,ALT,Week 4,4,2025-02-05,,,30,10,40,Y
                """,
            "'where': [{'column': 'ANL01FL', 'in': ['Y']}]"
        );
        Assert.Equal(["Week 4: High>Normal S1"], table.Shifts());
    }

    [Fact]
    public void A_period_skips_copied_rows_and_keeps_calculated_ones()
    {
        var table = Shift(
            Header
                + """
                S1,ALT,Baseline,0,2025-01-08,,Y,20,10,40
                S1,ALT,Week 4,4,2025-02-05,,,30,10,40,,CALCULATION
                S1,ALT,Week 8,8,2025-03-05,,,90,10,40,,LOCF
                """,
            "'timepoint': 'last'"
        );
        Assert.Equal(["Normal>Normal S1"], table.Shifts());
    }

    [Theory]
    [InlineData("")]
    [InlineData("2025")]
    [InlineData("2025-01")]
    [InlineData("2025-01-08")]
    public void A_later_visit_with_a_vaguer_date_still_comes_after_baseline(string date) =>
        Assert.Equal(
            ["Day 1: Normal>High S1"],
            Shift(Header + $"S1,ALT,Day 1,1,{date},,,50,10,40\nS1,ALT,Baseline,0,2025-01-08T09:30,,Y,20,10,40").Shifts()
        );

    [Fact]
    public void A_subject_with_no_baseline_has_no_post_baseline_screening_result()
    {
        var table = Shift(
            Header + "S1,ALT,Baseline,0,,,Y,20,10,40\nS1,ALT,Week 4,4,,,,20,10,40\nS2,ALT,Screening,-1,,,,90,10,40",
            "'timepoint': 'highest', 'missing': 'show'"
        );
        Assert.Equal(["Normal>Normal S1", "Missing>Missing S2"], table.Shifts());
    }

    [Fact]
    public void Without_a_flag_column_baseline_is_the_visit_so_named_or_else_the_last_record_before_dosing()
    {
        var table = Shift(
            """
            USUBJID,LBTESTCD,VISIT,LBDTC,LBSTRESN,LBSTNRHI
            S1,ALT,SCREENING,2025-01-01,90,40
            S1,ALT,BASELINE,2025-01-07,20,40
            S1,ALT,WEEK 4,2025-02-05,50,40
            S2,ALT,SCREENING,2025-01-01,20,40
            S2,ALT,DAY 1,2025-01-08,90,40
            S2,ALT,WEEK 4,2025-02-05,50,40
            """,
            planSettings: "'population': {'dataset': 'dm'},",
            others: Dataset("dm", "USUBJID,ARM,RFXSTDTC\nS1,A,2025-01-08\nS2,A,2025-01-08")
        );
        Assert.Equal(["WEEK 4: Normal>High S1", "WEEK 4: High>High S2"], table.Shifts());
    }

    [Fact]
    public void Visits_with_no_numbers_or_dates_are_ordered_by_their_names_in_any_case()
    {
        var table = Shift(
            """
            USUBJID,PARAMCD,AVISIT,AVAL,ANRHI
            S1,ALT,Follow-up,20,40
            S1,ALT,Month 3,20,40
            S1,ALT,Week 10,20,40
            S1,ALT,Week 2,20,40
            S1,ALT,Baseline,20,40
            S1,ALT,Screening,20,40
            S2,alt,baseline,20,40
            S2,ALT,WEEK  2,20,40
            """
        );
        Assert.Equal(
            [
                "Week 2: Normal>Normal S1 S2",
                "Week 10: Normal>Normal S1",
                "Month 3: Normal>Normal S1",
                "Follow-up: Normal>Normal S1",
            ],
            table.Shifts()
        );
    }

    [Fact]
    public void A_dataset_in_which_nothing_marks_baseline_is_refused_with_its_visits() =>
        Assert.Contains(
            "The visits are: Visit 1, Visit 2",
            Refusal(() => Shift("USUBJID,PARAMCD,AVISIT,AVAL,ANRHI\nS1,ALT,Visit 1,20,40\nS1,ALT,Visit 2,20,40"))
        );

    [Fact]
    public void A_blank_baseline_column_is_missing_at_visits_that_the_subject_skipped_too()
    {
        const string Adlb = """
            USUBJID,PARAMCD,AVISIT,ABLFL,ANRIND,BNRIND
            S1,ALT,Baseline,Y,LOW,
            S1,ALT,Week 2,,HIGH,
            S2,ALT,Week 4,,HIGH,NORMAL
            S3,ALT,Baseline,Y,LOW,
            """;
        Assert.Equal(
            [
                "Week 2: Low>Missing S3",
                "Week 2: Normal>Missing S2",
                "Week 2: Missing>High S1",
                "Week 4: Low>Missing S3",
                "Week 4: Normal>High S2",
                "Week 4: Missing>Missing S1",
            ],
            Shift(Adlb, "'missing': 'show'").Shifts()
        );
    }

    [Theory]
    [InlineData("WOC")]
    [InlineData("SOCF")]
    [InlineData("INTERP")]
    public void An_imputed_record_is_not_in_a_period_table_and_an_empty_one_says_so(string derivedType)
    {
        var adlb = $"USUBJID,PARAMCD,AVISIT,DTYPE,BNRIND,ANRIND\nS1,ALT,Week 4,{derivedType},NORMAL,HIGH";
        Assert.Equal(["Week 4: Normal>High S1"], Shift(adlb).Shifts());

        var highest = Shift(adlb, "'timepoint': 'highest'");
        Assert.Empty(highest.Shifts());
        Assert.Contains("count only in a table by visit", highest.Warnings);
    }

    [Fact]
    public void Several_baseline_types_need_a_choice()
    {
        const string Adlb =
            "USUBJID,PARAMCD,AVISIT,BASETYPE,BNRIND,ANRIND\nS1,ALT,Week 20,STUDY,NORMAL,HIGH\nS1,ALT,Week 20,EXTENSION,HIGH,HIGH";
        Assert.Contains("BASETYPE of adlb.csv has EXTENSION, STUDY", Refusal(() => Shift(Adlb)));
        Assert.Equal(["Week 20: Normal>High S1"], Shift(Adlb, "'baseline': {'type': 'STUDY'}").Shifts());
        Assert.Equal(["Week 20: High>High S1"], Shift(Adlb, "'baseline': {'type': 'EXTENSION'}").Shifts());
    }
}
