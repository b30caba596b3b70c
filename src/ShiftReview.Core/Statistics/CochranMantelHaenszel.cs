using MathNet.Numerics;

namespace ShiftReview.Core.Statistics;

internal static class CochranMantelHaenszel
{
    /// <summary>The p-value that mean scores differ between arms, with the levels scored 1, 2, 3; null when undefined.</summary>
    /// <param name="counts">By stratum, arm and level.</param>
    public static double? RowMeanScores(int[,,] counts)
    {
        var arms = counts.GetLength(1);
        var excess = new double[arms];
        var covariance = new double[arms, arms];
        for (var stratum = 0; stratum < counts.GetLength(0); stratum++)
            AddStratum(counts, stratum, excess, covariance);

        // Elimination that skips empty pivots gives the quadratic form and its rank, though an arm may have no subjects.
        var tolerance = 1e-9 * Enumerable.Range(0, arms).Select(arm => covariance[arm, arm]).DefaultIfEmpty().Max();
        var (statistic, freedom) = (0.0, 0);
        for (var pivot = 0; pivot < arms; pivot++)
        {
            var variance = covariance[pivot, pivot];
            if (variance <= tolerance)
                continue;
            statistic += excess[pivot] * excess[pivot] / variance;
            freedom++;
            for (var arm = pivot + 1; arm < arms; arm++)
            {
                var factor = covariance[arm, pivot] / variance;
                excess[arm] -= factor * excess[pivot];
                for (var other = pivot; other < arms; other++)
                    covariance[arm, other] -= factor * covariance[pivot, other];
            }
        }

        return freedom == 0 ? null : SpecialFunctions.GammaUpperRegularized(freedom / 2.0, statistic / 2);
    }

    private static void AddStratum(int[,,] counts, int stratum, double[] excess, double[,] covariance)
    {
        var (sizes, scores) = (new double[excess.Length], new double[excess.Length]);
        var squares = 0.0;
        for (var arm = 0; arm < sizes.Length; arm++)
        {
            for (var level = 0; level < counts.GetLength(2); level++)
            {
                double count = counts[stratum, arm, level];
                sizes[arm] += count;
                scores[arm] += count * level;
                squares += count * level * level;
            }
        }

        var (total, sum) = (sizes.Sum(), scores.Sum());
        if (total < 2)
            return;

        var variance = ((total * squares) - (sum * sum)) / (total * (total - 1));
        for (var arm = 0; arm < sizes.Length; arm++)
        {
            excess[arm] += scores[arm] - (sizes[arm] * sum / total);
            for (var other = 0; other < sizes.Length; other++)
            {
                covariance[arm, other] += variance * sizes[arm] * ((arm == other ? 1 : 0) - (sizes[other] / total));
            }
        }
    }
}
