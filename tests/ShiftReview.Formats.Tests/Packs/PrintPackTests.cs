using System.Text;
using System.Text.RegularExpressions;
using ShiftReview.Formats.Packs;
using ShiftReview.Formats.Packs.Print;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;

namespace ShiftReview.Formats.Tests.Packs;

public sealed partial class PrintPackTests
{
    [Fact]
    public void The_PDF_has_every_figure_in_order_on_numbered_landscape_pages()
    {
        var pack = TestPacks.Demo(
            new()
            {
                Tables = ["by-visit"],
                Parameters = ["ALT", "HGB"],
                Parts = [],
                Cover = false,
            }
        );
        using var pdf = PdfDocument.Open(pack.Bytes(PackFormat.Pdf));
        var pages = pdf.GetPages().ToList();

        Assert.True(pages.Count > 2);
        Assert.All(pages, page =>
        {
            Assert.True(page.Width > page.Height);
            Assert.All([pack.Tables[0].Title, "Placebo (N=", "Safety population", $"Page {page.Number} of {pages.Count}"], text =>
                Assert.Contains(text, page.Text, StringComparison.Ordinal)
            );
        });
        AssertInOrder(
            pack.Tables[0].Strips[0].Rows.Select(row => string.Concat(row.Cells)),
            string.Concat(pages.Select(page => page.Text))
        );
    }

    [Fact]
    public void Figures_in_the_PDF_line_up_on_the_bracket()
    {
        var pack = TestPacks.Shift(TestPacks.Numbered("S", 160), ["A"], options: new() { Parts = [], Cover = false });
        using var pdf = PdfDocument.Open(pack.Bytes(PackFormat.Pdf));
        var letters = pdf.GetPage(1).Letters;

        var brackets = letters.Where((letter, i) => letter.Value == "(" && char.IsDigit(letters[i + 1].Value[0])).ToList();
        Assert.Equal(
            [4, 4, 4, 4],
            brackets.GroupBy(letter => Math.Round(letter.StartBaseLine.X)).Select(column => column.Count())
        );
    }

    [Theory]
    [InlineData(nameof(PackFormat.Pdf))]
    [InlineData(nameof(PackFormat.Rtf))]
    public void A_wide_table_is_split_between_arms(string format)
    {
        var arms = TestPacks.Numbered("Dose ", 9);
        var pack = TestPacks.Shift(TestPacks.Numbered("S", 90), arms, options: new() { Parts = [], Cover = false });

        var pages = new PrintDocument(pack, Enum.Parse<PackFormat>(format), PackProgress.None)
            .Pages()
            .Select(each => each.Page)
            .ToList();

        var headings = pages.SelectMany(page => page.Header[0].Cells.Skip(1)).ToList();
        Assert.True(pages.Count > 1);
        Assert.Equal(
            [.. arms.Select(arm => $"{arm} (N=10)"), "Total (N=90)"],
            headings.Select(cell => string.Concat(cell.Lines))
        );
        Assert.All(headings, cell => Assert.Equal(4, cell.Span));
        Assert.All(pages, page => Assert.Contains(page.Rows, row => row.Cells[0].Lines[0] == "Normal"));
    }

    [Fact]
    public void The_PDF_embeds_its_font_and_drops_no_character()
    {
        // No font has a character of the last private plane.
        var pack = TestPacks.Shift(
            TestPacks.OddSubjects,
            [TestPacks.OddArm],
            "'footnotes': ['≤ 3 × ULN, 10⁹/L, Ωμέγα, Иван \\uDBFF\\uDFFD']"
        );
        var bytes = pack.Bytes(PackFormat.Pdf);
        using var pdf = PdfDocument.Open(bytes);
        var text = string.Concat(pdf.GetPages().Select(page => page.Text));

        Assert.All(
            [
                TestPacks.OddArm,
                "ALT (µkat/L)",
                "Núñez",
                "bell[U+0007]",
                "≤ 3 × ULN, 10⁹/L, Ωμέγα, Иван [U+10FFFD]",
                "its Unicode number",
            ],
            each => Assert.Contains(each, text, StringComparison.Ordinal)
        );
        Assert.Contains("/FontFile2", Encoding.Latin1.GetString(bytes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("'cellIndex': {'variables': ['AVAL', 'ADT']}")]
    public void The_listing_has_each_subject_once_and_nothing_runs_off_a_page(string settings)
    {
        var subjects = TestPacks.Numbered("SITE-", 899);
        var notes = new PackSheet(
            "Notes",
            ["Who", "Text"],
            [
                ["Ann", string.Join(' ', Enumerable.Repeat("lengthy", 3000))],
                ["Bo", new string('w', 900)],
            ]
        );
        using var pdf = PdfDocument.Open(TestPacks.Shift(subjects, ["A"], settings, sheets: notes).Bytes(PackFormat.Pdf));
        var pages = pdf.GetPages().ToList();
        var text = string.Concat(pages.Select(page => page.Text));

        Assert.Equal(subjects, SubjectId().Matches(text).Select(found => found.Value).Order(StringComparer.Ordinal));
        Assert.Equal(3000, text.Split("lengthy").Length - 1);
        Assert.All(pages, page => Assert.DoesNotContain(page.Letters, letter => IsOff(letter, page)));
    }

    [Fact]
    public void The_contents_give_the_page_that_each_part_starts_on()
    {
        var pages = new PrintDocument(TestPacks.Demo(), PackFormat.Pdf, PackProgress.None).Pages().ToList();

        var listed = pages[1].Page.Rows.Select(row => (string.Concat(row.Cells[0].Lines), row.Cells[1].Lines[0]));
        Assert.Equal(pages.Skip(2).Where(page => page.Opens is not null).Select(page => (page.Opens!, $"{page.Number}")), listed);
    }

    [Fact]
    public void The_RTF_is_ASCII_that_reads_back_as_the_tables_and_their_subjects()
    {
        var pack = TestPacks.Shift(TestPacks.OddSubjects[..^2], [TestPacks.OddArm, "群 😀"]);
        var bytes = pack.Bytes(PackFormat.Rtf);
        var rtf = Encoding.ASCII.GetString(bytes);
        var text = PlainText(rtf);

        Assert.True(Ascii.IsValid(bytes));
        Assert.All([@"\landscape", @"\trhdr", "PAGE}", "NUMPAGES}", @"\tqr"], word =>
            Assert.Contains(word, rtf, StringComparison.Ordinal)
        );
        Assert.All([TestPacks.OddArm, "群 😀", "ALT (µkat/L)", .. TestPacks.OddSubjects[..^2]], each =>
            Assert.Contains(each, text, StringComparison.Ordinal)
        );
        AssertInOrder(
            pack.Tables[0].Strips[0].Rows.Select(row => string.Concat(row.Cells.Select(cell => cell.Text + cell.Bracket))),
            text
        );
    }

    private static bool IsOff(Letter letter, Page page) =>
        letter.EndBaseLine.X > page.Width - PrintPage.SideMargin + 1 || letter.StartBaseLine.Y < 20;

    private static void AssertInOrder(IEnumerable<string> rows, string text)
    {
        var at = 0;
        foreach (var row in rows)
        {
            at = text.IndexOf(row, at, StringComparison.Ordinal);
            Assert.True(at >= 0, $"The row \"{row}\" is missing or out of order.");
            at += row.Length;
        }
    }

    /// <summary>Also holds that the groups close, and only at the very end.</summary>
    private static string PlainText(string rtf)
    {
        var depth = 0;
        var text = RtfToken()
            .Replace(rtf, token =>
            {
                depth += token.Value switch
                {
                    "{" => 1,
                    "}" => -1,
                    _ => 0,
                };
                Assert.Equal(token.Index + token.Length == rtf.Length, depth == 0);
                return token.Groups["code"].Success
                    ? $"{(char)short.Parse(token.Groups["code"].Value, null)}"
                    : token.Groups["literal"].Value;
            });
        return text;
    }

    [GeneratedRegex(@"\\u(?<code>-?\d+)\\'3f|\\(?<literal>[\\{}])|\\[a-z]+-?\d* ?|[{}\n]")]
    private static partial Regex RtfToken();

    [GeneratedRegex(@"SITE-\d{3}")]
    private static partial Regex SubjectId();
}
