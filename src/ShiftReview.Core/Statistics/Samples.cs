using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Statistics;

/// <summary>Statistics of measured values.</summary>
internal static class Samples
{
    /// <param name="sorted">In ascending order.</param>
    /// <returns>Null where there are too few values.</returns>
    public static double? Describe(double[] sorted, SummaryStatistic statistic)
    {
        if (statistic == SummaryStatistic.N)
            return sorted.Length;
        if (sorted.Length == 0)
            return null;

        var value = statistic switch
        {
            SummaryStatistic.Mean => Mean(sorted),
            SummaryStatistic.Sd => Math.Sqrt(Squares(sorted) / (sorted.Length - 1)),
            SummaryStatistic.Median => Quantile(0.5),
            SummaryStatistic.Q1 => Quantile(0.25),
            SummaryStatistic.Q3 => Quantile(0.75),
            SummaryStatistic.Min => sorted[0],
            _ => sorted[^1],
        };
        return double.IsFinite(value) ? value : null;

        double Quantile(double share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.SAS5);
    }

    /// <summary>One-way analysis of variance. Empty arms play no part.</summary>
    public static TestOutcome Anova(IEnumerable<double[]> samples)
    {
        var arms = samples.Where(arm => arm.Length > 0).ToList();
        var all = arms.SelectMany(arm => arm).ToArray();
        if (arms.Count < 2 || arms.TrueForAll(arm => arm.Min() == arm.Max()))
        {
            return TestOutcome.None("analysis of variance is undefined without two arms and values that vary within an arm");
        }

        var mean = Mean(all);
        var (within, between) = (arms.Sum(Squares), arms.Sum(arm => arm.Length * Math.Pow(Mean(arm) - mean, 2)));
        var unexplained = within / (within + between);
        return double.IsNaN(unexplained)
            ? TestOutcome.None("the values are too large for an analysis of variance")
            : new TestOutcome(
                SpecialFunctions.BetaRegularized((all.Length - arms.Count) / 2.0, (arms.Count - 1) / 2.0, unexplained)
            );
    }

    /// <summary>The second pass takes out the rounding of the first, which could tip a mean that ends in 5.</summary>
    private static double Mean(double[] values)
    {
        var rough = values.Average();
        return rough + values.Average(value => value - rough);
    }

    private static double Squares(double[] values)
    {
        var mean = Mean(values);
        return values.Sum(value => (value - mean) * (value - mean));
    }
}
