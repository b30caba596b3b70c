namespace ShiftReview.Core.Criteria;

/// <summary>A rule made ready for results in one unit, so that judging a result takes a few comparisons and nothing else.</summary>
internal sealed class Grader
{
    private static readonly CutPoint BelowRange = new(Limit.BelowLln(), 0);

    private readonly (Step Step, CutPoint Cut)[] steps;
    private readonly string unit;
    private readonly bool dependsOnSex;

    private Grader(Rule rule, string unit, (Step, CutPoint)[] steps)
    {
        (this.unit, this.steps) = (unit, steps);
        dependsOnSex = rule.DependsOnSex;
    }

    /// <summary>Null when the rule has a fixed limit that cannot be put into this unit.</summary>
    public static Grader? For(Rule rule, string unit)
    {
        var parsed = Units.Parse(unit, rule.Analyte);
        List<(Step, CutPoint)> steps = [];
        foreach (var step in rule.Steps.OrderBy(step => step.Level))
        {
            if (step.Limit.AmountIn(parsed, rule.Analyte) is not { } amount)
                return null;
            steps.Add((step, new CutPoint(step.Limit, amount)));
        }

        return new Grader(rule, unit, [.. steps]);
    }

    /// <summary>With no baseline, steps that are reckoned from it are passed over.</summary>
    public Verdict Judge(in Sample sample)
    {
        if (dependsOnSex && sample.IsFemale is null)
        {
            var (female, male) = (Judge(sample with { IsFemale = true }), Judge(sample with { IsFemale = false }));
            return new Verdict(Math.Min(female.Least, male.Least), Math.Max(female.Most, male.Most));
        }

        var (least, most) = (0, 0);
        foreach (var (step, cut) in steps)
        {
            var isMet = Meets(sample, step, cut);
            if (isMet is true)
                least = step.Level;
            if (isMet is not false)
                most = step.Level;
        }

        return new Verdict(least, most);
    }

    /// <summary>What follows the result to say why it has its level: "&gt; 3 × ULN (120)", or the limit that it did not reach.</summary>
    public string Explain(Sample sample, int level)
    {
        var relevant = steps
            .Where(entry => Applies(sample, entry.Step.When) is not false)
            .Where(entry => entry.Step.Limit.Reference != Reference.Baseline || sample.Baseline is not null)
            .ToList();
        if (level > 0)
            return relevant
                .First(entry => entry.Step.Level == level && entry.Cut.IsMetBy(sample) is true)
                .Cut.Describe(sample, unit);
        if (relevant.Count == 0)
            return "has no earlier baseline to be compared with";

        var first = relevant.Where(entry => entry.Step.Level == relevant[0].Step.Level);
        return "is not " + string.Join(" or ", first.Select(entry => entry.Cut.Describe(sample, unit)).Distinct());
    }

    /// <summary>Why a sample could have more than one level. It holds none of the sample's figures, so that equal reasons can be tallied.</summary>
    public string WhyUndecided(in Sample sample)
    {
        foreach (var (step, cut) in steps)
        {
            if (Meets(sample, step, cut) is not null)
                continue;
            if (step.Limit.Reference == Reference.Uln && sample.High is null)
                return "no upper limit of normal";
            if ((step.Limit.Reference == Reference.Lln || step.When == Circumstance.ResultLow) && sample.Low is null)
                return "no lower limit of normal";
            if (step.When is Circumstance.Male or Circumstance.Female && sample.IsFemale is null)
                return "the limit depends on sex, which is not known";
            if (sample.Result.IsExact)
                return "the baseline is a bound or in another unit";
        }

        return "the result is a bound that could fall in more than one level";
    }

    private static bool? Meets(in Sample sample, Step step, CutPoint cut)
    {
        var applies = Applies(sample, step.When);
        return applies is false ? false : applies & cut.IsMetBy(sample);
    }

    private static bool? Applies(in Sample sample, Circumstance when) =>
        when switch
        {
            Circumstance.BaselineHigh => sample.BaselineIsHigh,
            Circumstance.BaselineNotHigh => !sample.BaselineIsHigh,
            Circumstance.ResultLow => BelowRange.IsMetBy(sample),
            Circumstance.Male => !sample.IsFemale,
            Circumstance.Female => sample.IsFemale,
            Circumstance.Fasting => sample.IsFasting,
            Circumstance.Random => !sample.IsFasting,
            _ => true,
        };
}
