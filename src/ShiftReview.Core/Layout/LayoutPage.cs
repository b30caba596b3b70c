using ShiftReview.Core.Results;

namespace ShiftReview.Core.Layout;

/// <summary>A grid ready to draw. The screen, Excel, RTF and PDF all draw this, so they cannot disagree.</summary>
/// <param name="Subtitle">The parameter, group and, on a page per arm, the arm.</param>
/// <param name="LabelColumns">How many columns on the left hold labels.</param>
/// <param name="Header">Header rows, top down. Like body rows, each spans the whole width.</param>
public sealed record LayoutPage(
    string Title,
    string Subtitle,
    Section Section,
    int LabelColumns,
    IReadOnlyList<IReadOnlyList<LayoutCell>> Header,
    IReadOnlyList<LayoutBlock> Blocks,
    IReadOnlyList<string> Footnotes
)
{
    public int Width => Header[0].Sum(cell => cell.Span);
}

/// <summary>Rows that belong on one printed page: a matrix, or a summary block.</summary>
/// <param name="Visit">The visit of a matrix; empty otherwise.</param>
public sealed record LayoutBlock(IReadOnlyList<LayoutRow> Rows, string Visit = "");

public enum RowStyle
{
    Body,
    Heading,
    Total,
}

public sealed record LayoutRow(IReadOnlyList<LayoutCell> Cells, RowStyle Style = RowStyle.Body);

/// <param name="Text">A label, or the figure before the bracket.</param>
public sealed record LayoutCell(string Text)
{
    public static LayoutCell Empty { get; } = new("");

    /// <summary>What follows the text, brackets included: "(44.4)", "(N=86)". Figures are aligned on its start.</summary>
    public string Bracket { get; init; } = "";

    /// <summary>Spaces between the text and the bracket.</summary>
    public int Gap { get; init; } = 1;

    /// <summary>The cell that a click opens.</summary>
    public Cell? Cell { get; init; }

    public int Span { get; init; } = 1;

    /// <summary>In character widths.</summary>
    public int Indent { get; init; }

    public Shade Shade { get; init; }

    public override string ToString() => Bracket.Length == 0 ? Text : Text + new string(' ', Gap) + Bracket;
}

/// <summary>Narrows a layout without counting anything again. Null means all that the plan shows.</summary>
internal sealed record LayoutFilter(IReadOnlyCollection<string>? Visits = null, IReadOnlyCollection<string>? Arms = null);
