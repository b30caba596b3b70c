namespace ShiftReview.Core.Results;

/// <summary>The numbers are stored, so they never change.</summary>
public enum CellKind
{
    /// <summary>Subjects counted, usually over a denominator.</summary>
    Count = 0,

    /// <summary>A mean, an interval limit, a number of events; its members are the values behind it.</summary>
    Statistic = 1,

    /// <summary>A p-value.</summary>
    Test = 2,

    /// <summary>An arm's N.</summary>
    Header = 3,

    /// <summary>A denominator that is no cell of the table, such as the subjects at risk.</summary>
    Denominator = 4,

    /// <summary>Subjects of the header N who are not counted; the category is the reason.</summary>
    LeftOut = 5,
}

/// <summary>Which way a cell's subjects moved away from normal. The numbers are stored.</summary>
public enum ShiftDirection
{
    None = 0,
    Down = 1,
    Up = 2,
}

/// <summary>A subject in a cell, with the rows of the table's dataset that put them there.</summary>
/// <param name="Subject">An index into <see cref="TableOutline.Subjects"/>.</param>
public readonly record struct Member(int Subject, int Row = Member.NoRow, int BaselineRow = Member.NoRow)
{
    public const int NoRow = -1;
}

/// <summary>A run of <see cref="Section.Members"/>.</summary>
public readonly record struct MemberRange(int Start, int Count);

/// <summary>
/// One figure and the subjects behind it. Membership is recorded while counting and <see cref="N"/> is its size,
/// so a count cannot disagree with its drill-down. A margin shares the ranges of the cells that it adds up.
/// </summary>
/// <param name="Index">Its place in <see cref="Section.Cells"/>.</param>
public sealed record Cell(int Index, CellKind Kind, CellAddress Address, IReadOnlyList<MemberRange> Ranges)
{
    public int N => Ranges.Sum(range => range.Count);

    /// <summary>The place of the cell in the same section whose subjects are the denominator.</summary>
    public int? DenominatorIndex { get; init; }

    /// <summary>A statistic or p-value, unrounded; null where it is undefined.</summary>
    public double? Value { get; init; }

    public ShiftDirection Direction { get; init; }

    /// <summary>The level does not exist for this parameter, so the cell shows blank and not zero.</summary>
    public bool IsBlank { get; init; }

    /// <summary>Why there is no value.</summary>
    public string Note { get; init; } = "";

    /// <summary>Whether it is a row of cells.csv. The other kinds only open on the page and in packs.</summary>
    public bool IsOutput => Kind is CellKind.Count or CellKind.Statistic or CellKind.Test;
}
