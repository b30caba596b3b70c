using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Tests.Summaries;
using ShiftReview.Core.Tests.Support;
using static ShiftReview.Core.Tests.Summaries.SummaryStudy;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Planning;

public class SummaryPresetsTests
{
    [Fact]
    public void Demographics_has_a_Missing_row_only_where_someone_has_no_value() =>
        Assert.Equal(
            ["Age", "n", "Mean", "SD", "Median", "Min", "Max", "Sex", "F", "M", "Race", "Asian", "Black", "White", "Missing"],
            Counted("demographics", Adsl).Labels()
        );

    [Fact]
    public void Disposition_has_the_status_and_the_reasons() =>
        Assert.Equal(
            [
                "End of study status",
                "  COMPLETED|1 (50.0)",
                "  DISCONTINUED|1 (50.0)",
                "Reason for leaving the study|1 (50.0)",
                "  Death|1 (50.0)",
            ],
            Counted("disposition", Dataset("adsl", "USUBJID,EOSSTT,DCSREAS\nS1,COMPLETED,\nS2,DISCONTINUED,Death")).Rows()
        );

    [Fact]
    public void Leaving_with_no_reason_is_Missing_and_completing_is_not() =>
        Assert.Equal(
            "  Missing|1 (33.3)",
            Counted(
                    "disposition",
                    Dataset("adsl", "USUBJID,EOSSTT,DCSREAS\nS1,COMPLETED,\nS2,DISCONTINUED,Death\nS3,DISCONTINUED,")
                )
                .Rows()[^1]
        );

    [Fact]
    public void Completing_is_no_reason_for_leaving() =>
        Assert.Equal(
            ["Completed study|1 (50.0)", "Reason for leaving the study|1 (50.0)", "  DEATH|1 (50.0)"],
            Counted("disposition", Dataset("adsl", "USUBJID,DCDECOD\nS1,COMPLETED\nS2,DEATH")).Rows()
        );

    [Fact]
    public void Adverse_events_are_treatment_emergent_with_the_commonest_first()
    {
        var table = Counted("adverse-events", Adsl, Adae);
        Assert.Equal(["Any adverse event", "Skin", "Rash", "Itch", "Gut", "Nausea"], table.Labels());
        Assert.Equal("Any adverse event|1 (33.3)|3|2 (66.7)|3|3 (50.0)|6", table.Rows()[0]);
    }

    [Fact]
    public void Events_with_no_term_have_a_row() =>
        Assert.Equal(
            ["Any adverse event", "Rash", "Not coded"],
            Counted("adverse-events", Adsl, Dataset("adae", "USUBJID,AEDECOD\nS1,Rash\nS2,")).Labels()
        );

    [Fact]
    public void Without_a_population_only_laboratory_categories_are_offered() =>
        Assert.Equal(["categories"], SummaryPresets.For(new StudyShape(new DataCut([Adlb, Adae]))).Select(table => table.Id));

    private static CountedTable Counted(string id, params Dataset[] datasets)
    {
        var plan = AutomaticPlan.For(new DataCut(datasets));
        return Count(PlanJson.Write(plan with { Tables = [plan.Table(id)] }), datasets);
    }
}
