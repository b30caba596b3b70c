using System.Text.Json.Serialization;

namespace ShiftReview.Core.Plans;

/// <summary>An ordered scale. In JSON, a built-in scale's name alone stands for <c>{"from": name}</c>.</summary>
internal sealed record ScalePlan
{
    /// <summary>A built-in scale. With <see cref="Levels"/>, its levels are relabelled or collapsed into those.</summary>
    public NamedScale? From { get; init; }

    public IReadOnlyList<LevelPlan> Levels { get; init; } = [];

    /// <summary>What the bounds of banded levels measure.</summary>
    public BandMeasure? Of { get; init; }

    /// <summary>The level that shifts are judged from. Unset: the one called Normal, else the first.</summary>
    public string? Normal { get; init; }

    internal bool IsBanded => Levels.Any(level => level.HasBounds);

    internal IEnumerable<string> Faults(string owner)
    {
        foreach (var fault in PlanRules.Faults(Levels, owner))
            yield return fault;
        if (From is null && Levels.Count == 0)
            yield return $"{owner} has a scale with no levels. List them, or name a built-in scale.";
        if (Normal is not null && !Levels.Any(level => level.Label == Normal))
            yield return $"{owner} calls \"{Normal}\" normal, which is none of its levels.";
        if (Of is not null && !IsBanded)
            yield return $"{owner} says what its bands measure, but no level has gt, gte, lt or lte.";
        if (!IsBanded)
            yield break;

        if (From is not null || Levels.Any(level => !level.HasBounds || level.Values is not null))
        {
            yield return $"{owner} mixes bands with other levels. Give every level bounds, or none.";
            yield break;
        }

        foreach (var (lower, upper) in Levels.Zip(Levels.Skip(1)))
        {
            var (top, bottom) = (lower.Lt ?? lower.Lte, upper.Gt ?? upper.Gte);
            if (top is null || bottom is null || top > bottom || (top == bottom && lower.Lt is null && upper.Gt is null))
            {
                yield return $"{owner} has bands \"{lower.Label}\" and \"{upper.Label}\" that overlap or are out of order. List bands from lowest to highest.";
            }
        }
    }
}

/// <summary>A level: some values, or a band of results. In JSON, a label alone stands for that one value.</summary>
internal sealed record LevelPlan : Bounds
{
    [JsonPropertyOrder(-1)]
    public required string Label { get; init; }

    public IReadOnlyList<string>? Values { get; init; }

    internal IReadOnlyList<string> Matches => Values ?? [Label];
}

internal enum NamedScale
{
    Range,
    Concern,
    Change,
    GradeHigh,
    GradeLow,
}

internal enum BandMeasure
{
    Value,
    Uln,
    Lln,
    Baseline,
}
