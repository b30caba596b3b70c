using ShiftReview.Core.Comparison.Runs;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Comparison;

public class CauseTests
{
    private const string Adsl = "USUBJID,TRT01A,SAFFL,SEX,AGE\nS1,A,Y,F,40\nS2,A,Y,M,50\nS3,B,Y,F,60";

    private const string Adlb = """
        USUBJID,PARAMCD,AVISIT,ADT,ABLFL,AVAL,ANRLO,ANRHI,ONTRTFL
        S1,ALT,Baseline,2025-01-01,Y,20,5,40,
        S1,ALT,Week 2,2025-01-15,,30,5,40,Y
        S1,ALT,Week 4,2025-01-29,,62,5,40,Y
        S2,ALT,Baseline,2025-01-02,Y,21,5,40,
        S2,ALT,Week 2,2025-01-16,,35,5,40,Y
        S3,ALT,Baseline,2025-01-03,Y,22,5,40,
        S3,ALT,Week 2,2025-01-17,,23,5,40,Y
        """;

    private const string Highest =
        "'type': 'shift', 'dataset': 'adlb', 'timepoint': 'highest', 'where': [{'column': 'ONTRTFL', 'in': ['Y']}]";

    [Theory]
    [InlineData(",62,", ",26,", "changed result", "The result (Week 4, 2025-01-29) changed from 62 to 26.")]
    [InlineData(",62,5,40", ",62,5,70", "changed range", "The range (Week 4, 2025-01-29) was 5 to 40 and is now 5 to 70.")]
    [InlineData("S1,ALT,Week 4,2025-01-29,,62,5,40,Y", "", "removed record", "Removed: 62 (Week 4, 2025-01-29).")]
    [InlineData(
        ",62,5,40,Y",
        ",62,5,40,",
        "changed result",
        "The value (Week 4, 2025-01-29) is the same, but ONTRTFL changed from Y to blank."
    )]
    public void A_subject_who_falls_back_to_normal_has_the_cause_in_both_cells(
        string was,
        string now,
        string cause,
        string detail
    )
    {
        var runs = Compare(adlb: Adlb.Replace(was, now, StringComparison.Ordinal));

        Assert.Equal([$"S1 entered Normal>Normal: {cause}", $"S1 left Normal>High: {cause}"], runs.InnerMoves());
        Assert.All(runs.Moves, move => Assert.Equal(detail, move.Change.Detail));
    }

    [Fact]
    public void A_new_record_is_found_wherever_it_stands_in_the_file()
    {
        var runs = Compare(
            adlb: Adlb.Replace("ONTRTFL\n", "ONTRTFL\nS2,ALT,Week 4,2025-01-30,,90,5,40,Y\n", StringComparison.Ordinal)
        );

        Assert.Equal(["S2 entered Normal>High: new record", "S2 left Normal>Normal: new record"], runs.InnerMoves());
        Assert.Contains(runs.Moves, move => move.Change is { Movement: Movement.Entered, Elsewhere: "A: Normal → Normal" });
    }

    [Fact]
    public void A_move_between_baselines_is_put_down_to_the_baseline_though_the_later_result_changed_too()
    {
        var later = Adlb.Replace("Y,20,5,40", "Y,20,25,40", StringComparison.Ordinal)
            .Replace(",62,", ",63,", StringComparison.Ordinal);

        Assert.Equal(
            ["S1 entered Low>High: changed range", "S1 left Normal>High: changed range"],
            Compare(adlb: later).InnerMoves()
        );
    }

    [Theory]
    [InlineData("S1,A,Y", "S1,B,Y", "The arm changed from A to B.")]
    [InlineData("S1,A,Y", "S1,A,N", "No longer in the population.")]
    public void A_change_of_arm_or_population_is_named(string was, string now, string detail)
    {
        var moves = Compare(adsl: Adsl.Replace(was, now, StringComparison.Ordinal))
            .Moves.Select(move => (move.Change.Subject, move.Change.CauseName, move.Change.Detail));

        Assert.Equal([("S1", "changed arm or population", detail)], moves.Distinct());
    }

    [Fact]
    public void When_plan_and_data_both_change_each_gets_its_own_subjects()
    {
        // S1 moves because the lowest value now counts, whatever became of their high one; S3 moves because of the data.
        var later = Adlb.Replace(",62,", ",64,", StringComparison.Ordinal).Replace(",23,", ",2,", StringComparison.Ordinal);

        Assert.Equal(
            [
                "S1 entered Normal>Normal: changed plan",
                "S1 left Normal>High: changed plan",
                "S3 entered Normal>Low: changed result",
                "S3 left Normal>Normal: changed result",
            ],
            Compare(adlb: later, laterTable: Highest.Replace("highest", "lowest", StringComparison.Ordinal)).InnerMoves()
        );
    }

    [Fact]
    public void A_count_that_stays_the_same_while_its_subjects_change_is_caught()
    {
        var runs = Compare(
            adlb: Adlb.Replace(",62,", ",26,", StringComparison.Ordinal).Replace(",35,", ",53,", StringComparison.Ordinal)
        );

        var high = runs.Changed.Single(change => change.Key.Address is { Arm: "A", Baseline: "Normal", Category: "High" });
        Assert.Equal((CellChangeKind.Subjects, 1, 1, 1, 1), (high.Kind, high.Before!.N, high.After!.N, high.Entered, high.Left));
    }

    [Fact]
    public void A_result_that_changes_within_its_category_moves_nobody_but_is_shown()
    {
        var runs = Compare(adlb: Adlb.Replace(",62,", ",65,", StringComparison.Ordinal));

        Assert.Empty(runs.Moves);
        Assert.Equal(8, runs.Changed.Count(change => change.Kind == CellChangeKind.Records));
        var cell = runs.Changed.First();
        var stayer = Assert.Single(runs.Sections[0].Stayers(cell.Before, cell.After));
        Assert.Equal(("S1", Movement.Stayed, Cause.ChangedResult), (stayer.Subject, stayer.Movement, stayer.Cause));
    }

    [Fact]
    public void A_subject_who_leaves_the_denominator_reopens_the_cells_over_it()
    {
        var runs = Compare(adlb: Adlb.Replace("S2,ALT,Week 2,2025-01-16,,35,5,40,Y", "", StringComparison.Ordinal));

        Assert.Equal(
            CellChangeKind.Denominator,
            runs.Changed.Single(change => change.Key.Address is { Arm: "A", Baseline: "Normal", Category: "High" }).Kind
        );
        Assert.DoesNotContain(runs.Changed, change => change.Key.Address.Arm == "B");
    }

    [Fact]
    public void Another_spelling_of_the_same_number_is_no_change() =>
        Assert.Empty(Compare(adlb: Adlb.Replace(",62,5,40", ",62.0,5.00,40", StringComparison.Ordinal)).Changed);

    [Fact]
    public void A_summary_shows_a_changed_statistic_and_a_changed_level()
    {
        const string Table =
            "'type': 'summary', 'dataset': 'adsl', 'blocks': [{'type': 'continuous', 'variable': 'AGE'}, {'type': 'categorical', 'variable': 'SEX'}]";
        var runs = Compare(adsl: Adsl.Replace("Y,F,40", "Y,M,44", StringComparison.Ordinal), table: Table);

        var mean = runs.Changed.Single(change => change.Key.Address is { Arm: "A", Category: "Mean" });
        Assert.Equal((CellChangeKind.Figure, 45.0, 47.0), (mean.Kind, mean.Before!.Value, mean.After!.Value));
        Assert.Equal(["S1 entered >M: changed result", "S1 left >F: changed result"], runs.InnerMoves());
    }

    [Fact]
    public void A_recoded_event_is_the_same_record()
    {
        const string Events = "USUBJID,AETERM,ASTDT,AEDECOD\nS1,sore head,2025-01-05,Pain\nS1,rash,2025-01-09,Rash";
        var plan = PlanOf("'type': 'summary', 'dataset': 'adae', 'blocks': [{'type': 'categorical', 'variable': 'AEDECOD'}]");
        var later = Events.Replace("Pain", "Headache", StringComparison.Ordinal) + "\nS2,rash,2025-02-01,Rash";
        var runs = new TwoRuns(
            plan,
            new([Dataset("adsl", Adsl), Dataset("adae", Events)]),
            plan,
            new([Dataset("adsl", Adsl), Dataset("adae", later)])
        );

        Assert.Equal(
            ["S1 entered >Headache: changed result", "S1 left >Pain: changed result", "S2 entered >Rash: new record"],
            runs.InnerMoves()
        );
    }

    private static Plan PlanOf(string table) =>
        Plan(
            $"{{'population': {{'dataset': 'adsl', 'where': [{{'column': 'SAFFL', 'in': ['Y']}}]}}, 'tables': [{{'id': 't', {table}}}]}}"
        );

    private static TwoRuns Compare(string adlb = Adlb, string adsl = Adsl, string table = Highest, string? laterTable = null) =>
        new(
            PlanOf(table),
            new DataCut([Dataset("adsl", Adsl), Dataset("adlb", Adlb)]),
            PlanOf(laterTable ?? table),
            new DataCut([Dataset("adsl", adsl), Dataset("adlb", adlb)])
        );
}
