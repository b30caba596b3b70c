using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using static ShiftReview.Core.Tests.Preparation.Shaped;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Preparation;

public class DetectionTests
{
    private const string Bare = """
        Subject ID,Visit,Analyte,Value
        001,Baseline,ALT,20
        001,Baseline,Potassium,4.1
        001,Week 4,ALT,62
        001,Week 4,Potassium,3.1
        002,Baseline,ALT,45
        002,Week 4,ALT,30
        """;

    private static readonly Dataset Randomisation = Dataset(
        "randomisation",
        "Patient No.,Treatment Group,Gender\n001,Drug,F\n002,Placebo,M"
    );
    private static readonly Dataset Ranges = Dataset(
        "ranges",
        "Test,Gender,Normal Range\nALT,F,<35\nALT,M,<40\nPotassium,,3.5-5.0"
    );
    private static readonly Dataset Dm = Dataset("dm", "USUBJID,ACTARM,RFXSTDTC\n001,Drug,2025-01-05\n002,Placebo,2025-01-06");

    [Fact]
    public void A_laboratory_export_needs_nothing_and_the_plan_says_how_it_was_read()
    {
        Assert.Equal(Expected, ByVisit(Dataset("lab", Export)));
        Assert.Contains(Automatic(Dataset("lab", Export)).Notes, note =>
            note.Contains("\"Ref Range\" is the normal range", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_randomisation_list_gives_the_arms_and_a_range_file_the_limits() =>
        Assert.Equal(Expected, ByVisit(Ranges, Dataset("lab", Bare), Randomisation));

    [Fact]
    public void Short_subject_numbers_are_matched_to_the_population_that_has_them_too()
    {
        var adsl = Dataset("adsl", "USUBJID,SUBJID,TRT01A,SEX\nS-001,001,Drug,F\nS-002,002,Placebo,M");
        Assert.Equal(Expected, ByVisit(Dataset("lab", Bare), Ranges, adsl));
    }

    [Theory]
    [InlineData("ALT (U/L) [<40],Potassium (3.5-5.0 mmol/L)", "", "20,4.1", "62,3.1", "45,5", "30,")]
    [InlineData("ALT,ALT ULN,Potassium,Potassium_Range", "", "20,40,4.1,3.5-5", "62,40,3.1,3.5-5", "45,40,5,3.5-5", "30,40,,")]
    [InlineData(
        "ALT,Unit,Flag,Potassium,Unit (2),Flag (2)",
        "",
        "20,U/L,,4.1,mmol/L,",
        "62,U/L,H,3.1,mmol/L,L",
        "45,U/L,H,5,mmol/L,",
        "30,U/L,,,,"
    )]
    [InlineData("ALT,Potassium", ",,,U/L,mmol/L\n,,,0-40,3.5-5.0", "20,4.1", "62,3.1", "45,5", "30,")]
    public void A_wide_sheet_gives_the_same_cells(
        string tests,
        string below,
        string first,
        string second,
        string third,
        string fourth
    ) =>
        Assert.Equal(
            Expected,
            ByVisit(
                Dataset(
                    "wide",
                    $"""
                    Patient,Treatment,Visit,{tests}
                    {below}
                    001,Drug,Baseline,{first}
                    001,Drug,Week 4,{second}
                    002,Placebo,Baseline,{third}
                    002,Placebo,Week 4,{fourth}
                    """
                )
            )
        );

    [Theory]
    [InlineData("ALT", "Potassium")]
    [InlineData("Drug", "Placebo")]
    [InlineData("Baseline", "Week 4")]
    public void Files_with_the_same_columns_and_other_tests_subjects_or_visits_are_stacked(string first, string second)
    {
        var lines = Export.Split('\n');
        Dataset Part(string name, string test) =>
            Dataset(name, string.Join('\n', lines.Where((line, i) => i == 0 || line.Contains(test, StringComparison.Ordinal))));

        Assert.Equal(Expected, ByVisit(Part("one", first), Part("two", second)));
    }

    [Fact]
    public void Two_copies_of_one_file_are_not_stacked() =>
        Assert.All(Automatic(Dataset("old", Export), Dataset("new", Export)).Datasets, mapping => Assert.Single(mapping.From));

    [Fact]
    public void A_file_with_flags_is_not_stacked_on_one_without()
    {
        var flagged = Dataset("adlbc", "USUBJID,PARAMCD,AVISIT,AVAL,ANRHI,ANRIND\n1,ALT,Baseline,20,40,N\n1,ALT,Week 4,50,40,H");
        var unflagged = Dataset(
            "adlbh",
            "USUBJID,PARAMCD,AVISIT,AVAL,ANRHI,ANRIND\n1,EOS,Baseline,0.1,0.5,\n1,EOS,Week 4,0.9,0.5,"
        );
        Assert.Equal(
            ["Week 4: Normal>High 1"],
            Table(Automatic(flagged, unflagged), "by-visit-adlbh", flagged, unflagged).Shifts()
        );
    }

    [Theory]
    [InlineData("OTHER")]
    [InlineData("LBSTRESN")]
    public void Original_SDTM_results_are_paired_only_with_their_own_limits(string converted) =>
        Assert.Equal(
            Expected,
            ByVisit(
                Dm,
                Dataset(
                    "lb",
                    $"""
                    USUBJID,LBTESTCD,VISIT,LBDTC,LBORRES,LBORNRLO,LBORNRHI,{converted}
                    001,ALT,Screening,2025-01-01,20,,40,0.3
                    001,Potassium,Screening,2025-01-01,4.1,3.5,5,4.1
                    001,ALT,Week 4,2025-02-02,62,,40,1.0
                    001,Potassium,Week 4,2025-02-02,3.1,3.5,5,3.1
                    002,ALT,Screening,2025-01-01,45,,<40,0.7
                    002,ALT,Week 4,2025-02-03,30,,40,0.5
                    """
                )
            )
        );

    [Fact]
    public void An_ECG_interpretation_gets_its_own_ordered_scale()
    {
        var eg = Dataset(
            "eg",
            """
            USUBJID,EGTESTCD,VISIT,EGBLFL,EGSTRESC
            001,INTP,Day 1,Y,NORMAL
            001,INTP,Week 2,,ABNORMAL CS
            001,INTP,Week 4,,Abnormal - not clinically significant
            001,QTCF,Week 4,,410
            """
        );
        Assert.Equal(
            ["Normal>Abnormal, clinically significant 001"],
            Table(Automatic(eg, Dm), "interpretation-worst", eg, Dm).Shifts()
        );
    }

    [Fact]
    public void A_baseline_flag_that_nobody_filled_in_gives_way_to_the_first_dose()
    {
        var lb = Dataset(
            "lb",
            "USUBJID,LBTESTCD,VISIT,LBDTC,LBBLFL,LBSTRESN,LBSTNRHI\n001,ALT,Day 1,2025-01-05,,20,40\n001,ALT,Week 4,2025-02-02,,50,40"
        );
        Assert.Equal([Expected[0]], ByVisit(lb, Dm));
    }

    [Fact]
    public void CDISC_files_are_left_as_they_are() =>
        Assert.Empty(
            Automatic(
                Dm,
                Dataset("lb", "USUBJID,LBTESTCD,VISIT,LBBLFL,LBSTRESN,LBSTNRHI\n001,ALT,Day 1,Y,20,40\n001,ALT,Week 4,,50,40"),
                Dataset("ex", "DOMAIN,USUBJID,VISIT,EXDOSE\nEX,001,Day 1,10\nEX,001,Week 4,10"),
                Dataset("read me", "Note\nSent by the laboratory")
            ).Datasets
        );

    [Theory]
    [InlineData("Patient,", "Who,", "\"Who\" was taken for the subject")]
    [InlineData("Treatment,", "Rx,", "\"Rx\" was taken for the treatment arm")]
    [InlineData("Result,", "Reading,", "\"Reading\" was taken for the result")]
    [InlineData("Units,", "SI Result,", "Several columns could be the result")]
    [InlineData("Ref Range,", "Expected,", "\"Expected\" was taken for the normal range")]
    [InlineData("Ref Range,Flag", "Ref Range,Flag\n003,Drug,Week 4,,ALT,9,U/L,<40,X9", "\"X9\"")]
    [InlineData("Baseline", "Day 1", "\"Day 1\" was taken for it")]
    [InlineData("Collection Date", "Site", "several sites")]
    [InlineData("Collection Date", "Specimen", "more than one \"Specimen\"")]
    public void What_is_only_likely_is_asked_about(string usual, string odd, string doubt)
    {
        var lab = Dataset("lab", Export.Replace(usual, odd, StringComparison.Ordinal));
        Assert.Contains(doubt, Doubts(lab));
        Assert.Contains(doubt, Refusal(() => Automatic(lab)));
    }

    [Fact]
    public void The_refusal_carries_a_guess_that_can_be_used_as_it_is()
    {
        var lab = Dataset(
            "lab",
            Export.Replace("Patient,", "Who,", StringComparison.Ordinal).Replace("Baseline", "Day 1", StringComparison.Ordinal)
        );
        var message = Refusal(() => Automatic(lab));
        var mapping = PlanJson.Read<Mapping>(message[message.IndexOf("\n{", StringComparison.Ordinal)..], "mapping.json");

        Assert.Contains("Who, Treatment, Visit, Collection Date", message);
        Assert.Equal(Expected, Lines(Table(AutomaticPlan.For(new DataCut([lab]), mapping), "by-visit", lab)));
    }

    [Fact]
    public void Arms_that_nothing_gives_away_are_asked_about_and_not_pooled()
    {
        var coded = Export.Replace("Treatment", "Rx", StringComparison.Ordinal).Replace("Placebo", "B", StringComparison.Ordinal);
        Assert.Contains("treatment arm", Doubts(Dataset("lab", coded)));
        Assert.Contains("treatment arm", Doubts(Dataset("lab", Bare), Ranges, Dataset("list", "Patient,Kit\n001,A\n002,B")));
        Assert.Empty(Doubts(Dataset("lab", Bare), Ranges));
    }

    [Fact]
    public void A_wide_sheet_with_no_ranges_or_with_unexplained_numbers_is_asked_about()
    {
        var doubts = Doubts(Dataset("wide", "Patient,Visit,ALT,Freezer\n1,Baseline,20,7\n1,Week 4,50,8"));
        Assert.Contains("No normal ranges", doubts);
        Assert.Contains("\"Freezer\"", doubts);
    }

    [Fact]
    public void A_visit_called_Baseline_that_few_subjects_attended_is_not_trusted()
    {
        var rows = Enumerable.Range(1, 3).Select(subject => $"{subject},Screening,ALT,20,40\n{subject},Week 4,ALT,50,40");
        var lab = Dataset("lab", $"Patient,Visit,Test,Result,ULN\n1,Baseline,ALT,21,40\n{string.Join('\n', rows)}");
        Assert.Equal("Few subjects have results at \"Baseline\". \"Screening\" was taken for the baseline.", Doubts(lab));
    }

    [Fact]
    public void Visits_that_names_do_not_order_are_ordered_by_their_dates()
    {
        var lab = Dataset(
            "lab",
            """
            Patient,Visit,Date,Test,Result,ULN
            1,Maintenance,2025-03-01,ALT,50,40
            1,Baseline,2025-01-01,ALT,20,40
            1,Titration,2025-02-01,ALT,30,40
            """
        );
        Assert.Equal(["Baseline", "Titration", "Maintenance"], Automatic(lab).Datasets[0].Visits);
    }

    [Fact]
    public void A_randomisation_list_that_repeats_a_subject_is_refused_and_not_passed_over()
    {
        var list = Dataset("list", "Patient,Treatment\n001,Drug\n002,Placebo\n003,Drug\n003,Placebo");
        Assert.Contains("lists subject 003 twice", Refusal(() => ByVisit(Dataset("lab", Export), list)));
    }
}
