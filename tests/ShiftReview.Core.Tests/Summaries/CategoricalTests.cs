using ShiftReview.Core.Datasets;
using ShiftReview.Core.Results;
using static ShiftReview.Core.Tests.Summaries.SummaryStudy;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Summaries;

public class CategoricalTests
{
    [Fact]
    public void Arms_are_in_numeric_order_and_percentages_are_of_the_population()
    {
        var table = Categorical("SEX");
        Assert.Equal(["|P (N=3)|D (N=3)|Total (N=6)"], table.Pages()[0].Header());
        Assert.Equal(["SEX", "  F|2 (66.7)|0 (0.0)|2 (33.3)", "  M|1 (33.3)|3 (100.0)|4 (66.7)"], table.Rows());
    }

    [Fact]
    public void Listed_levels_have_their_own_labels_and_keep_zero_rows_and_the_rest_are_reported()
    {
        var table = Categorical("RACE", "'levels': ['Other', {'label': 'Not white', 'values': ['asian', 'BLACK']}]");
        Assert.Equal(["RACE", "  Other|0 (0.0)|0 (0.0)|0 (0.0)", "  Not white|1 (33.3)|1 (33.3)|2 (33.3)"], table.Rows());
        Assert.Contains("\"White\" (3 records)", table.Warnings);
        Assert.Contains("\"White\" (3 records)", table.Footnotes);
        Assert.Equal("S1 S2 S4", table.Ids(table.Of("RACE", "Unclassifiable result")));
    }

    [Fact]
    public void Levels_can_be_bands()
    {
        var table = Categorical("AGE", "'levels': [{'label': 'Young', 'lte': 50}, {'label': 'Old', 'gt': 50}]");
        Assert.Equal(["S1 S2 S4", "S3 S5"], new[] { "Young", "Old" }.Select(level => table.Ids(table.Of("AGE", level))));
    }

    [Fact]
    public void Missing_holds_subjects_with_no_value_and_those_with_no_record()
    {
        Assert.Equal("  Missing|0 (0.0)|1 (33.3)|1 (16.7)", Categorical("RACE", "'missing': 'show'").Rows()[^1]);
        var events = Categorical("AESEV", "'missing': 'show'", Adae);
        Assert.Equal("S2 S3", events.Ids(events.Of("AESEV", "Missing")));
    }

    [Fact]
    public void Missing_holds_a_subject_whose_event_is_filtered_out_though_nobody_has_two_events()
    {
        var adae = Dataset("adae", "USUBJID,AESEV,TRTEMFL\nS1,Mild,Y\nS2,Mild,");
        var table = Categorical("AESEV", "'missing': 'show', 'where': [{'column': 'TRTEMFL', 'in': ['Y']}]", adae);
        Assert.Equal("S2 S3 S4 S5 S6", table.Ids(table.Of("AESEV", "Missing")));
    }

    [Fact]
    public void Missing_leaves_out_subjects_whom_the_block_is_not_about()
    {
        var reasons = Categorical("WHY", "'missing': 'show', 'where': [{'column': 'DONE', 'in': ['N']}]");
        Assert.Equal("S3", reasons.Ids(reasons.Of("WHY", "Missing")));

        var bySex = Categorical("RACE", "'missing': 'show', 'by': ['SEX']");
        Assert.Equal(["", "S5"], new[] { "F", "M" }.Select(sex => bySex.Ids(bySex.Of("RACE", "Missing", group: sex))));
    }

    [Theory]
    [InlineData("population", 6)]
    [InlineData("group", 4)]
    [InlineData("evaluable", 3)]
    public void The_denominator_is_a_cell_that_can_be_opened(string denominator, int expected)
    {
        var (section, cell) = Categorical("RACE", $"'by': ['SEX'], 'denominator': '{denominator}'")
            .Of("RACE", "White", group: "M");
        Assert.Equal(expected, section.DenominatorOf(cell)!.N);
    }

    [Theory]
    [InlineData("listed", "Black White Other Asian")]
    [InlineData("count-descending", "White Black Asian Other")]
    [InlineData("count-ascending", "Other Black Asian White")]
    [InlineData("name-ascending", "Asian Black Other White")]
    [InlineData("name-descending", "White Other Black Asian")]
    public void Levels_have_five_orders_and_Missing_stays_last(string order, string expected) =>
        Assert.Equal(
            $"RACE {expected} Missing",
            string.Join(
                ' ',
                Categorical("RACE", $"'levels': ['Black', 'White', 'Other', 'Asian'], 'missing': 'show', 'order': '{order}'")
                    .Labels()
            )
        );

    [Theory]
    [InlineData("X", "Week 10/week 2/Week 2", "Week 2/Week 10")]
    [InlineData("X", "1.25/-2/-10/1.5", "-10/-2/1.25/1.5")]
    [InlineData("X", ">80/65-80/<65", "<65/65-80/>80")]
    [InlineData("X,XN", "Severe,3/Mild,1/Absent,9", "Mild/Severe/Absent")]
    public void Found_levels_are_in_the_order_that_a_reader_expects(string header, string values, string expected) =>
        Assert.Equal(
            expected,
            string.Join('/', Categorical("X", "'label': ''", Values(header, values)).Labels()),
            ignoreCase: true
        );

    [Fact]
    public void Numbers_give_the_same_cells_as_text_and_as_numbers()
    {
        var text = Values("X", "4.0/4/2.50");
        var numbers = text with { Columns = [text.Columns[0], Column.FromNumbers("X", [4, 4, 2.5])] };
        Assert.Equal(["X", "2.5", "4"], Categorical("X", "", text).Labels());
        Assert.Equal(Addresses(numbers), Addresses(text));

        static IEnumerable<(CellAddress, int)> Addresses(Dataset data) =>
            Categorical("X", "'by': ['X']", data).Cells.Select(each => (each.Cell.Address, each.Cell.N));
    }

    [Fact]
    public void Values_that_are_the_tables_own_words_get_rows_of_their_own()
    {
        var table = Categorical("X", "'missing': 'show'", Values("X", "Total/Missing/p-value/Total (as recorded)"));
        Assert.Equal("S1", table.Ids(table.Of("X", "Total (as recorded)")));
        Assert.Equal("S2", table.Ids(table.Of("X", "Missing (as recorded)")));
        Assert.Equal("S5 S6", table.Ids(table.Of("X", "Missing")));
        Assert.Equal("S1 S2 S3 S4", table.Ids(table.Of("X", "Total")));
    }

    [Fact]
    public void Terms_nest_in_body_systems_with_subjects_once_and_events_beside_them() =>
        Assert.Equal(
            [
                "Skin|1 (33.3)|3|2 (66.7)|2|3 (50.0)|5",
                "  Rash|1 (33.3)|2|2 (66.7)|2|3 (50.0)|4",
                "  Itch|1 (33.3)|1|0 (0.0)|0|1 (16.7)|1",
                "Gut|0 (0.0)|0|2 (66.7)|2|2 (33.3)|2",
                "  Nausea|0 (0.0)|0|2 (66.7)|2|2 (33.3)|2",
            ],
            Categorical("AEDECOD", "'label': '', 'by': ['AEBODSYS'], 'order': 'count-descending', 'events': true", Adae).Rows()
        );

    [Fact]
    public void An_event_count_opens_its_subjects_with_the_events_of_each()
    {
        var table = Categorical("AEDECOD", "'events': true", Adae);
        Assert.Equal(["S1 2 events", "S4 1 event", "S6 1 event"], table.Results(table.Of("AEDECOD:events", "Rash")));
        Assert.Equal(["S1 3 events"], table.Results(table.Of("AEDECOD:events", "Total", "P")));
    }

    [Fact]
    public void A_short_scale_keeps_its_zero_rows_in_every_group() =>
        Assert.Equal(["SEX", "2", "F", "M", "10", "F", "M"], Categorical("SEX", "'by': ['SITE']").Labels());

    [Theory]
    [InlineData("every-level", "S1 S4 S5 S6", "S1")]
    [InlineData("highest-level", "S4 S5 S6", "S1")]
    [InlineData("last-record", "S1 S4 S5 S6", "")]
    public void A_subject_with_several_records_counts_as_the_block_says(string countAt, string mild, string severe)
    {
        var table = Categorical("AESEV", $"'levels': ['Mild', 'Severe'], 'countAt': '{countAt}'", Adae);
        Assert.Equal([mild, severe], new[] { "Mild", "Severe" }.Select(level => table.Ids(table.Of("AESEV", level))));
    }

    [Fact]
    public void A_block_can_read_another_dataset_that_the_tables_filter_does_not_touch()
    {
        var table = Summary(
            "{'type': 'categorical', 'id': 'women'}, {'type': 'categorical', 'variable': 'AEDECOD', 'dataset': 'adae'}",
            settings: "'where': [{'column': 'SEX', 'in': ['F']}]"
        );
        Assert.Equal("women|2 (66.7)|0 (0.0)|2 (33.3)", table.Rows()[0]);
        Assert.Equal(["S4 Nausea", "S5 Nausea"], table.Results(table.Of("AEDECOD", "Nausea")));
        Assert.Equal("adae", table.Analysis.CounterOf("t").DatasetOf(table.Of("AEDECOD", "Nausea").Cell.Address).Name);
    }

    [Theory]
    [InlineData("S1", "Skin", "Counted in P under Itch, Rash in Skin.")]
    [InlineData("S2", "Skin", "In the N of P but not counted: the subject has no record in Skin.")]
    [InlineData(
        "S5",
        "Gut",
        "In the N of D but not counted: no record in Gut passes the filter (TRTEMFL is blank, and the filter needs TRTEMFL = Y)."
    )]
    public void A_subject_is_told_where_they_are_or_why_nowhere(string subject, string group, string verdict)
    {
        var table = Categorical("AEDECOD", "'by': ['AEBODSYS'], 'where': [{'column': 'TRTEMFL', 'in': ['Y']}]", Adae);
        Assert.Equal(verdict, table.Analysis.Explain(new CellAddress("t", "AEDECOD", group), subject).Verdict);
    }

    [Fact]
    public void A_table_of_too_many_cells_is_refused()
    {
        var levels = string.Join(", ", Enumerable.Range(0, 1000).Select(level => $"'L{level}'"));
        var data = Dataset("wide", "USUBJID,X\n" + string.Join('\n', Enumerable.Range(0, 700).Select(group => $"S1,G{group}")));
        Assert.Contains("2,102,100 cells", Refusal(() => Categorical("X", $"'by': ['X'], 'levels': [{levels}]", data)));
    }

    [Theory]
    [InlineData("{'type': 'categorical', 'variable': 'SEKS'}", "Did you mean \"SEX\"")]
    [InlineData("{'type': 'categorical', 'variable': 'SEX', 'by': ['SITES']}", "Did you mean \"SITE\"")]
    [InlineData("{'type': 'categorical', 'variable': 'SEX', 'test': 'anova'}", "chi-square, fisher or cmh")]
    [InlineData("{'type': 'categorical', 'variable': 'AGE'}, {'type': 'continuous', 'variable': 'AGE'}", "its own id")]
    [InlineData("{'type': 'categorical', 'variable': 'SEX', 'placement': 'beside'}", "first block")]
    [InlineData("{'type': 'categorical', 'variable': 'SEX', 'format': {'gap': -1}}", "from 0 to 20")]
    [InlineData("{'type': 'categorical', 'variable': 'SEX', 'countAt': 'highest-level'}", "list its levels")]
    [InlineData("{'type': 'continuous', 'variable': 'SEX'}", "needs numbers")]
    [InlineData("{'type': 'binomial', 'variable': 'SEX', 'confidence': 0.95}", "Write 95")]
    [InlineData("{'type': 'risk-difference', 'variable': 'SEX', 'reference': 'Q'}", "The arms are: P, D")]
    [InlineData("{'type': 'shift', 'by': ['SEX']}, {'type': 'lab-categories', 'by': ['DONE']}", "separate tables")]
    [InlineData("", "no blocks")]
    public void A_faulty_block_is_refused_with_its_remedy(string blocks, string expected) =>
        Assert.Contains(expected, Refusal(() => Summary(blocks)));

    /// <summary>A record for each subject in turn.</summary>
    private static Dataset Values(string header, string values) =>
        Dataset("adx", $"USUBJID,{header}\n" + string.Join('\n', values.Split('/').Select((value, i) => $"S{i + 1},{value}")));
}
