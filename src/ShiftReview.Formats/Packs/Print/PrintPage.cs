namespace ShiftReview.Formats.Packs.Print;

internal enum Alignment
{
    Left,
    Centre,
    Right,

    /// <summary>The text ends, and the bracket starts, at the column's anchor.</summary>
    Figure,
}

/// <summary>Text that has been broken into lines. They keep their spaces, so that together they are the text again.</summary>
internal sealed record PrintCell(IReadOnlyList<string> Lines)
{
    public static PrintCell Empty { get; } = new([""]);

    /// <summary>With the gap before it.</summary>
    public string Bracket { get; init; } = "";

    public Alignment Align { get; init; }

    public int Span { get; init; } = 1;

    public double Indent { get; init; }

    public bool Bold { get; init; }

    public string Ink { get; init; } = Palette.Text;

    public string? Fill { get; init; }

    public bool RuleLeft { get; init; }
}

internal sealed record PrintRow(IReadOnlyList<PrintCell> Cells)
{
    public bool RuleAbove { get; init; }

    public bool RuleBelow { get; init; }

    /// <summary>The row as it is printed when it opens a page, saying again what it continues.</summary>
    public PrintRow? AtTop { get; init; }

    /// <summary>Names the row among a PDF's bookmarks.</summary>
    public string? Bookmark { get; init; }

    /// <summary>The page, from 1, that a click on the row goes to.</summary>
    public int? GoesTo { get; init; }

    public int LineCount => Cells.Max(cell => cell.Lines.Count);
}

/// <summary>The columns of a page, in points.</summary>
/// <param name="Anchors">For each column, how far from its left edge a figure ends.</param>
internal sealed record PrintGrid(double[] Widths, double[] Anchors, double FontSize)
{
    public const double Padding = 2.5;
    public const double RowGap = 2;

    public double WidthOf(int column, int span) => span == 1 ? Widths[column] : Widths.Skip(column).Take(span).Sum();

    public double HeightOf(PrintRow row) => (row.LineCount * Paragraph.LineHeight(FontSize)) + RowGap;
}

internal sealed record Paragraph(IReadOnlyList<string> Lines, double Size, bool Bold, string Ink)
{
    public double Height => Lines.Count * LineHeight(Size);

    public static double LineHeight(double size) => Math.Round(size * 1.22, 1);
}

/// <summary>A page with everything in its place. RTF and PDF only draw it.</summary>
internal sealed record PrintPage(
    Paragraph Title,
    PrintGrid Grid,
    IReadOnlyList<PrintRow> Header,
    IReadOnlyList<PrintRow> Rows,
    IReadOnlyList<Paragraph> Footnotes
)
{
    public const double SideMargin = 36;
    public const double EndMargin = 46;

    /// <summary>Under the title and above the footnotes.</summary>
    public const double Gap = 5;
}
