using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Statistics;

/// <summary>A proportion or a difference of two, with its two-sided confidence limits. All are fractions, not per cent.</summary>
internal readonly record struct Estimate(double Value, double Lower, double Upper);

/// <summary>Confidence intervals for n subjects out of so many. With nobody to count from, there is none.</summary>
internal static class Proportions
{
    public static Estimate? Interval(
        int n,
        int of,
        BinomialMethod method = BinomialMethod.ClopperPearson,
        double confidence = 0.95
    ) =>
        of == 0 ? null
        : method == BinomialMethod.Wilson ? Wilson(n, of, Z(confidence))
        : ClopperPearson(n, of, (1 - confidence) / 2);

    /// <summary>The first proportion minus the reference one.</summary>
    public static Estimate? RiskDifference(
        int n,
        int of,
        int referenceN,
        int referenceOf,
        DifferenceMethod method = DifferenceMethod.MiettinenNurminen,
        double confidence = 0.95
    )
    {
        if (of == 0 || referenceOf == 0)
            return null;

        var z = Z(confidence);
        var (arm, reference) = (Wilson(n, of, z), Wilson(referenceN, referenceOf, z));
        var difference = arm.Value - reference.Value;
        switch (method)
        {
            case DifferenceMethod.Wald:
                var margin = z * Math.Sqrt(Variance(arm.Value, of) + Variance(reference.Value, referenceOf));
                return new Estimate(difference, Math.Max(-1, difference - margin), Math.Min(1, difference + margin));
            case DifferenceMethod.Newcombe:
                return new Estimate(
                    difference,
                    difference - double.Hypot(arm.Value - arm.Lower, reference.Upper - reference.Value),
                    difference + double.Hypot(arm.Upper - arm.Value, reference.Value - reference.Lower)
                );
            default:
                return new Estimate(difference, Edge(difference, -1, IsPlausible), Edge(difference, 1, IsPlausible));
        }

        bool IsPlausible(double delta)
        {
            var p = LikeliestReference(n, of, referenceN, referenceOf, delta);
            var total = (double)of + referenceOf;
            return Math.Abs(difference - delta)
                <= z * Math.Sqrt((Variance(p + delta, of) + Variance(p, referenceOf)) * total / (total - 1));
        }
    }

    private static double Z(double confidence) => Normal.InvCDF(0, 1, (1 + confidence) / 2);

    private static double Variance(double p, int of) => Math.Max(0, p * (1 - p)) / of;

    private static Estimate Wilson(int n, int of, double z)
    {
        var centre = (n + (z * z / 2)) / (of + (z * z));
        var margin = z * Math.Sqrt(((double)n * (of - n) / of) + (z * z / 4)) / (of + (z * z));
        return new Estimate((double)n / of, n == 0 ? 0 : centre - margin, n == of ? 1 : centre + margin);
    }

    private static Estimate ClopperPearson(int n, int of, double tail)
    {
        var p = (double)n / of;
        return new Estimate(
            p,
            n == 0 ? 0 : Edge(p, 0, limit => SpecialFunctions.BetaRegularized(n, of - n + 1, limit) >= tail),
            n == of ? 1 : Edge(p, 1, limit => SpecialFunctions.BetaRegularized(n + 1, of - n, limit) <= 1 - tail)
        );
    }

    /// <summary>The reference risk that makes the counts likeliest when the two risks differ by delta: where the score changes sign.</summary>
    private static double LikeliestReference(int n, int of, int referenceN, int referenceOf, double delta)
    {
        return Edge(Math.Max(0, -delta), Math.Min(1, 1 - delta), p =>
            Score(n, of, p + delta) + Score(referenceN, referenceOf, p) > 0
        );

        static double Score(int n, int of, double p) => (n == 0 ? 0 : n / p) - (n == of ? 0 : (of - n) / (1 - p));
    }

    /// <summary>Where a test stops holding between two points, by halving. Unlike a root finder, it accepts an answer at either end.</summary>
    private static double Edge(double inside, double outside, Func<double, bool> holds)
    {
        for (var step = 0; step < 48; step++)
        {
            var middle = (inside + outside) / 2;
            if (holds(middle))
                inside = middle;
            else
                outside = middle;
        }

        return inside;
    }
}
