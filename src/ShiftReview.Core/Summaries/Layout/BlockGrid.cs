using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Summaries.Layout;

/// <summary>A column of figures, by the words above it.</summary>
/// <param name="Arm">Empty for a column that compares arms.</param>
/// <param name="Band">The label over the columns of a block that stands beside another.</param>
internal readonly record struct GridColumn(string Arm, string Caption = "", string Band = "");

/// <summary>What a row is about. Rows of blocks side by side share a line when these are equal.</summary>
/// <param name="Group">A group or a visit.</param>
/// <param name="Line">A level or a statistic; empty on a heading.</param>
internal readonly record struct RowKey(string Group, string Line = "");

internal sealed record GridRow(RowKey Key, LayoutCell Label, RowStyle Style = RowStyle.Body)
{
    public string Visit { get; init; } = "";

    public Dictionary<GridColumn, LayoutCell> Cells { get; init; } = [];
}

/// <summary>One block's rows, before they are put on a page with those of others.</summary>
internal sealed record BlockGrid(BlockPlan Block, string Label, List<GridRow> Rows)
{
    /// <summary>Its columns are its own levels, so it cannot share a header with other blocks.</summary>
    public bool IsHorizontal { get; init; }

    /// <summary>The heading of the label column, on a page that it does not share.</summary>
    public string Stub { get; init; } = "";

    /// <summary>It has counts or statistics of its own, and does not only add an interval or a test to its neighbour's.</summary>
    public bool StandsAlone => Block is not (ProportionBlock or PValueBlock);

    public IEnumerable<GridColumn> Columns => Rows.SelectMany(row => row.Cells.Keys).Distinct();
}
