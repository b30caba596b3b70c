using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Tests.Support;

namespace ShiftReview.Core.Tests.Planning;

public class SafetyPresetsTests
{
    private const string Header = "USUBJID,PARAMCD,AVISITN,ABLFL,ONTRTFL,AVAL,AVALU,ANRLO,ANRHI\n";

    [Fact]
    public void Liver_tests_bring_grades_outliers_and_Hys_law_and_the_notes_say_what_is_left_out()
    {
        var plan = Plan(Header + "S1,ALT,1,,Y,200,U/L,5,40\nS1,BILI,1,,Y,50,umol/L,3,21\nS1,TSH,1,,Y,2,mU/L,1,4");

        Assert.Equal(["emergent", "grade-high", "outliers", "hys-law"], SafetyTables(plan));
        Assert.Equal(["TSH"], plan.Table("grade-high").Where[^1].NotIn);
        Assert.Empty(plan.Table("hys-law").Where);
        Assert.Contains(plan.Notes, note =>
            note.StartsWith("Not graded for high", StringComparison.Ordinal) && note.Contains("TSH")
        );
        Assert.Contains(plan.Notes, note => note.StartsWith("No low grade shifts", StringComparison.Ordinal));
    }

    [Fact]
    public void An_unknown_unit_and_a_missing_test_each_cost_their_tables()
    {
        var plan = Plan(Header + "S1,ALB,1,,Y,40,stone,35,50");

        Assert.Equal(["emergent"], SafetyTables(plan));
        Assert.Contains("No Hy's law table for adlb: it has no ALT or AST.", plan.Notes);
    }

    [Fact]
    public void Supplied_grades_are_used_for_any_test()
    {
        var plan = Plan("USUBJID,PARAMCD,AVISITN,ABLFL,ATOXGRL\nS1,ODD,0,Y,0\nS1,ODD,1,,2");

        Assert.Equal(["grade-low"], SafetyTables(plan));
        Assert.Equal(FlagSource.Supplied, ((ShiftTablePlan)plan.Table("grade-low")).Flags);
    }

    [Fact]
    public void Without_baseline_records_a_supplied_baseline_category_still_gives_the_emergent_table() =>
        Assert.Equal(
            ["emergent"],
            SafetyTables(Plan("USUBJID,PARAMCD,AVISIT,AVAL,ANRHI,ANRIND,BNRIND\nS1,ALT,Week 4,50,40,HIGH,NORMAL"))
        );

    private static IEnumerable<string> SafetyTables(Plan plan) =>
        plan
            .Tables.Select(table => table.Id)
            .Where(id => id is "emergent" or "grade-high" or "grade-low" or "outliers" or "hys-law");

    /// <summary>Also shows that the plan runs.</summary>
    private static Plan Plan(string adlb)
    {
        var cut = new DataCut([TestStudy.Dataset("adlb", adlb)]);
        var plan = AutomaticPlan.For(cut);
        Assert.Equal(plan.Tables.Count, new Analysis(plan, cut).Run().Tables.Count);
        return plan;
    }
}
