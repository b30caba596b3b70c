namespace ShiftReview.Core.Criteria;

internal enum RuleDirection
{
    Low,
    High,
    Decrease,
    Increase,
}

/// <summary>Whom a step is for.</summary>
internal enum Circumstance
{
    Always,
    BaselineHigh,

    /// <summary>The baseline was not above its upper limit, or there is none.</summary>
    BaselineNotHigh,
    ResultLow,
    Male,
    Female,
    Fasting,

    /// <summary>Not recorded as fasting.</summary>
    Random,
}

/// <summary>One way of reaching a grade or level.</summary>
internal sealed record Step(int Level, Limit Limit, Circumstance When = Circumstance.Always)
{
    public string Qualifier =>
        When switch
        {
            Circumstance.BaselineHigh => " (baseline high)",
            Circumstance.BaselineNotHigh => " (baseline not high)",
            Circumstance.ResultLow => " (result below LLN)",
            Circumstance.Male => " (men)",
            Circumstance.Female => " (women)",
            Circumstance.Fasting => " (fasting)",
            Circumstance.Random => " (random)",
            _ => "",
        };
}

/// <summary>The criteria for one test in one direction. A result has the highest level of the steps that it meets, else 0.</summary>
/// <param name="Term">What the source calls it.</param>
internal sealed record Rule(Analyte Analyte, RuleDirection Direction, string Term, IReadOnlyList<Step> Steps)
{
    /// <summary>A choice that laboratory data alone forces on the source's wording; printed under the table.</summary>
    public string Note { get; init; } = "";

    /// <summary>A baseline grade would say nothing, so tables show the baseline's place in the normal range.</summary>
    public bool ShowsBaselineRange { get; init; }

    public bool DependsOnSex => Steps.Any(step => step.When is Circumstance.Male or Circumstance.Female);

    public bool DependsOnBaseline => Steps.Any(step => step.Limit.Reference == Reference.Baseline);

    /// <summary>The limits of one level for results in a unit: "&lt; 40 mg/dL (men) or &lt; 50 mg/dL (women)".</summary>
    public string Describe(int level, string unit) =>
        string.Join(
            " or ",
            Steps.Where(step => step.Level == level).Select(step => step.Limit.DescribeFor(unit, Analyte) + step.Qualifier)
        );

    /// <summary>Steps for levels 1, 2, 3 and so on; null skips a level.</summary>
    public static Step[] Ladder(params Limit?[] limits) => Ladder(Circumstance.Always, limits);

    public static Step[] TimesUln(params decimal[] multiples) => Ladder([.. multiples.Select(Limit.AboveUln)]);

    public static Step[] Ladder(Circumstance when, params Limit?[] limits) =>
        [.. limits.Index().Where(rung => rung.Item is not null).Select(rung => new Step(rung.Index + 1, rung.Item!, when))];
}

/// <summary>A published set of criteria at one version.</summary>
/// <param name="Name">As footnotes and provenance give it.</param>
internal sealed record RuleSet(string Name, string Source, IReadOnlyList<Rule> Rules)
{
    public Rule? Find(Analyte? analyte, RuleDirection direction) =>
        Rules.FirstOrDefault(rule => rule.Analyte == analyte && rule.Direction == direction);
}
