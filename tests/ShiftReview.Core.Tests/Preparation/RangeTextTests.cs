using ShiftReview.Core.Datasets;
using ShiftReview.Core.Preparation;

namespace ShiftReview.Core.Tests.Preparation;

public class RangeTextTests
{
    private const double None = double.NaN;

    [Theory]
    [InlineData("3.5-5.0", 3.5, 5)]
    [InlineData("3,5 - 5,0", 3.5, 5)]
    [InlineData("3.5 – 5.0 mmol/L", 3.5, 5)]
    [InlineData("3.5 TO 5", 3.5, 5)]
    [InlineData("(3.5-5.0)", 3.5, 5)]
    [InlineData("'7-40", 7, 40)]
    [InlineData("-2-2", -2, 2)]
    [InlineData("−3 – −1", -3, -1)]
    [InlineData("-3--1", -3, -1)]
    [InlineData("-2.5 to +2.5", -2.5, 2.5)]
    [InlineData("4.0-11.0 10^9/L", 4, 11)]
    [InlineData("36% - 46%", 36, 46)]
    [InlineData("150 000 - 400 000", 150_000, 400_000)]
    [InlineData("1,000.5-2,000", 1000.5, 2000)]
    [InlineData("<40", None, 40)]
    [InlineData("<= 0,5", None, 0.5)]
    [InlineData("up to 40 U/L", None, 40)]
    [InlineData(">60", 60, None)]
    [InlineData("≥ 60 mL/min/1.73 m2", 60, None)]
    public void A_range_gives_its_limits(string text, double low, double high)
    {
        var range = Assert.NotNull(RangeText.Parse(text));
        var mark = RangeText.MarkShownBy([range]) ?? DecimalMark.Point;
        Assert.Equal((low, high), (RangeText.ToNumber(range.Low, mark), RangeText.ToNumber(range.High, mark)));
    }

    [Theory]
    [InlineData("Negative")]
    [InlineData("40")]
    [InlineData("-5")]
    [InlineData("<1:40")]
    [InlineData("M: 13-17 F: 12-15")]
    [InlineData("13-17 (M), 12-15 (F)")]
    [InlineData("13-17/12-15")]
    [InlineData("2025-03-05")]
    [InlineData("05-Mar")]
    public void Anything_else_is_not_guessed_at(string text) => Assert.Null(RangeText.Parse(text));

    [Theory]
    [InlineData("M: 13-17; F: 12-15", "13-17", "12-15")]
    [InlineData("F 12-15 M 13-17", "13-17", "12-15")]
    [InlineData("Male: 13,5-17,5 g/dL / Female: 12,0-15,5 g/dL", "13,5-17,5 g/dL", "12,0-15,5 g/dL")]
    [InlineData("13-17 (M), 12-15 (F)", "13-17", "12-15")]
    [InlineData("m <50\nw <35", "<50", "<35")]
    [InlineData("M: 13-17; M: 12-15", null, null)]
    [InlineData("M: 13-17; F: 12-15; child: 11-14", null, null)]
    [InlineData("13-17/12-15", null, null)]
    public void A_cell_may_hold_a_range_for_each_sex(string text, string? male, string? female) =>
        Assert.Equal((male, female), (RangesBySex.Parse(text)?.For("Male"), RangesBySex.Parse(text)?.For("f")));

    [Theory]
    [InlineData("4,000-11,000", "3.5-5.0", false)]
    [InlineData("1,005-1,030", "3,5-5,0", false)]
    [InlineData("1,005-1,030", "7-40", true)]
    public void A_comma_before_three_digits_needs_evidence_from_another_range(string range, string other, bool isAmbiguous) =>
        Assert.Equal(isAmbiguous, LimitMapping.AmbiguityOf(Column.FromTexts("Range", [range, other])) is not null);
}
