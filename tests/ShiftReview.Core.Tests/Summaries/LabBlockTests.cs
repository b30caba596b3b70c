using ShiftReview.Core.Layout;
using ShiftReview.Core.Results;
using static ShiftReview.Core.Tests.Summaries.SummaryStudy;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Summaries;

public class LabBlockTests
{
    private const string OnlyP = "'layout': {'arms': ['P'], 'totalArm': false}";

    [Fact]
    public void Each_visit_has_those_at_it_those_tested_and_one_category_a_subject()
    {
        var table = Summary("{'type': 'lab-categories'}", Adlb, OnlyP);
        Assert.Equal(["|P (N=3)", "Visit|At visit|Tested|Low|Normal|High"], table.Pages()[0].Header());
        Assert.Equal(
            [
                "Baseline|1|1|0 (0.0)|1 (100.0)|0 (0.0)",
                "Week 2|3|2|0 (0.0)|1 (50.0)|1 (50.0)",
                "Week 10|1|1|0 (0.0)|1 (100.0)|0 (0.0)",
            ],
            table.Rows()
        );
        Assert.Equal(
            [new("", "ALT", "Alanine", "Liver"), new SectionHeading("", "K", "Potassium", "Salts")],
            table.Result.Sections.Select(section => section.Heading)
        );
        Assert.Single(table.Pages(new LayoutFilter(Visits: ["Week 2"]))[0].Blocks);
    }

    [Theory]
    [InlineData("'flags': 'derived'", "Week 2", "Low", "S2")]
    [InlineData("'unscheduled': true", "Unscheduled", "High", "S2")]
    [InlineData("'timepoint': 'highest'", "", "High", "S1 S2")]
    [InlineData(
        "'scale': {'from': 'range', 'levels': [{'label': 'Not high', 'values': ['Low', 'Normal']}, 'High']}",
        "Week 2",
        "Not high",
        "S2"
    )]
    [InlineData("'baseline': {'visit': 'Week 2'}", "Baseline", "High", "S1")]
    [InlineData("'where': [{'column': 'SEX', 'in': ['M']}]", "Baseline", "Total", "S4")]
    public void It_takes_the_settings_of_a_shift_table(string settings, string visit, string category, string subjects)
    {
        var table = Summary($"{{'type': 'lab-categories', {settings}}}", Adlb);
        Assert.Equal(subjects, table.Ids(table.Of("categories", category, visit: visit)));
    }

    [Fact]
    public void It_can_go_down_the_page_over_the_population() =>
        Assert.Equal(
            ["Baseline", "  At visit|1", "  Tested|1", "  Low|0 (0.0)", "  Normal|1 (33.3)"],
            Summary("{'type': 'lab-categories', 'presentation': 'vertical', 'denominator': 'population'}", Adlb, OnlyP).Rows()[
                ..5
            ]
        );

    [Fact]
    public void It_needs_no_baseline()
    {
        var table = Summary(
            "{'type': 'lab-categories'}",
            Dataset("adlb", "USUBJID,PARAMCD,AVISIT,ANRIND\nS1,ALT,Week 1,HIGH"),
            OnlyP
        );
        Assert.Equal(["Week 1|1|1|0 (0.0)|0 (0.0)|1 (100.0)"], table.Rows());
    }

    [Theory]
    [InlineData("S1", "Week 2", "Counted in P as High at Week 2.")]
    [InlineData("S4", "Baseline", "Counted in D as High at Baseline.")]
    [InlineData("S3", "Week 2", "In the N of P but not tested: there is no result of this test at Week 2.")]
    [InlineData("S4", "Week 2", "In the N of D but not tested: no result at Week 2 can be classified.")]
    [InlineData("S5", "Week 2", "In the N of D but not tested: there is no record of any test at Week 2.")]
    public void A_subject_is_told_why_they_are_not_tested(string subject, string visit, string verdict) =>
        Assert.Equal(
            verdict,
            Summary("{'type': 'lab-categories'}", Adlb)
                .Analysis.Explain(new CellAddress("t", "categories", Parameter: "ALT", Visit: visit), subject)
                .Verdict
        );

    [Fact]
    public void A_shift_block_has_the_cells_of_the_shift_table_under_another_block()
    {
        const string Settings = "'timepoint': 'highest', 'denominator': 'baseline', 'missing': 'show', 'test': 'cmh'";
        var summary = Summary($"{{'type': 'lab-categories'}}, {{'type': 'shift', {Settings}}}", Adlb, OnlyP);
        var shift = Count(
            $"{{'population': {{'dataset': 'adsl'}}, 'tables': [{{'id': 't', 'type': 'shift', 'dataset': 'adlb', {Settings}}}]}}",
            Adlb,
            Adsl
        );
        Assert.Equal(Figures(shift, ""), Figures(summary, "shift"));
        Assert.Contains("    Normal to High|1 (100.0)|", summary.Rows());

        static IEnumerable<object> Figures(Support.CountedTable table, string block) =>
            table
                .Cells.Where(each => each.Cell.Kind != CellKind.Header && each.Cell.Address.Block == block)
                .Select(each =>
                    (object)(each.Cell.Address with { Block = "" }, table.Ids(each), each.Section.DenominatorOf(each.Cell)?.N)
                );
    }

    [Fact]
    public void A_mean_takes_one_value_a_subject_and_opens_those_values()
    {
        var table = Summary(
            "{'type': 'continuous', 'variable': 'CHG', 'by': ['PARAMCD', 'AVISIT'], 'statistics': ['mean']}",
            Adlb
        );
        Assert.Equal(["S1 30"], table.Results(table.Of("CHG", "Mean", group: "ALT / Week 2")));
        Assert.Contains("several values in 1 case", table.Warnings);
        Assert.Equal(
            ["CHG", "Alanine / Baseline", "Alanine / Week 2", "Alanine / Unscheduled", "Alanine / Week 10", "Potassium / Week 2"],
            table.Labels().Where(label => label != "Mean")
        );
    }

    [Fact]
    public void A_large_table_by_parameter_has_a_section_for_each_and_keeps_its_addresses()
    {
        var rows = Enumerable.Range(0, 110).Select(test => $"S1,T{test},Test {test},Liver,HIGH");
        var table = Categorical(
            "ANRIND",
            "'by': ['PARAMCD']",
            Dataset("adlb", "USUBJID,PARAMCD,PARAM,PARCAT1,ANRIND\n" + string.Join('\n', rows))
        );
        var (section, cell) = table.Of("ANRIND", "HIGH", group: "T7");
        Assert.Equal(
            (110, new SectionHeading("", "T7", "Test 7", "Liver"), ""),
            (table.Result.Sections.Count, section.Heading, cell.Address.Parameter)
        );
        Assert.Equal("|P (N=3)|D (N=3)|Total (N=6)", table.Pages()[0].Header()[0]);
    }
}
