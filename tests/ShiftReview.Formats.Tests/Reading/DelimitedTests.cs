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
    [InlineData("\"id,test,value,unit\"\n\"1,ALT,5,U/L\"\n", "each whole line in quotes")]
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

    [Theory]
    [InlineData("Mean,,,12.5,,")]
    [InlineData("Total,2,,25,,")]
    [InlineData("Total records:,2,,,,")]
    [InlineData("Printed by,J Smith,,,,")]
    [InlineData("2 Total,,,20,,")]
    [InlineData("--,---,----,-----,----,----")]
    [InlineData("\"ID\",\"ARM\",\"TEST\",\"VALUE\",\"UNIT\",\"FLAG\"")]
    [InlineData("H = high, L = low")]
    public void A_footer_with_several_cells_is_not_a_subject(string footer)
    {
        var dataset = Reader.One($"id,arm,test,value,unit,flag\n1,A,ALT,5,U/L,\n2,B,ALT,20,U/L,H\n{footer}\n");

        Assert.Equal(["1", "2"], dataset.Cells("id"));
        Assert.Contains("only a note or a total, from line 4", Assert.Single(dataset.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Total protein,,,70,,")]
    [InlineData("Total,1,ALT,5,U/L,")]
    [InlineData("Mean cell volume,1,,,,")]
    public void A_record_that_starts_like_a_footer_is_kept(string record) =>
        Assert.Equal(2, Reader.One($"a,b,c,d,e,f\nx,1,ALT,5,U/L,H\n{record}\n").RowCount);

    [Theory]
    [InlineData("USUBJID,AVAL\nUnique Subject Identifier,Analysis Value")]
    [InlineData("Unique Subject Identifier,Analysis Value\nUSUBJID,AVAL")]
    [InlineData("Subject ID,Result\nUSUBJID,AVAL")]
    public void A_row_of_labels_beside_the_names_is_no_record(string header) =>
        Assert.Equal("USUBJID,AVAL\n1,5\n2,6\n", Reader.One($"{header}\n1,5\n2,6\n").Csv());

    [Fact]
    public void A_first_subject_called_Patient_1_is_a_record() =>
        Assert.Equal(["Patient 1", "Patient 2"], Reader.One("Patient,Arm\nPatient 1,Drug\nPatient 2,Placebo\n").Cells("Patient"));

    [Theory]
    [InlineData("1001.0", "1010.0", "1001", "1010")]
    [InlineData("1001", "1002.0", "1001", "1002")]
    [InlineData("1.0", "1.1", "1.0", "1.1")]
    public void Ids_that_pandas_wrote_as_decimals_are_whole_again(string one, string other, string first, string second) =>
        Assert.Equal([first, second], Reader.One($"SUBJID,AVAL\n{one},5\n{other},6\n").Cells("SUBJID"));

    [Fact]
    public void A_flag_that_pandas_wrote_as_a_decimal_is_whole_again() =>
        Assert.Equal(["1", ""], Reader.One("SUBJID,ABLFL\n1,1.0\n2,\n").Cells("ABLFL"));

    [Fact]
    public void R_row_numbers_need_not_be_in_order() =>
        Assert.Equal(["5", "6"], Reader.One("\"id\"\t\"value\"\n\"12\"\t\"a\"\t5\n\"3\"\t\"b\"\t6\n").Cells("value"));

    [Fact]
    public void A_flagged_result_follows_the_decimal_mark_of_its_column() =>
        Assert.Equal(["4.1", "1250 H", "2.9*"], Reader.One("id;value\n1;4,1\n2;1.250 H\n3;2,9*\n").Cells("value"));

    [Fact]
    public void A_stray_Windows_byte_does_not_spoil_the_UTF8_beside_it() =>
        Assert.Equal(["µmol/L", "µmol/L"], Reader.One([.. "id,unit\n1,µmol/L\n2,µmol/L"u8, 0xA0, .. "\n"u8]).Cells("unit"));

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
