using System.Globalization;
using CsCheck;
using ShiftReview.Formats.Reading;
using ShiftReview.Formats.Tests.Reading.Files;

namespace ShiftReview.Formats.Tests.Reading;

public sealed class DelimitedTests
{
    [Theory]
    [InlineData("\"a \"\"b\"\", c\"", "a \"b\", c")]
    [InlineData("\"two\r\nlines\"", "two\nlines")]
    [InlineData("  \"a,b\"  ", "a,b")]
    [InlineData("5\" tube", "5\" tube")]
    [InlineData("=\"007\"", "007")]
    [InlineData("ALT\0\0", "ALT")]
    [InlineData("ＡＬＴ", "ALT")]
    [InlineData("\"\"", "")]
    public void A_cell_loses_its_quotes_and_padding(string cell, string expected) =>
        Assert.Equal([expected, "z"], Reader.One($"id,note,n\n1,{cell},2\n2,z,3\n").Cells("note"));

    [Fact]
    public void Any_cells_come_back_in_order_across_many_blocks() =>
        Gen.String[Gen.Char["ab ,\"\n"], 0, 6]
            .Array[200]
            .Sample(
                texts =>
                {
                    var cells = Enumerable.Range(0, 70_000).Select(row => texts[row * 7 % texts.Length]).ToArray();
                    var lines = cells.Select(
                        (cell, row) => string.Create(CultureInfo.InvariantCulture, $"{row},\"{Doubled(cell)}\",x\r\n")
                    );

                    var dataset = Reader.One("row,text,end\r\n" + string.Concat(lines));

                    Assert.Equal(cells.Select(cell => cell.Trim()), dataset.Cells("text"));
                    Assert.Equal(
                        Enumerable.Range(0, cells.Length).Select(row => (double)row),
                        Enumerable.Range(0, cells.Length).Select(dataset.Columns[0].Number)
                    );
                },
                seed: "0000000000a1",
                iter: 1,
                threads: 1
            );

    [Theory]
    [InlineData("a,b,c\n1,2,3\n1,2,5,3\n1,2,3\n", "4 cells on line 3, but its header has 3")]
    [InlineData("a,b,c\r\n1,2,\r\n1,2\r\n1,2,3\r\n", "2 cells on line 3, but its header has 3")]
    [InlineData("a,b,c\n1,2,3\n1,2,3\n1,2", "cut short: it ends in the middle of line 4")]
    [InlineData("a,b,c\n1,2,3\n1,\"2,3\n1,2,3\n", "quote on line 3 that is never closed")]
    [InlineData("a,b,c\n1,\"x,3\n1,\"y\",3\n", "quote on line 2 that is never closed")]
    [InlineData("a,b,c\n1,2,3\n1,2\0\0\09,3\n", "line 3 holds bytes that are not text")]
    [InlineData("Dear colleague! The results follow next week.\n", "does not hold a table")]
    public void A_broken_line_is_refused_with_its_place(string text, string cause) =>
        Assert.Contains(cause, Reader.Refusal(text), StringComparison.Ordinal);

    [Fact]
    public void The_first_broken_line_of_a_long_file_is_the_one_named()
    {
        var rows = string.Concat(Enumerable.Repeat("1,2,3\n", 100_000));

        Assert.Contains("line 100,002,", Reader.Refusal($"a,b,c\n{rows}1,2,3,4\n{rows}1,2,3,4\n"), StringComparison.Ordinal);
    }

    [Fact]
    public void Lines_that_leave_off_their_empty_last_cells_are_read_with_a_warning()
    {
        var dataset = Reader.One("id,value,flag\n1,5\n2,9,H\n3,4\n");

        Assert.Equal(["", "H", ""], dataset.Cells("flag"));
        Assert.Contains("2 lines with fewer cells", Assert.Single(dataset.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Totals_notes_and_repeated_headers_are_not_records()
    {
        var dataset = Reader.One("id,test,value\n1,ALT,5\nid,test,value\n2,ALT,6\nS-3,,\nTotal,,11\n(2 rows)\n");

        Assert.Equal(["1", "2", "S-3"], dataset.Cells("id"));
        Assert.Contains(
            "2 lines with only a note or a total, from line 6",
            Assert.Single(dataset.Warnings),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Repeated_and_missing_names_are_made_usable()
    {
        var dataset = Reader.One(",id,Unit,unit,\n1,A,g,kg,\n");

        Assert.Equal(["Column 1", "id", "Unit", "unit (2)"], dataset.ColumnNames);
        Assert.Contains("more than one column", Assert.Single(dataset.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("id;value\n1;2,5\n2;3,5\n")]
    [InlineData("Results, final, by site\nid;value\n1;2,5\n2;3,5\n")]
    [InlineData("id,value,note\n1,2.5,a;b;c;d;e\n2,3.5,a;b;c;d;e\n")]
    [InlineData("# Exported; do not edit\nid,value\n1,2.5\n2,3.5\n")]
    [InlineData("\"id\" \"value\"\n\"1\" 7 2.5\n\"2\" 8 3.5\n")]
    [InlineData("id~value\n1~2.5\n2~3.5\n")]
    public void The_separator_is_the_one_that_fits_the_header(string text) =>
        Assert.Equal(["2.5", "3.5"], Reader.One(text).Cells("value"));

    [Fact]
    public void R_leaves_a_missing_test_code_bare_and_quotes_sodium() =>
        Assert.Equal(["NA", ""], Reader.One("\"PARAMCD\",\"AVAL\"\n\"NA\",140\nNA,3\n").Cells("PARAMCD"));

    [Fact]
    public void A_code_page_can_be_named()
    {
        var file = Saved.Encoded("id,test\n1,Натрий\n", 1251);

        Assert.Contains("Windows-1252", Assert.Single(Reader.One(file).Warnings), StringComparison.Ordinal);
        Assert.Equal(
            ["Натрий"],
            Reader.One(file, new ReadOptions { Encoding = TextDecoder.Require("windows-1251") }).Cells("test")
        );
    }

    [Theory]
    [InlineData("03/04/2025", "25/12/2025", "2025-04-03")]
    [InlineData("1,234", "0,5", "1.234")]
    [InlineData("1.234", "0,5", "1234")]
    public void A_column_that_the_plan_does_not_use_still_gives_its_evidence(string value, string evidence, string expected) =>
        Assert.Equal(
            [expected],
            Reader
                .One($"used;other\n{value};{evidence}\n", new ReadOptions { WantsColumn = name => name == "used" })
                .Cells("used")
        );

    [Fact]
    public void A_point_that_nothing_explains_in_a_semicolon_file_is_decimal_with_a_warning()
    {
        var dataset = Reader.One("id;value\n1;1.234\n2;800\n");

        Assert.Equal(["1.234", "800"], dataset.Cells("value"));
        Assert.Contains("\"1.234\" (column value)", Assert.Single(dataset.Warnings), StringComparison.Ordinal);
    }

    private static string Doubled(string cell) => cell.Replace("\"", "\"\"", StringComparison.Ordinal);
}
