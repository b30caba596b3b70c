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
        (Rule, this.unit, this.steps) = (rule, unit, steps);
        dependsOnSex = rule.Steps.Any(step => step.When is Circumstance.Male or Circumstance.Female);
    }

    public Rule Rule { get; }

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

    /// <summary>The sample must have a result. With no baseline, steps that are reckoned from it are passed over.</summary>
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
            if (isMet is true) least = step.Level;
            if (isMet is not false) most = step.Level;
        }

        return new Verdict(least, most);
    }

    /// <summary>What follows the result to say why it has its level: "&gt; 3 × ULN (120)", or the limit that it did not reach.</summary>
    public string Explain(Sample sample)
    {
        var verdict = Judge(sample);
        var relevant = steps.Where(entry => Applies(sample, entry.Step.When) is not false).ToList();
        if (verdict.Level is null)
        {
            var open = relevant.Last(entry => entry.Step.Level == verdict.Most && Meets(sample, entry.Step, entry.Cut) is null);
            return $"may or may not be {open.Cut.Describe(sample, unit)}{Gap(sample, open.Step)}";
        }

        if (verdict.Least > 0)
            return relevant.First(entry => entry.Step.Level == verdict.Least && entry.Cut.IsMetBy(sample) is true).Cut.Describe(sample, unit);

        var testable = relevant.Where(entry => entry.Step.Limit.Reference != Reference.Baseline || !sample.Baseline.IsMissing).ToList();
        return testable.Count == 0
            ? "has no baseline to be compared with"
            : "is not " + string.Join(" or ", testable.Where(entry => entry.Step.Level == testable[0].Step.Level).Select(entry => entry.Cut.Describe(sample, unit)));
    }

    private static string Gap(in Sample sample, Step step) => step switch
    {
        { Limit.Reference: Reference.Uln } when double.IsNaN(sample.High) => ": there is no upper limit",
        { Limit.Reference: Reference.Lln } when double.IsNaN(sample.Low) => ": there is no lower limit",
        { When: Circumstance.Male or Circumstance.Female } when sample.IsFemale is null => ": the limit depends on sex, which is not known",
        { When: Circumstance.BaselineHigh or Circumstance.BaselineNotHigh } when sample.BaselineIsHigh is null => ": the baseline may have been high",
        _ => "",
    };

    private static bool? Meets(in Sample sample, Step step, CutPoint cut)
    {
        var applies = Applies(sample, step.When);
        return applies is false ? false : applies & cut.IsMetBy(sample);
    }

    private static bool? Applies(in Sample sample, Circumstance when) => when switch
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
