using ShiftReview.Formats.Demo;

namespace ShiftReview.Formats.Tests.Demo;

public class XptWriterTests
{
    [Theory]
    [InlineData(1.0, "4110000000000000")]
    [InlineData(-118.625, "C276A00000000000")]
    [InlineData(0.1, "401999999999999A")]
    [InlineData(0.0, "0000000000000000")]
    [InlineData(null, "2E00000000000000")]
    public void Numbers_are_IBM_floating_point_in_a_last_card_filled_with_blanks(double? number, string expected)
    {
        using var stream = new MemoryStream();
        var writer = new XptWriter(stream, "DATA", "", [Variable.Number("X", "")]);
        writer.Number(number);
        writer.EndRow();
        writer.Finish();

        Assert.Equal(0, stream.Length % 80);
        Assert.Equal(expected + string.Concat(Enumerable.Repeat("20", 72)), Convert.ToHexString(stream.ToArray()[^80..]));
    }
}
