using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Shifts;

/// <summary>Files with no dates and no visit numbers. A record is written as its visit, its baseline flag and its result.</summary>
public class VisitNameTests
{
    [Theory]
    [InlineData("Induction,Y,20|Consolidation,,50")]
    [InlineData("Visit 1,,5|Visit 2,Y,20|Week 4,,50")]
    [InlineData("Randomisation,Y,20|Week 4,,5|Week 8,,50")]
    [InlineData("Baseline,Y,20|Unscheduled,,5|Week 8,,50")]
    public void The_file_orders_visits_whose_names_do_not(string records) =>
        Assert.Equal(["Normal>High S1"], Shift(Adlb("ABLFL", records), "'timepoint': 'last'").Shifts());

    [Theory]
    [InlineData("Baseline,Y,20|Screening,,5|Week 12,,50|Week 4,,30")]
    [InlineData("Cycle 10,,50|Cycle 2,,30|Screening,Y,20")]
    [InlineData("Visit 1,Y,20|Visit 10,,50|Visit 2,,30")]
    public void Names_order_visits_that_the_file_has_sorted_by_alphabet(string records) =>
        Assert.Equal(["Normal>High S1"], Shift(Adlb("ABLFL", records), "'timepoint': 'last'").Shifts());

    [Theory]
    [InlineData("Baseline,,20|Week 4,,50|Maintenance Baseline,,5")]
    [InlineData("Core Baseline,,20|Week 4,,50|Extension Baseline,,5")]
    [InlineData("Baseline,,5|Baseline retest,,20|Week 4,,50")]
    [InlineData("OLE Baseline,,20|Week 4,,50")]
    public void A_later_period_s_baseline_visit_is_not_the_study_s(string records) =>
        Assert.Contains("Week 4: Normal>High S1", Shift(Adlb("NOTE", records)).Shifts());

    [Theory]
    [InlineData("emergent", "High")]
    [InlineData("outliers", "Level 1")]
    public void Safety_tables_need_no_baseline_when_every_visit_is_plainly_later(string type, string category)
    {
        var plan = $"{{'tables': [{{'id': 't', 'type': '{type}', 'dataset': 'adlb'}}]}}";

        var table = Count(plan, Dataset("adlb", Adlb("NOTE", "Week 4,,130")));

        Assert.Equal("S1", table.Subjects("", "", category));
        Assert.Contains("has no baseline results", table.Warnings);
        Assert.Contains(
            "cannot tell which records",
            Refusal(() => Count(plan, Dataset("adlb", Adlb("NOTE", "Visit 1,,130|Week 4,,20"))))
        );
    }

    private static string Adlb(string flag, string records) =>
        $"USUBJID,PARAMCD,ANRLO,ANRHI,AVISIT,{flag},AVAL\n"
        + string.Join('\n', records.Split('|').Select(record => $"S1,ALT,10,40,{record}"));
}
