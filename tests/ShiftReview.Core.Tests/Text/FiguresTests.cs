using ShiftReview.Core.Text;

namespace ShiftReview.Core.Tests.Text;

public class FiguresTests
{
    [Theory]
    [InlineData(1, 16, 1, "6.3")]
    [InlineData(51, 80, 1, "63.8")]
    [InlineData(29, 80, 1, "36.3")]
    [InlineData(1, 8, 0, "13")]
    [InlineData(2, 3, 2, "66.67")]
    [InlineData(0, 5, 1, "0.0")]
    [InlineData(0, 0, 1, "")]
    public void Percentages_round_half_away_from_zero(int n, int denominator, int decimals, string expected) =>
        Assert.Equal(expected, Figures.Percent(n, denominator, decimals));
}
