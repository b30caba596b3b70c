using System.Globalization;
using DocumentFormat.OpenXml.Spreadsheet;
using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Formats.Packs;
using ShiftReview.Formats.Packs.Excel;

namespace ShiftReview.Formats.Tests.Packs;

public sealed class ExcelPackTests
{
    private static readonly Lazy<(Pack Pack, ReadBook Book)> Demo = new(() => Written(TestPacks.Demo()));

    [Fact]
    public void Every_figure_is_the_stored_one_and_links_to_exactly_its_subjects() =>
        AssertFaithful(Demo.Value.Pack, Demo.Value.Book);

    [Fact]
    public void The_validator_reports_nothing() => Assert.Empty(Demo.Value.Book.Faults());

    [Theory]
    [InlineData(nameof(Arrangement.ArmsDown))]
    [InlineData(nameof(Arrangement.PagePerArm))]
    public void Links_hold_in_other_layouts_and_under_the_users_own_listing(string arrangement)
    {
        var listing = new CellIndexPlan
        {
            Variables = ["AGE"],
            Order = CellIndexOrder.CountDescending,
            OrderBy = ["AGE"],
            PageBy = ["SEX"],
        };
        var layout = new LayoutPlan { Arrangement = Enum.Parse<Arrangement>(arrangement) };
        var (pack, book) = Written(
            TestPacks.Demo(new() { Parameters = ["ALT"] }, table =>
                table with
                {
                    Layout = table is SummaryTablePlan ? table.Layout : layout,
                    CellIndex = listing,
                }
            )
        );

        AssertFaithful(pack, book);
        Assert.All(book.Column("Index 1", "AGE"), age => Assert.IsType<double>(age));
    }

    [Fact]
    public void Groups_with_the_same_N_each_link_to_their_own_subjects()
    {
        var (pack, book) = Written(
            TestPacks.Demo(new() { Tables = ["highest"], Parameters = ["ALT", "HGB"] }, table =>
                table is ShiftTablePlan shift ? shift with { By = ["SEX"] } : table
            )
        );

        AssertFaithful(pack, book);
        Assert.Equal(
            ["Table 2 F", "Table 2 M"],
            book.Rows.Keys.Where(name => name.StartsWith("Table", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void The_index_lists_a_subject_once_for_each_matrix_with_real_numbers_and_dates()
    {
        var (_, book) = Written(TestPacks.Shift(TestPacks.Numbered("S", 12), ["A", "B"]));

        Assert.Equal(12, book.Column("Index 1", "Visit").Count(visit => visit is "Week 2"));
        Assert.Equal([30.0, 50.0], book.Column("Index 1", "Result").OfType<double>().Distinct().Order());
        Assert.Equal([new DateTime(2024, 1, 16)], book.Column("Index 1", "Date").OfType<DateTime>().Distinct());
        Assert.EndsWith(
            $"{book.Rows["Index 1"].Count}",
            book.Sheets["Index 1"].GetFirstChild<AutoFilter>()!.Reference!.Value,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_cells_sheet_holds_every_output_cell_as_numbers()
    {
        var (pack, book) = Demo.Value;
        var stored = pack
            .Tables.SelectMany(table => table.Sections)
            .SelectMany(section => section.Cells.Where(cell => cell.IsOutput), (section, cell) => (section, cell))
            .ToList();

        Assert.Equal(stored.Select(each => (object?)(double)each.section.IdOf(each.cell)), book.Column("Cells", "Cell"));
        Assert.Equal(
            stored.Select(each => each.cell is { Kind: CellKind.Count, IsBlank: false } ? (object?)(double)each.cell.N : null),
            book.Column("Cells", "n")
        );
        Assert.Equal(stored.Select(each => (object?)each.cell.Value), book.Column("Cells", "Value"));
    }

    [Fact]
    public void A_table_prints_in_landscape_with_its_header_repeated_and_no_break_inside_a_matrix()
    {
        var book = Demo.Value.Book;
        var sheet = book.Sheets["Table 1"];
        var breaks = sheet.Descendants<Break>().Select(each => (int)each.Id!.Value).ToList();

        Assert.Equal(OrientationValues.Landscape, sheet.GetFirstChild<PageSetup>()!.Orientation!.Value);
        Assert.Equal(5, sheet.Descendants<Pane>().Single().VerticalSplit!.Value);
        Assert.Contains("'Table 1'!$1:$5", book.Names);
        Assert.NotEmpty(breaks);
        Assert.All(breaks, last => Assert.Matches("^(Alanine|Ha?emoglobin)", ReadBook.Text(book.Rows["Table 1"][last][0])));
        Assert.All(breaks, last =>
            Assert.StartsWith("Week", ReadBook.Text(book.Rows["Table 1"][last + 1][0]), StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_cover_says_where_the_figures_came_from_and_the_contents_link_to_every_sheet()
    {
        var book = Demo.Value.Book;
        var cover = string.Join('\n', book.Rows["Cover"].SelectMany(row => row));

        Assert.All(
            [
                "R&D 100% <study>",
                "Cut 1",
                "Safety population",
                "Version 2",
                "Renée",
                "2026-03-01 09:30 UTC",
                new string('a', 64),
                "ShiftReview 1.0.0",
            ],
            fact => Assert.Contains(fact, cover, StringComparison.Ordinal)
        );
        Assert.Equal(
            book.Rows.Keys.Skip(2),
            book.Links.Where(link => link.Key.Sheet == "Contents").Select(link => link.Value.Sheet).Distinct()
        );
    }

    [Fact]
    public void Users_text_stays_text()
    {
        var (pack, book) = Written(
            TestPacks.Shift(
                TestPacks.OddSubjects,
                [TestPacks.OddArm, "=SUM(A1)", "'" + new string('x', 300), "a/b:c*?[d]", "a\\b:c*?[d]"],
                "'title': '=1+1', 'footnotes': ['@x _x0041_ \\u0007'], 'layout': {'arrangement': 'page-per-arm'}"
            )
        );

        AssertFaithful(pack, book);
        Assert.Empty(book.Faults());
        Assert.Contains("@x _x0041_ \a", book.Texts);
        Assert.All(book.Rows.Keys, name => Assert.Matches(@"^[^\\/?*\[\]:']{1,31}$", name));
    }

    [Fact]
    public void What_a_sheet_cannot_hold_goes_on_in_another()
    {
        var (pack, book) = Written(TestPacks.Shift(TestPacks.Numbered("S", 150), ["A", "B"]), new ExcelLimits(Rows: 40));

        AssertFaithful(pack, book);
        Assert.All(book.Rows.Values, rows => Assert.InRange(rows.Count, 1, 40));
        Assert.Contains("Index 1 (2)", book.Rows.Keys);
    }

    [Fact]
    public void A_table_with_more_page_breaks_than_a_sheet_holds_goes_on_in_another()
    {
        var (pack, book) = Written(
            TestPacks.Demo(
                new()
                {
                    Tables = ["by-visit"],
                    Parameters = ["ALT", "HGB"],
                    Parts = [],
                }
            ),
            new ExcelLimits(PageBreaks: 1)
        );

        var rows = book
            .Rows.Where(sheet => sheet.Key.StartsWith("Table", StringComparison.Ordinal))
            .SelectMany(sheet => sheet.Value);
        Assert.Contains("Table 1 (2)", book.Rows.Keys);
        Assert.Equal(
            pack.Tables[0].Strips[0].Rows.Count(row => row.Style == RowStyle.Total),
            rows.Count(row => row[0] is "Total")
        );
    }

    [Fact]
    public void Text_longer_than_a_cell_says_what_is_missing()
    {
        var (_, book) = Written(
            TestPacks.Shift(
                ["S1"],
                ["A"],
                sheets: new PackSheet(
                    "Notes",
                    ["Text"],
                    [
                        [new string('x', 40_000)],
                    ]
                )
            )
        );

        var text = (string)book.Column("Notes", "Text").Single()!;
        Assert.InRange(text.Length, 32_000, 32_767);
        Assert.EndsWith("[7,333 more characters do not fit in an Excel cell]", text, StringComparison.Ordinal);
    }

    [Fact]
    public void An_empty_table_and_an_empty_sheet_make_a_valid_workbook()
    {
        var (_, book) = Written(
            TestPacks.Shift(
                ["S1"],
                ["A"],
                "'where': [{'column': 'AVAL', 'gt': 999}]",
                sheets: new PackSheet("History", ["Text"], [])
            )
        );

        Assert.Empty(book.Faults());
        Assert.Contains(PackTable.NothingCounted, book.Texts);
    }

    private static (Pack, ReadBook) Written(Pack pack, ExcelLimits? limits = null)
    {
        using var file = new MemoryStream();
        ExcelPack.Write(file, pack, PackProgress.None, limits);
        return (pack, new ReadBook(file.ToArray()));
    }

    private static void AssertFaithful(Pack pack, ReadBook book)
    {
        var strips = pack.Tables.SelectMany(table => table.Strips, (table, strip) => (table, strip)).ToList();
        var sheets = book.Rows.Keys.Where(name => name.StartsWith("Table", StringComparison.Ordinal)).ToList();
        Assert.Equal(strips.Count, sheets.Count);
        HashSet<(string Sheet, int Row)> reached = [];
        foreach (var ((table, strip), sheet) in strips.Zip(sheets))
        {
            var rows = strip
                .First.Header.Select(cells => (strip.First.Section, Cells: cells))
                .Concat(
                    strip.Pages.SelectMany(
                        page => page.Blocks.SelectMany(block => block.Rows),
                        (page, row) => (page.Section, row.Cells)
                    )
                );
            var at = 2;
            foreach (var (section, cells) in rows)
            {
                // Headings and footnotes come between the rows of the layout.
                at =
                    1
                    + book.Rows[sheet]
                        .FindIndex(at, row =>
                            TableStrip.Place(cells).All(each => IsShown(each.Cell, row.ElementAtOrDefault(each.Column)))
                        );
                Assert.True(at > 0, $"{sheet} lacks the row {string.Join(" | ", cells)}");
                foreach (var (column, figure) in TableStrip.Place(cells).Where(each => each.Cell.Cell is not null))
                {
                    var stored = section.MembersOf(figure.Cell!).Select(member => table.Outline.Subjects[member.Subject].Id);
                    List<(string Sheet, int Row)> lines = book.Links.TryGetValue((sheet, at, column + 1), out var link)
                        ? [.. book.Follow(link)]
                        : [];
                    Assert.Equal(
                        stored.Order(StringComparer.Ordinal),
                        lines.Select(book.SubjectAt).Order(StringComparer.Ordinal)
                    );
                    reached.UnionWith(lines);
                }
            }
        }

        // Going back from any line, and forward again, comes to that line.
        Assert.NotEmpty(reached);
        foreach (var lines in reached.GroupBy(line => book.Links[(line.Sheet, line.Row, 1)]))
        {
            Assert.Subset(
                book.Follow(book.Links[(lines.Key.Sheet, lines.Key.Row, lines.Key.Column)]).ToHashSet(),
                lines.ToHashSet()
            );
        }
    }

    private static bool IsShown(LayoutCell cell, object? value) =>
        value is double number
            ? double.TryParse(cell.ToString(), CultureInfo.InvariantCulture, out var shown) && shown == number
            : ReadBook.Text(value) == cell.ToString();
}
