using ShiftReview.Core.Records;

namespace ShiftReview.Core.Criteria;

/// <summary>All that criteria can ask about one result.</summary>
internal readonly record struct Sample(LabResult Result, decimal? Low, decimal? High)
{
    /// <summary>In the result's unit.</summary>
    public LabResult? Baseline { get; init; }

    /// <summary>Null when there is a baseline but its place in the range cannot be told.</summary>
    public bool? BaselineIsHigh { get; init; } = false;

    public bool? IsFemale { get; init; }

    public bool IsFasting { get; init; }
}

/// <summary>The lowest and highest level that a result could have, given what is missing or censored.</summary>
internal readonly record struct Verdict(int Least, int Most)
{
    /// <summary>The level, when every value that the result could stand for gives the same.</summary>
    public int? Level => Least == Most ? Least : null;
}
