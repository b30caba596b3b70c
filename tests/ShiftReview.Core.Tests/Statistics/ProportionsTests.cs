using CsCheck;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Statistics;
using ShiftReview.Core.Tests.Support;

namespace ShiftReview.Core.Tests.Statistics;

/// <summary>
/// The published figures are Newcombe's (Statistics in Medicine 1998; 17: 857-872 and 873-890) and Miettinen and Nurminen's
/// (1985, example 5), as the test suites of the mergeron and DescToolsX packages and others quote them.
/// </summary>
public class ProportionsTests
{
    [Theory]
    [InlineData(81, 263, 0.2553, 0.3662)]
    [InlineData(15, 148, 0.0624, 0.1605)]
    [InlineData(0, 20, 0, 0.1611)]
    [InlineData(1, 29, 0.0061, 0.1718)]
    [InlineData(29, 29, 0.8830, 1)]
    public void Wilson_matches_published_values(int n, int of, double lower, double upper) =>
        AssertLimits(lower, upper, Proportions.Interval(n, of, BinomialMethod.Wilson));

    [Theory]
    [InlineData(15, 148, 0.0578, 0.1617)]
    [InlineData(0, 20, 0, 0.1684)]
    [InlineData(1, 29, 0.0009, 0.1776)]
    public void Clopper_Pearson_matches_published_values(int n, int of, double lower, double upper) =>
        AssertLimits(lower, upper, Proportions.Interval(n, of));

    // From binom.test in R 4.2.2.
    [Theory]
    [InlineData(81, 263, 0.95, 0.252736745585, 0.367621922601)]
    [InlineData(29, 29, 0.95, 0.88055513093, 1)]
    [InlineData(3000, 10_000, 0.95, 0.29102761131, 0.309088996976)]
    [InlineData(1, 100_000, 0.95, 2.53178047793e-07, 5.57151603477e-05)]
    [InlineData(4, 10, 0.9, 0.150028240807, 0.696462787436)]
    public void Clopper_Pearson_matches_R_at_any_size(int n, int of, double confidence, double lower, double upper) =>
        AssertLimits(lower, upper, Proportions.Interval(n, of, confidence: confidence), 1e-9);

    [Theory]
    [InlineData(56, 70, 48, 80, 0.0528, 0.3382, 0.0524, 0.3339)]
    [InlineData(9, 10, 3, 10, 0.1700, 0.8406, 0.1705, 0.8090)]
    [InlineData(6, 7, 2, 7, 0.0342, 0.8534, 0.0582, 0.8062)]
    [InlineData(5, 56, 0, 29, -0.0326, 0.1933, -0.0381, 0.1926)]
    [InlineData(0, 10, 0, 20, -0.1658, 0.2844, -0.1611, 0.2775)]
    [InlineData(0, 10, 0, 10, -0.2879, 0.2879, -0.2775, 0.2775)]
    [InlineData(10, 10, 0, 20, 0.7156, 1, 0.6791, 1)]
    [InlineData(10, 10, 20, 20, -0.2844, 0.1658, -0.2775, 0.1611)]
    public void Score_intervals_of_a_difference_match_published_values(
        int n,
        int of,
        int m,
        int mOf,
        double lower,
        double upper,
        double hybridLower,
        double hybridUpper
    )
    {
        AssertLimits(lower, upper, Proportions.RiskDifference(n, of, m, mOf));
        AssertLimits(hybridLower, hybridUpper, Proportions.RiskDifference(n, of, m, mOf, DifferenceMethod.Newcombe));
    }

    [Theory]
    [InlineData(56, 70, 48, 80, 0.0575, 0.3425)]
    [InlineData(9, 10, 3, 10, 0.2605, 0.9395)]
    [InlineData(10, 10, 0, 20, 1, 1)]
    public void Wald_matches_published_values(int n, int of, int m, int mOf, double lower, double upper) =>
        AssertLimits(lower, upper, Proportions.RiskDifference(n, of, m, mOf, DifferenceMethod.Wald));

    [Fact]
    public void An_empty_arm_has_no_interval() =>
        Assert.All(
            [Proportions.Interval(0, 0), Proportions.RiskDifference(0, 0, 1, 2), Proportions.RiskDifference(1, 2, 0, 0)],
            estimate => Assert.Null(estimate)
        );

    [Fact]
    public void Limits_hold_the_difference_and_mirror_when_the_arms_swap() =>
        Gen.Select(Gen.Int[0, 40], Gen.Int[1, 40], Gen.Int[0, 40], Gen.Int[1, 40], Gen.Enum<DifferenceMethod>())
            .Cases(200)
            .ForEach(each =>
            {
                var (a, of, b, mOf, method) = each;
                var (n, m) = (Math.Min(a, of), Math.Min(b, mOf));
                var estimate = Proportions.RiskDifference(n, of, m, mOf, method)!.Value;
                Assert.InRange(estimate.Value, estimate.Lower, estimate.Upper);
                AssertLimits(-estimate.Upper, -estimate.Lower, Proportions.RiskDifference(m, mOf, n, of, method), 1e-7);
            });

    private static void AssertLimits(double lower, double upper, Estimate? estimate, double tolerance = 5.01e-5)
    {
        Assert.Equal(lower, estimate!.Value.Lower, tolerance);
        Assert.Equal(upper, estimate.Value.Upper, tolerance);
    }
}
