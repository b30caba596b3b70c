using ShiftReview.Core.Layout;
using ShiftReview.Core.Listings;
using ShiftReview.Core.Tests.Support;
using static ShiftReview.Core.Tests.Summaries.SummaryStudy;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Listings;

public class CellIndexListingTests
{
    [Fact]
    public void It_lists_the_categories_then_N_then_the_subjects_of_inner_cells_in_table_order()
    {
        var page = Assert.Single(Sex(""));
        Assert.Equal(["Block", "Arm", "Category"], page.CategoryColumns);
        Assert.Equal(["Sex P F 2 S1", "S3", "Sex P M 1 S2", "Sex D M 3 S4", "S5", "S6"], Lines(page));
    }

    [Fact]
    public void Extra_variables_come_from_the_record_or_the_population()
    {
        var table = Count(
            "{'population': {'dataset': 'adsl'}, 'tables': [{'id': 't', 'type': 'shift', 'dataset': 'adlb', 'cellIndex': {'variables': ['AVAL', 'AGE']}}]}",
            Adlb,
            Adsl
        );
        var page = Assert.Single(Pages(table));
        Assert.Equal(["Visit", "Arm", "Baseline", "Category", "AVAL", "AGE"], page.CategoryColumns.Concat(page.VariableColumns));
        Assert.Equal(["Week 2 P Normal High 1 S1 50 30", "Week 10 P Normal Normal 1 S1 30 30"], Lines(page));
        Assert.Equal(1, Pages(table, new LayoutFilter(Visits: ["Week 2"]))[0].LineCount);
        Assert.Empty(Pages(table, new LayoutFilter(Arms: ["D"])));
    }

    [Theory]
    [InlineData("'order': 'count-descending'", "S4 S5 S6 S1 S3 S2")]
    [InlineData("'orderBy': ['SITE']", "S1 S3 S5 S6 S4 S2")]
    [InlineData("'orderBy': ['RACE']", "S3 S1 S6 S4 S5 S2")]
    public void It_can_be_ordered_by_frequency_or_by_a_hidden_variable(string settings, string expected)
    {
        var page = Assert.Single(Sex(settings));
        Assert.Equal(expected, string.Join(' ', page.Lines().Select(line => line.Subject.Id)));
        Assert.Empty(page.VariableColumns);
    }

    [Fact]
    public void Pages_can_be_by_the_tables_categories_and_by_columns_that_divide_a_cell()
    {
        var pages = Sex("'pageBy': ['arm', 'SITE']");
        Assert.Equal(["P · SITE = 2", "P · SITE = 10", "D · SITE = 2", "D · SITE = 10"], pages.Select(page => page.Subtitle));
        Assert.Equal(["Sex M 2 S5", "S6"], Lines(pages[2]));
    }

    [Fact]
    public void A_window_starts_at_any_line()
    {
        var page = Sex("")[0];
        Assert.All(Enumerable.Range(0, page.LineCount + 2), skip => Assert.Equal(page.Lines().Skip(skip), page.Lines(skip)));
    }

    [Fact]
    public void A_continuous_block_and_a_lone_summary_line_list_their_subjects_once()
    {
        var table = Summary(
            "{'type': 'continuous', 'variable': 'AGE'}, {'type': 'categorical', 'variable': 'WHY', 'summaryLine': 'alone'}"
        );
        Assert.Equal(["AGE P n 3 S1", "S2", "S3", "AGE D n 2 S4", "S5", "WHY P Total 1 S2"], Lines(Pages(table)[0]));
    }

    [Theory]
    [InlineData("variables")]
    [InlineData("orderBy")]
    [InlineData("pageBy")]
    public void An_unknown_column_is_refused_before_counting(string setting) =>
        Assert.Contains(
            "Did you mean \"AGE\"",
            Refusal(() =>
                Summary("{'type': 'categorical', 'variable': 'SEX'}", settings: $"'cellIndex': {{'{setting}': ['AGES']}}")
            )
        );

    private static IReadOnlyList<ListingPage> Sex(string settings) =>
        Pages(Summary("{'type': 'categorical', 'variable': 'SEX', 'label': 'Sex'}", settings: $"'cellIndex': {{{settings}}}"));

    private static IReadOnlyList<ListingPage> Pages(CountedTable table, LayoutFilter? filter = null) =>
        new CellIndexListing(table.Analysis, "t").Pages(table.Result.Outline, table.Result.Sections[0], filter);

    private static IEnumerable<string> Lines(ListingPage page) =>
        page.Lines()
            .Select(line =>
                string.Join(
                    ' ',
                    [.. line.IsFirst ? line.Of.Categories.Append($"{line.Of.N}") : [], line.Subject.Id, .. line.Values]
                )
            );
}
