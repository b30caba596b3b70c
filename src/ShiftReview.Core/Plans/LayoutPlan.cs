namespace ShiftReview.Core.Plans;

/// <summary>How a table is shown. Nothing here changes a count.</summary>
internal sealed record LayoutPlan
{
    public Arrangement Arrangement { get; init; }

    /// <summary>Where a shift table has its baseline. Unset: rows on a page per arm, else columns.</summary>
    public BaselineAxis? Baseline { get; init; }

    /// <summary>Show only these arms, in this order.</summary>
    public IReadOnlyList<string>? Arms { get; init; }

    public bool Totals { get; init; } = true;

    public bool TotalArm { get; init; } = true;

    /// <summary>Put the highest level first.</summary>
    public bool Descending { get; init; }
}

internal enum Arrangement
{
    ArmsAcross,
    ArmsDown,
    PagePerArm,
}

internal enum BaselineAxis
{
    Columns,
    Rows,
}
