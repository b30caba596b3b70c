using System.Text;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Tests.Cells;

public sealed class SpreadsheetCsvTests
{
    [Theory]
    [InlineData("=1+1")]
    [InlineData(" =A1")]
    [InlineData("+2")]
    [InlineData("-x")]
    [InlineData("@SUM(A1)")]
    [InlineData("1-2")]
    [InlineData("3/4/21")]
    [InlineData("2014-03")]
    [InlineData("MAR1")]
    [InlineData("1:40")]
    [InlineData("007")]
    [InlineData("1.10")]
    [InlineData("12E3")]
    [InlineData("1234567890123456")]
    [InlineData("TRUE")]
    public void Text_that_a_spreadsheet_would_change_is_guarded(string text) =>
        Assert.Equal("'" + text, SpreadsheetCsv.Guard(text));

    [Theory]
    [InlineData("01-701-1015")]
    [InlineData("1015")]
    [InlineData("Week 2")]
    [InlineData("<5")]
    [InlineData("4 (44.4)")]
    [InlineData("µmol/L")]
    public void Other_text_is_left_alone(string text) => Assert.Equal(text, SpreadsheetCsv.Guard(text));

    [Fact]
    public void Numbers_and_whole_dates_are_written_bare()
    {
        using var stream = new MemoryStream();

        SpreadsheetCsv.Write(
            stream,
            ["A", "=B"],
            [
                [-1.5, SheetValue.Date("2014-03-02T08:30")],
                ["say \"x\";=1", SheetValue.Date("2014-03")],
                ["", 3],
            ]
        );

        Assert.Equal(
            "\uFEFF\"A\",\"'=B\"\r\n-1.5,2014-03-02 08:30\r\n\"say \"\"x\"\";'=1\",\"'2014-03\"\r\n,3\r\n",
            Encoding.UTF8.GetString(stream.ToArray())
        );
    }
}
