using ShiftReview.Core.Plans;
using ShiftReview.Core.Statistics;

namespace ShiftReview.Core.Tests.Statistics;

/// <summary>Expected values are from quantile(type = 2), sd and oneway.test(var.equal = TRUE) in R 4.2.2.</summary>
public class SamplesTests
{
    [Theory]
    [InlineData(new double[] { 1, 2, 4, 8 }, 1.5, 3, 6, 3.09569593683)]
    [InlineData(new double[] { 1, 2, 4, 8, 16 }, 2, 4, 8, 6.09918027279)]
    [InlineData(new double[] { 1, 2, 4, 8, 16, 32 }, 2, 6, 16, 11.8617030818)]
    [InlineData(new double[] { 5 }, 5, 5, 5, null)]
    public void Quartiles_and_spread_are_as_in_SAS(double[] values, double q1, double median, double q3, double? sd)
    {
        Assert.Equal(
            [q1, median, q3],
            new[] { SummaryStatistic.Q1, SummaryStatistic.Median, SummaryStatistic.Q3 }.Select(each =>
                Samples.Describe(values, each)
            )
        );
        Assert.Equal(sd ?? -1, Samples.Describe(values, SummaryStatistic.Sd) ?? -1, 1e-9);
    }

    [Fact]
    public void Anova_ignores_an_empty_arm() =>
        Assert.Equal(
            0.0752702331962,
            Samples
                .Anova([
                    [1, 2, 4],
                    [],
                    [3, 5, 9],
                    [8, 6, 7],
                ])
                .PValue!.Value,
            1e-10
        );

    [Fact]
    public void Anova_is_undefined_without_spread_or_a_second_arm() =>
        Assert.All(
            [
                Samples.Anova([
                    [0.1, 0.1, 0.1],
                    [2, 2],
                ]),
                Samples.Anova([
                    [1, 2],
                    [],
                ]),
                Samples.Anova([
                    [1],
                    [2],
                ]),
            ],
            outcome => Assert.Null(outcome.PValue)
        );
}
