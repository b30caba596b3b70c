namespace ShiftReview.Core.Criteria;

/// <summary>The values that a figure could stand for: one for "5", from 0 up to but without 5 for "&lt;5". NaN when there is no figure.</summary>
internal readonly record struct Possible(double Least, double Most, bool LeastIsOut = false, bool MostIsOut = false)
{
    public static Possible Nothing { get; } = Exactly(double.NaN);

    public static Possible Anything { get; } = new(0, double.PositiveInfinity);

    public bool IsMissing => double.IsNaN(Least);

    public static Possible Exactly(double value) => new(value, value);

    public Possible Times(double factor) => this with { Least = Least * factor, Most = Most * factor };
}

/// <summary>All that criteria can ask about one result. Missing limits are NaN.</summary>
internal readonly record struct Sample(Possible Result, double Low, double High)
{
    /// <summary>In the result's unit.</summary>
    public Possible Baseline { get; init; } = Possible.Nothing;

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
