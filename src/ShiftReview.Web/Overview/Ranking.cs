using System.Text.RegularExpressions;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Statistics;

namespace ShiftReview.Web.Overview;

/// <summary>An arm's share against the reference arm's.</summary>
internal sealed record Excess(Share Share, Share Reference, Estimate Difference);

/// <param name="Excess">The parameter's best-supported excess; null with no arm to compare.</param>
internal sealed record RankedParameter(int Rank, ParameterShares Parameter, Excess? Excess);

internal static partial class Ranking
{
    public static string DefaultReference(IReadOnlyList<string> arms) => arms.FirstOrDefault(ControlArm().IsMatch) ?? arms[0];

    /// <summary>
    /// By the lower confidence limit of the difference, not the difference itself: among a hundred comparisons, the largest
    /// differences are often those of a few subjects. With one arm, by the lower limit of the share.
    /// </summary>
    public static List<RankedParameter> Rank(IEnumerable<ParameterShares> parameters, string reference) =>
        [
            .. parameters
                .Select(parameter =>
                    (Parameter: parameter, Excess: Excesses(parameter, reference).MaxBy(excess => excess.Difference.Lower))
                )
                .OrderByDescending(each => each.Parameter.Shares.Any(share => share.N > 0))
                .ThenByDescending(each => each.Excess?.Difference.Lower)
                .ThenByDescending(each =>
                    each.Parameter.Shares.Max(share => Proportions.Interval(share.N, share.AtRisk, BinomialMethod.Wilson)?.Lower)
                )
                .Select((each, i) => new RankedParameter(i + 1, each.Parameter, each.Excess)),
        ];

    /// <summary>A direction in which nobody in either arm moved has nothing to compare.</summary>
    private static IEnumerable<Excess> Excesses(ParameterShares parameter, string reference) =>
        from control in parameter.Shares
        where control.Arm == reference
        from share in parameter.Shares
        where share.Arm != reference && share.Direction == control.Direction && share.N + control.N > 0
        let difference = Proportions.RiskDifference(share.N, share.AtRisk, control.N, control.AtRisk, DifferenceMethod.Newcombe)
        where difference is not null
        select new Excess(share, control, difference.Value);

    [GeneratedRegex(
        @"placebo|\bpbo\b|control|vehicle|sham|standard of care",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ControlArm();
}
