using System.Text.Json.Serialization;

namespace ShiftReview.Core.Plans;

internal sealed record ShiftTablePlan : LabTablePlan
{
    public ScalePlan Scale { get; init; } = new() { From = NamedScale.Range };

    public FlagSource Flags { get; init; }

    public GradingCriteria Criteria { get; init; }

    public Timepoint Timepoint { get; init; }

    /// <summary>One matrix for each, in place of one for the whole period.</summary>
    public IReadOnlyList<IntervalPlan> Intervals { get; init; } = [];

    /// <summary>Which side wins when the worst low and the worst high are equally far from normal.</summary>
    public WorstTie WorstTie { get; init; }

    /// <summary>Fill a visit or interval that has no result with the subject's last earlier post-baseline one.</summary>
    public bool CarryForward { get; init; }

    /// <summary>Give unscheduled and blank visits their own matrices in a by-visit table.</summary>
    public bool Unscheduled { get; init; }

    public MissingRule Missing { get; init; }

    public ShiftDenominator Denominator { get; init; }

    public IReadOnlyList<string> By { get; init; } = [];

    public ShiftTest? Test { get; init; }

    internal override IEnumerable<string> Faults()
    {
        foreach (var fault in Scale.Faults(Mention))
            yield return fault;
        if (Intervals.Count > 0 && Timepoint == Timepoint.EachVisit)
        {
            yield return $"{Mention} has intervals, so its timepoint must say which value counts in each: last, highest, lowest or worst.";
        }

        foreach (var label in PlanRules.Repeated(Intervals.Select(interval => interval.Label)))
            yield return $"{Mention} has two intervals labelled \"{label}\".";
        foreach (var interval in Intervals)
        {
            var mention = $"{Mention}, interval \"{interval.Label}\",";
            if (interval.Label.Trim().Length == 0)
                yield return $"{mention} needs a label.";
            if (interval is { Visits: null or [], FromDay: null, ToDay: null })
                yield return $"{mention} needs visits, fromDay or toDay.";
            if (interval.FromDay > interval.ToDay)
                yield return $"{mention} ends before it starts. Swap fromDay and toDay.";
        }
    }
}

/// <summary>A named run of visits or study days. The day limits are inclusive.</summary>
internal sealed record IntervalPlan
{
    public required string Label { get; init; }

    public IReadOnlyList<string>? Visits { get; init; }

    public int? FromDay { get; init; }

    public int? ToDay { get; init; }
}

internal enum Timepoint
{
    EachVisit,
    Last,
    Highest,
    Lowest,
    Worst,
}

internal enum WorstTie
{
    High,
    Low,
    Latest,
}

internal enum ShiftDenominator
{
    Evaluable,
    Population,
    Baseline,
    Post,
}

internal enum ShiftTest
{
    Cmh,
}

internal enum GradingCriteria
{
    [JsonStringEnumMemberName("ctcae-5.0")]
    Ctcae5,

    [JsonStringEnumMemberName("ctcae-4.03")]
    Ctcae403,
}
