using ShiftReview.Core.Records;

namespace ShiftReview.Core.Plans;

/// <summary>A clinician's limits of concern for one parameter. Equal to a limit is inside.</summary>
internal sealed record ConcernLimits
{
    public required string Parameter { get; init; }

    /// <summary>The unit of the absolute limits. A record in another unit is not judged by them.</summary>
    public string? Unit { get; init; }

    public decimal? Low { get; init; }

    public decimal? High { get; init; }

    public decimal? LowTimesLln { get; init; }

    public decimal? HighTimesUln { get; init; }

    public decimal? Decrease { get; init; }

    public decimal? Increase { get; init; }

    public decimal? DecreasePercent { get; init; }

    public decimal? IncreasePercent { get; init; }

    internal bool IsFor(string code, string name) =>
        Parameter.Trim().Equals(code, StringComparison.OrdinalIgnoreCase)
        || Parameter.Trim().Equals(name, StringComparison.OrdinalIgnoreCase);

    internal bool FitsUnit(string unit) => string.IsNullOrWhiteSpace(Unit) || Measurements.SameUnit(Unit, unit);
}
