using ShiftReview.Core.Plans;
using ShiftReview.Core.Populations;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Statistics;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Summaries.Counting;

/// <summary>The confidence intervals of a binomial or risk-difference block, in per cent.</summary>
internal sealed class LevelIntervals
{
    private readonly ProportionBlock plan;
    private readonly IReadOnlyList<string> arms;
    private readonly int reference;

    public LevelIntervals(ProportionBlock plan, Population population, string mention)
    {
        (this.plan, arms) = (plan, population.Arms);
        if (plan is not RiskDifferenceBlock { Reference: { } name })
            return;

        reference = arms.ToList().FindIndex(arm => RowFilter.MatchKey(arm) == RowFilter.MatchKey(name));
        if (reference < 0)
        {
            throw new InputException(
                $"{mention}, names the reference arm \"{name}\", which has no subjects.{Names.Suggest(name, arms)} The arms are: {Names.List(arms)}."
            );
        }
    }

    public string Footnote
    {
        get
        {
            var method = plan switch
            {
                BinomialBlock { Method: BinomialMethod.Wilson } => "Wilson score",
                BinomialBlock => "Clopper-Pearson exact",
                RiskDifferenceBlock { Method: DifferenceMethod.Newcombe } => "Newcombe hybrid score",
                RiskDifferenceBlock { Method: DifferenceMethod.Wald } => "Wald",
                _ => "Miettinen-Nurminen score",
            };
            var difference =
                plan is RiskDifferenceBlock
                    ? $"A risk difference is the arm minus {arms[reference]}, in percentage points. "
                    : "";
            return $"{difference}Intervals are two-sided {Figures.Plain(plan.Confidence)}% {method} intervals.";
        }
    }

    /// <param name="counts">A line's cell in each arm and then in Total.</param>
    /// <param name="denominators">Likewise.</param>
    public void Add(SectionBuilder section, Cell[] counts, int[] denominators)
    {
        var confidence = (double)plan.Confidence / 100;
        if (plan is BinomialBlock binomial)
        {
            foreach (var (arm, count) in counts.Index())
            {
                AddLimits(
                    section,
                    count.Address,
                    count.Ranges,
                    Proportions.Interval(count.N, denominators[arm], binomial.Method, confidence)
                );
            }

            return;
        }

        section.Labels[SummaryNames.ReferenceKey(plan.Name)] = arms[reference];
        var (method, against) = (((RiskDifferenceBlock)plan).Method, counts[reference]);
        foreach (var arm in Enumerable.Range(0, arms.Count).Where(arm => arm != reference))
        {
            var estimate = Proportions.RiskDifference(
                counts[arm].N,
                denominators[arm],
                against.N,
                denominators[reference],
                method,
                confidence
            );
            MemberRange[] both = [.. against.Ranges, .. counts[arm].Ranges];
            AddFigure(section, counts[arm].Address.Part(SummaryNames.Difference), both, estimate?.Value);
            AddLimits(section, counts[arm].Address, both, estimate);
        }
    }

    private static void AddLimits(
        SectionBuilder section,
        CellAddress address,
        IReadOnlyList<MemberRange> ranges,
        Estimate? estimate
    )
    {
        AddFigure(section, address.Part(SummaryNames.Lower), ranges, estimate?.Lower);
        AddFigure(section, address.Part(SummaryNames.Upper), ranges, estimate?.Upper);
    }

    /// <summary>Rounded far below any digit shown, so that the noise of a subtraction cannot tip a difference that ends in 5.</summary>
    private static void AddFigure(
        SectionBuilder section,
        CellAddress address,
        IReadOnlyList<MemberRange> ranges,
        double? fraction
    ) =>
        section.Update(
            section.Add(CellKind.Statistic, address, ranges) with
            {
                Value = fraction is { } value ? Math.Round(100 * value, 10) + 0.0 : null,
                Note = fraction is null ? "Where there is no interval, an arm has nobody in the denominator." : "",
            }
        );
}
