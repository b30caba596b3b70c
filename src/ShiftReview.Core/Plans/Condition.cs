namespace ShiftReview.Core.Plans;

/// <summary>Limits on a number. A missing value fails every one.</summary>
internal record Bounds
{
    public decimal? Gt { get; init; }

    public decimal? Gte { get; init; }

    public decimal? Lt { get; init; }

    public decimal? Lte { get; init; }

    internal bool HasBounds => (Gt ?? Gte ?? Lt ?? Lte) is not null;

    internal bool Contains(decimal value) => !(value <= Gt || value < Gte || value >= Lt || value > Lte);
}

/// <summary>One test of a <c>where</c> list. Everything that is set must hold.</summary>
internal sealed record Condition : Bounds
{
    [System.Text.Json.Serialization.JsonPropertyOrder(-1)]
    public required string Column { get; init; }

    public IReadOnlyList<string>? In { get; init; }

    public IReadOnlyList<string>? NotIn { get; init; }

    public bool? Missing { get; init; }
}
