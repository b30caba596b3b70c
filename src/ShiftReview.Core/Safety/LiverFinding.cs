namespace ShiftReview.Core.Safety;

internal enum LiverTest
{
    /// <summary>ALT or AST.</summary>
    Aminotransferase,
    Bilirubin,
    Alp,
}

/// <summary>A post-baseline liver result against the limit that Hy's law sets for it.</summary>
internal readonly record struct LiverResult(
    LiverTest Test,
    int Row,
    int BaselineRow,
    bool IsRaised,
    decimal TimesUln,
    bool IsAlt
);

/// <summary>One subject's liver tests as Hy's law sees them. The highest of each is by multiple of the upper limit.</summary>
internal sealed record LiverFinding(Finding Standing)
{
    public LiverResult? HighestAminotransferase { get; init; }

    /// <summary>For the liver plot; the table counts ALT and AST alike.</summary>
    public LiverResult? HighestAlt { get; init; }

    public LiverResult? HighestBilirubin { get; init; }

    /// <summary>The first raised aminotransferase that raised bilirubin followed within the window, and that bilirubin.</summary>
    public (LiverResult Aminotransferase, LiverResult Bilirubin)? Case { get; init; }

    /// <summary>A case's highest ALP within the window.</summary>
    public LiverResult? Alp { get; init; }

    /// <summary>Not a case, but it could be one if the dates were known.</summary>
    public bool IsTimingUnknown { get; init; }

    /// <summary>Left out for want of a bilirubin, though ALT or AST was raised.</summary>
    public bool IsUncheckedRise { get; init; }
}
