using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Tests.Support;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Planning;

public class AutomaticPlanTests
{
    private static readonly Dataset Adsl = Dataset(
        "adsl",
        "USUBJID,TRT01P,TRT01A,SAFFL\nS1,Placebo,Drug,Y\nS2,Drug,Drug,N\nS3,Screen Failure,Screen Failure,Y"
    );

    private static readonly Dataset Adlb = Dataset(
        "adlb",
        """
        USUBJID,PARAMCD,AVISIT,AVISITN,ABLFL,ONTRTFL,DTYPE,AVAL,ANRHI
        S1,ALT,Baseline,0,Y,,,20,40
        S1,ALT,Week 4,4,,Y,,30,40
        S1,ALT,Follow-up,9,,,,90,40
        S1,ALT,POST-BASELINE MAXIMUM,9998,,Y,MAXIMUM,30,40
        S2,ALT,Baseline,0,Y,,,20,40
        S2,ALT,Week 4,4,,Y,,90,40
        """
    );

    [Fact]
    public void A_made_up_visit_is_kept_out_even_where_only_other_copies_have_a_derivation_type()
    {
        var cut = new DataCut([
            Dataset(
                "adlb",
                """
                USUBJID,TRTA,PARAMCD,AVISIT,AVISITN,ABLFL,AVAL,ANRHI,DTYPE
                S1,A,ALT,Baseline,0,Y,20,40,
                S1,A,ALT,Week 4,4,,50,40,
                S1,A,ALT,Week 8,8,,50,40,LOCF
                S1,A,ALT,POST-BASELINE MAXIMUM,99,,50,40,
                """
            ),
        ]);
        var analysis = new Analysis(AutomaticPlan.For(cut), cut);
        var table = analysis.Count("by-visit", TestContext.Current.CancellationToken);

        Assert.Equal(["Week 4: Normal>High S1"], new Support.CountedTable(analysis, table).Shifts());
    }

    [Fact]
    public void It_takes_the_safety_population_in_the_actual_arm() =>
        Assert.Equal([new("S1", "Drug")], Counted("by-visit", Adlb, Adsl).Result.Outline.Subjects);

    [Fact]
    public void By_visit_tables_leave_out_copied_visits() =>
        Assert.Equal(["Week 4: Normal>Normal S1", "Follow-up: Normal>High S1"], Counted("by-visit", Adlb, Adsl).Shifts());

    [Fact]
    public void Period_tables_keep_to_the_time_on_treatment() =>
        Assert.Equal(["Normal>Normal S1"], Counted("highest", Adlb, Adsl).Shifts());

    [Fact]
    public void Each_baseline_type_gets_its_own_tables()
    {
        var adlb = Dataset(
            "adlb",
            "USUBJID,PARAMCD,AVISIT,BASETYPE,BNRIND,ANRIND\nS1,ALT,Week 20,STUDY,NORMAL,HIGH\nS1,ALT,Week 20,EXTENSION,HIGH,HIGH"
        );
        Assert.Equal(["Week 20: Normal>High S1"], Counted("by-visit-study", adlb).Shifts());
        Assert.Equal(["Week 20: High>High S1"], Counted("by-visit-extension", adlb).Shifts());
    }

    [Fact]
    public void A_missing_column_is_named_with_those_found()
    {
        var message = Refusal(() =>
            AutomaticPlan.For(new DataCut([Adsl, Dataset("adlb", "PARAMCD,AVISIT,AVAL,COLOUR\nALT,Week 4,20,Red")]))
        );
        Assert.Contains("USUBJID", message);
        Assert.Contains("PARAMCD, AVISIT, AVAL, COLOUR", message);
    }

    [Fact]
    public void A_reader_may_skip_only_columns_that_the_plan_cannot_touch()
    {
        var used = ColumnsUsed.By(
            Plan(
                "{'population': {'arm': 'GROUP'}, 'tables': [{'id': 't', 'type': 'shift', 'dataset': 'adlb', 'columns': {'category': 'AVALCAT1'}}]}"
            )
        );
        Assert.Equal(
            ["usubjid", "GROUP", "GROUPN", "BASECAT1"],
            new[] { "usubjid", "GROUP", "GROUPN", "BASECAT1", "STUDYID", "CHG" }.Where(used)
        );
    }

    private static CountedTable Counted(string id, params Dataset[] datasets)
    {
        var cut = new DataCut(datasets);
        var analysis = new Analysis(PlanJson.Parse(PlanJson.Write(AutomaticPlan.For(cut)), "plan.json"), cut);
        return new CountedTable(analysis, analysis.Run().Tables.Single(table => table.Outline.Id == id));
    }
}
