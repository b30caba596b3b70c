namespace ShiftReview.Formats.Packs;

/// <summary>The parts of a pack beside its cover and tables. The names are stored and appear in URLs.</summary>
internal enum PackPart
{
    CellIndex,
    Cells,
    DataChecks,
    Review,
    Changes,
}

internal enum Paper
{
    A4,
    Letter,
}

/// <summary>What goes into a pack. A null list means all that the run has, so a remembered choice takes in what a later plan adds.</summary>
internal sealed record PackOptions
{
    public PackFormat Format { get; init; }

    public IReadOnlyList<string>? Tables { get; init; }

    /// <summary>Codes. They do not narrow a table that is not by parameter.</summary>
    public IReadOnlyList<string>? Parameters { get; init; }

    public IReadOnlyList<string>? Groups { get; init; }

    public IReadOnlyList<string>? Visits { get; init; }

    public IReadOnlyList<string>? Arms { get; init; }

    public IReadOnlyList<PackPart> Parts { get; init; } = [PackPart.CellIndex, PackPart.Cells];

    /// <summary>The earlier run that <see cref="PackPart.Changes"/> compares with.</summary>
    public Guid? Since { get; init; }

    /// <summary>False leaves out the cell index and every subject id.</summary>
    public bool SubjectLevel { get; init; } = true;

    /// <summary>False leaves out the cover and the contents, for a table that is to go into another document.</summary>
    public bool Cover { get; init; } = true;

    public Paper Paper { get; init; }

    public bool Includes(PackPart part) => Parts.Contains(part) && (SubjectLevel || part != PackPart.CellIndex);
}
