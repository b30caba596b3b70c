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
