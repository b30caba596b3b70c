using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using static ShiftReview.Core.Tests.Preparation.Shaped;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Preparation;

public class PreparerTests
{
    [Fact]
    public void Warnings_and_footnotes_name_the_file_s_own_headers()
    {
        var table = Count(
            """
            {'datasets': [{'name': 'lab', 'from': ['export'], 'baselineIsFirst': true,
                           'columns': {'subject': 'Patient', 'arm': 'Group', 'parameter': 'Test', 'category': 'Mark'}}],
             'tables': [{'id': 't', 'type': 'shift', 'dataset': 'lab'}]}
            """,
            Dataset("export", "Patient,Group,Test,Visit,Mark\n1,A,ALT,Week 2,N\n1,A,ALT,Week 4,odd")
        );

        Assert.Contains("Mark \"odd\" fits no level", table.Warnings);
        Assert.Contains("by Group.", table.Footnotes);
        Assert.Contains("as supplied in Mark. Baseline is the subject's first result.", table.Footnotes);
    }

    [Fact]
    public void Stacked_wide_sheets_keep_a_fixed_row_order_and_point_at_their_source()
    {
        var lab = Prepared(
            "'from': ['b', 'a'], 'columns': {'subject': 'Id'}, 'tests': [{'column': 'K'}, {'column': 'ALT'}]",
            Dataset("a", "Id,ALT,K,Note\n1,20,4,x\n2,,,y\n3,30,,z"),
            Dataset("b", "K,Id,ALT\n5,9,90")
        );

        Assert.Equal(["K", "ALT", "K", "ALT", "ALT"], Values(lab, "PARAMCD"));
        Assert.Equal(["5", "90", "4", "20", "30"], Values(lab, "AVAL"));
        Assert.Equal(["", "", "x", "x", "z"], Values(lab, "Note"));
        Assert.Equal(
            [new("b", 1), new("b", 1), new("a", 1), new("a", 1), new SourceRow("a", 3)],
            Enumerable.Range(0, lab.RowCount).Select(lab.Source)
        );
    }

    [Fact]
    public void A_new_column_is_reported_whatever_the_visits_are_called()
    {
        var lab = Prepared(
            "'from': ['a'], 'columns': {'subject': 'Patient', 'parameter': 'Test'}, 'visitColumns': ['Before', 'After']",
            Dataset("a", "Patient,Test,Before,After,Later\n1,ALT,20,62,48.5\n2,ALT,21,30,33")
        );

        Assert.Contains("not in the mapping and were not counted (Later)", Assert.Single(lab.Warnings));
    }

    [Fact]
    public void A_column_that_has_a_CDISC_name_but_not_the_role_is_kept_aside()
    {
        var lab = Prepared("'from': ['a'], 'columns': {'value': 'SI', 'category': ''}", Dataset("a", "AVAL,SI,ANRIND\n1,2,H"));
        Assert.Equal(["AVAL (as uploaded)", "SI", "ANRIND (as uploaded)", "AVAL"], lab.ColumnNames);
        Assert.Equal(["2"], Values(lab, "AVAL"));
    }

    [Theory]
    [InlineData("Normal", "Normal,,,Normal,Z")]
    [InlineData("by-range", "Normal,,,High,Z")]
    public void A_blank_flag_is_never_normal_without_a_result_and_a_range(string blank, string expected)
    {
        var lab = Prepared(
            $"'from': ['a'], 'columns': {{'value': 'R', 'category': 'F'}}, 'range': 'N', 'categories': {{'': '{blank}'}}",
            Dataset("a", "R,N,F\n4,3-5,\nClotted,3-5,\n4,,\n6,3-5,\n4,3-5,Z")
        );
        Assert.Equal(expected.Split(','), Values(lab, "ANRIND"));
    }

    [Fact]
    public void A_result_at_a_one_sided_limit_is_normal_and_is_reported_like_a_range_that_cannot_be_read()
    {
        var lab = Dataset(
            "lab",
            "Patient,Visit,Test,Result,Ref Range\n1,Baseline,ALT,20,<40\n1,Week 4,ALT,40,<40\n1,Week 8,ALT,50,see note"
        );
        var table = Table(Automatic(lab), "by-visit", lab);
        var warnings = string.Join('\n', table.Analysis.Run(cancellation: TestContext.Current.CancellationToken).Warnings);

        Assert.Equal(["Week 4: Normal>Normal 1"], table.Shifts());
        Assert.Contains("1 result exactly at a one-sided limit (\"<40\")", warnings);
        Assert.Contains("1 result with a range that cannot be read in column Ref Range (\"see note\")", warnings);
    }

    [Fact]
    public void A_visit_that_the_mapping_does_not_list_is_placed_by_its_name_with_a_warning()
    {
        var lab = Prepared(
            "'from': ['a'], 'visits': ['Day 1', 'Week 4', 'Follow-up']",
            Dataset("a", "VISIT\nFollow-up\nWeek 12\nWEEK 4\nDay 1")
        );
        Assert.Equal(["4", "3", "2", "1"], Values(lab, "AVISITN"));
        Assert.Contains("Week 12 after Week 4", Assert.Single(lab.Warnings));
    }

    [Fact]
    public void A_visit_before_the_mapped_baseline_is_not_post_baseline_even_for_a_subject_who_missed_it()
    {
        var lab = Dataset(
            "lab",
            "Patient,Visit,Test,Result,ULN\n1,V1,ALT,90,40\n1,V2,ALT,20,40\n1,V3,ALT,50,40\n2,V1,ALT,90,40\n2,V3,ALT,20,40"
        );
        var plan = AutomaticPlan.For(
            new DataCut([lab]),
            new Mapping { Datasets = [Confirmed(lab).Datasets[0] with { BaselineVisit = "V2" }] }
        );
        var emergent = Table(plan, "emergent", lab);

        Assert.Equal(["V3: Normal>High 1"], Table(plan, "by-visit", lab).Shifts());
        Assert.Equal("1", emergent.Subjects("", "", "High"));
    }

    [Fact]
    public void With_only_dates_and_times_the_first_result_is_baseline()
    {
        var lab = Dataset(
            "lab",
            "Patient,Date,Time,Test,Result,ULN\n1,2025-01-01,1:30 PM,ALT,90,40\n1,2025-01-01,9:00 AM,ALT,20,40\n1,2024-12-01,,ALT,,40"
        );
        Assert.Equal(["Normal>High 1"], Table(Confirmed(lab), "highest", lab).Shifts());
    }

    [Fact]
    public void Sites_and_specimens_keep_apart_what_shares_a_name()
    {
        var lab = Prepared(
            "'from': ['a'], 'columns': {'subject': 'Id', 'parameter': 'Test'}, 'site': 'Site', 'splitTestsBy': 'Fluid'",
            Dataset("a", "Site,Id,Test,Fluid\n1,01,Glucose,Serum\n2,01,Glucose,Urine\n2,01,ALT,Serum")
        );
        Assert.Equal(["1-01", "2-01", "2-01"], Values(lab, "USUBJID"));
        Assert.Equal(["Glucose, Serum", "Glucose, Urine", "ALT"], Values(lab, "PARAMCD"));
    }

    [Theory]
    [InlineData("lab_2025-04")]
    [InlineData("final transfer")]
    public void The_next_cut_reuses_the_mapping_under_another_file_name(string name)
    {
        var table = Table(Automatic(Dataset("lab_2025-03", Export)), "by-visit", Dataset(name, Export));
        var (section, cell) = table.Cells.First(each => each.Cell is { Kind: Results.CellKind.Count, N: > 0 });

        Assert.Equal(Expected, Lines(table));
        Assert.Equal(
            name,
            table.Analysis.Describe(table.Result.Outline, cell, section.MembersOf(cell).First()).Record!.Source.Dataset
        );
        Assert.Contains(
            $"{name}.csv was read in place of \"lab_2025-03\"",
            table.Analysis.Run(cancellation: TestContext.Current.CancellationToken).Warnings[0]
        );
    }

    [Fact]
    public void A_CDISC_file_with_a_new_date_in_its_name_is_found_too()
    {
        const string Adlb = "USUBJID,PARAMCD,AVISIT,AVAL,ANRHI\n1,ALT,Baseline,20,40\n1,ALT,Week 4,50,40";
        var plan = Automatic(Dataset("adlb_15mar2025", Adlb));
        Assert.Equal(["Week 4: Normal>High 1"], Table(plan, "by-visit", Dataset("adlb_02apr2025", Adlb)).Shifts());
        Assert.Contains("not among the files", Refusal(() => Table(plan, "by-visit", Dataset("advs_02apr2025", Adlb))));
    }

    [Fact]
    public void No_file_stands_in_when_two_could() =>
        Assert.Contains(
            "not among the files",
            Refusal(() =>
                Table(
                    Automatic(Dataset("lab_2025-03", Export)),
                    "by-visit",
                    Dataset("lab_2025-04", Export),
                    Dataset("lab_2025-05", Export)
                )
            )
        );

    [Fact]
    public void A_test_that_is_new_in_a_wide_sheet_is_reported()
    {
        var lab = Prepared(
            "'from': ['a'], 'columns': {'subject': 'Id'}, 'tests': [{'column': 'ALT'}]",
            Dataset("a", "Id,ALT,AST (U/L)\n1,20,30")
        );
        Assert.Contains("AST (U/L)", Assert.Single(lab.Warnings));
    }

    [Theory]
    [InlineData("'from': ['a'], 'columns': {'value': 'Reslt'}", "Did you mean \"Result\"?")]
    [InlineData("'from': ['a', 'A']", "twice")]
    [InlineData("'from': []", "no file")]
    [InlineData("'from': ['a'], 'baselineVisit': 'Day 2'", "Did you mean \"Day 1\"?")]
    [InlineData("'from': ['a'], 'range': 'Result', 'tests': [{'column': 'Result'}]", "under \"tests\"")]
    public void A_mapping_that_does_not_fit_is_refused(string mapping, string words) =>
        Assert.Contains(words, Refusal(() => Prepared(mapping, Dataset("a", "VISIT,Result\nDay 1,4"))));

    [Fact]
    public void A_reader_keeps_the_columns_that_a_mapping_names()
    {
        var lab = Dataset("lab", Export);
        var used = ColumnsUsed.By(Automatic(lab));
        Assert.All(lab.ColumnNames, name => Assert.True(used(name), name));
    }

    private static Dataset Prepared(string mapping, params Dataset[] files) =>
        new Analysis(
            Plan($"{{'datasets': [{{'name': 'lab', {mapping}}}], 'tables': [{{'id': 't', 'type': 'shift', 'dataset': 'lab'}}]}}"),
            new DataCut(files)
        ).Data.Datasets.Single();

    private static IEnumerable<string> Values(Dataset dataset, string column) =>
        Enumerable.Range(0, dataset.RowCount).Select(dataset.Find(column)!.Text);
}
