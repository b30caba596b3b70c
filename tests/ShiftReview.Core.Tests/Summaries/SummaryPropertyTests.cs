using CsCheck;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Layout;
using ShiftReview.Core.Listings;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tests.Support;
using static ShiftReview.Core.Tests.Summaries.SummaryStudy;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Summaries;

public class SummaryPropertyTests
{
    private const string Header = "USUBJID,PARAMCD,AVISIT,ABLFL,AVAL,ANRHI,X,KEEP\nS1,ALT,Week 1,,1,4,a,Y\n";

    // S7 is outside the population. X has words that the table itself uses.
    private static readonly Gen<Dataset> Records = Gen.Select(
            Gen.Int[1, 7],
            Gen.OneOf("ALT", "K"),
            Gen.OneOf("Screening,", "Baseline,Y", "Baseline,", "Week 1,", "Week 2,", "Unscheduled,"),
            Gen.OneOf("1", "4.0", "9.5", "", "ND"),
            Gen.OneOf("a", "A", "b", "", "Total", "Missing", "No result", "N", "events", "a / b"),
            Gen.OneOf("Y", "Y", "N"),
            (subject, test, visit, value, x, keep) => $"S{subject},{test},{visit},{value},4,{x},{keep}"
        )
        .Array[0, 25]
        .Select(rows => Dataset("adlb", Header + string.Join('\n', rows)));

    private static readonly Gen<string> Block = Gen.Select(
        Gen.OneOf(
            "'type': 'categorical', 'variable': 'X', 'events': true, 'test': 'fisher', 'testEachLevel': true",
            "'type': 'categorical', 'variable': 'X', 'missing': 'show', 'denominator': 'group', 'presentation': 'horizontal', 'test': 'chi-square'",
            "'type': 'categorical', 'variable': 'X', 'levels': ['a', 'b'], 'countAt': 'highest-level', 'denominator': 'evaluable', 'test': 'cmh'",
            "'type': 'categorical', 'variable': 'X', 'countAt': 'last-record', 'presentation': 'itemised', 'order': 'count-descending'",
            "'type': 'categorical'",
            "'type': 'continuous', 'variable': 'AVAL', 'test': 'anova'",
            "'type': 'binomial', 'variable': 'X', 'response': ['a'], 'denominator': 'evaluable'",
            "'type': 'risk-difference', 'variable': 'X', 'method': 'wald'",
            "'type': 'p-value', 'variable': 'X', 'test': 'cmh', 'testEachLevel': true, 'strata': ['SEX']",
            "'type': 'lab-categories'",
            "'type': 'shift', 'timepoint': 'worst'"
        ),
        Gen.OneOf("", "'by': ['SEX'],", "'by': ['PARAMCD', 'AVISIT'],", "'by': ['X'],"),
        Gen.OneOf("", "'where': [{'column': 'KEEP', 'in': ['Y']}],", "'where': [{'column': 'SEX', 'in': ['F']}],"),
        (block, by, where) => by + where + block
    );

    [Fact]
    public void Addresses_are_unique_and_each_n_is_its_distinct_subjects_within_its_denominator() =>
        ForAll(table =>
        {
            Assert.Distinct(table.Cells.Select(each => each.Cell.Address));
            foreach (var (section, cell) in table.Cells)
            {
                Assert.Distinct(Subjects(section, cell));
                if (section.DenominatorOf(cell) is { } denominator)
                    Assert.Empty(Subjects(section, cell).Except(Subjects(section, denominator)));
            }
        });

    [Fact]
    public void Those_counted_missing_and_left_out_make_up_the_header_N_and_are_explained_as_such() =>
        ForAll(table =>
        {
            foreach (var section in table.Result.Sections)
            {
                var parts = section.Cells.Where(cell =>
                    cell.Address is { Block: "one" or "two", Baseline: "" or CellAddress.Total, Arm.Length: > 0 }
                    && (cell.Kind == CellKind.LeftOut || cell.Address.Category is CellAddress.Total or CellAddress.Missing or "n")
                );
                foreach (var block in parts.GroupBy(cell => cell.Address with { Baseline = "", Category = "" }))
                {
                    var header = section.Cells.Single(cell => cell.Kind == CellKind.Header && cell.Address.Arm == block.Key.Arm);
                    Assert.Equal(Subjects(section, header).Order(), block.SelectMany(cell => Subjects(section, cell)).Order());
                    foreach (
                        var (cell, subject) in block.SelectMany(
                            cell => Subjects(section, cell),
                            (cell, subject) => (cell, subject)
                        )
                    )
                    {
                        var verdict = table.Analysis.Explain(cell.Address, table.Result.Outline.Subjects[subject].Id).Verdict;
                        Assert.Equal(cell.Kind != CellKind.LeftOut, verdict.StartsWith("Counted", StringComparison.Ordinal));
                    }
                }
            }
        });

    [Fact]
    public void Every_row_of_a_page_has_its_width_and_every_listed_cell_has_its_subjects() =>
        ForAll(table =>
        {
            var listing = new CellIndexListing(table.Analysis, "t");
            foreach (var section in table.Result.Sections)
            {
                foreach (var page in TableLayout.Pages(table.Analysis.Plan.Tables[0], table.Result.Outline, section))
                {
                    var rows = page.Header.Concat(page.Blocks.SelectMany(block => block.Rows).Select(row => row.Cells));
                    Assert.All(rows, cells => Assert.Equal(page.Width, cells.Sum(cell => cell.Span)));
                }

                var lines = listing
                    .Pages(table.Result.Outline, section)
                    .SelectMany(page => page.Lines())
                    .GroupBy(line => line.Cell);
                Assert.All(lines, cell =>
                    Assert.Equal(Subjects(section, cell.Key).Order(), cell.Select(line => line.Member.Subject))
                );
            }
        });

    [Fact]
    public void Laboratory_categories_are_the_margins_of_the_shift_table() =>
        Records
            .Cases(100)
            .ForEach(data =>
            {
                var table = Summary("{'type': 'lab-categories'}, {'type': 'shift', 'missing': 'show'}", data);
                Assert.Equal(Margins("shift", CellAddress.Total), Margins("categories", ""));

                IEnumerable<string> Margins(string block, string baseline) =>
                    from each in table.Cells
                    let address = each.Cell.Address
                    where
                        address.Block == block
                        && address.Baseline == baseline
                        && address.Visit.StartsWith('W')
                        && address.Category is "Low" or "Normal" or "High"
                    select $"{address.Parameter} {address.Visit} {address.Arm} {address.Category} {table.Ids(each)}";
            });

    private static IEnumerable<int> Subjects(Section section, Cell cell) =>
        section.MembersOf(cell).Select(member => member.Subject);

    /// <summary>Two of these in one table must be by the same columns.</summary>
    private static bool IsPagedLabBlock(string block) =>
        block.StartsWith("'by'", StringComparison.Ordinal) && block.Split('\'').Any(word => word is "shift" or "lab-categories");

    private static void ForAll(Action<CountedTable> check) =>
        Gen.Select(Records, Block, Block, Gen.OneOf("below", "beside"))
            .Where((_, one, two, _) => !(IsPagedLabBlock(one) && IsPagedLabBlock(two)))
            .Select(
                (data, one, two, placement) =>
                    Summary($"{{'id': 'one', {one}}}, {{'id': 'two', 'placement': '{placement}', {two}}}", data)
            )
            .Cases(200)
            .ForEach(check);
}
