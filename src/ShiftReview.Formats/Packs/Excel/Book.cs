using ClosedXML.Excel;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Packs.Excel;

[Flags]
internal enum Rules
{
    None = 0,
    Top = 1,
    Bottom = 2,
    Left = 4,
}

/// <summary>How a cell looks. Colours are RRGGBB.</summary>
internal sealed record Look(double Size = 10, bool Bold = false, string Ink = Palette.Text, string? Fill = null)
{
    public static Look Plain { get; } = new();

    public static Look Title { get; } = new(13, Bold: true, Palette.Heading);

    public static Look Note { get; } = new(9, Ink: Palette.Muted) { Wrap = true };

    public static Look Link { get; } = new(Ink: Palette.Link) { Underline = true };

    public static Look Header { get; } = new(Bold: true, Fill: Palette.Header) { Wrap = true };

    public XLAlignmentHorizontalValues Align { get; init; } = XLAlignmentHorizontalValues.Left;

    public bool Underline { get; init; }

    public bool Wrap { get; init; }

    public bool AtTop { get; init; }

    public int Indent { get; init; }

    public Rules Rules { get; init; }

    public string? Format { get; init; }
}

/// <summary>The workbook while ClosedXML holds it, with the links that <see cref="WorkbookFinisher"/> adds afterwards.</summary>
internal sealed class Book(Pack pack, ExcelLimits limits) : IDisposable
{
    public const double LineHeight = 14;

    /// <summary>Points in one unit of column width.</summary>
    public const double PointsPerCharacter = 5.6;

    public const double SideMargin = 36;
    public const double EndMargin = 47;

    private readonly Dictionary<Look, IXLStyle> styles = [];
    private readonly List<(IXLRange Range, Look Look)> merges = [];
    private readonly SheetNames names = new();

    public XLWorkbook Workbook { get; } = new();

    public Pack Pack => pack;

    public ExcelLimits Limits => limits;

    /// <summary>For each sheet, the target of each linked cell.</summary>
    public Dictionary<string, Dictionary<string, string>> Links { get; } = [];

    /// <summary>The sheet with the table of contents, if there is one.</summary>
    public string? Contents { get; set; }

    /// <summary>The height of text that wraps in this many characters, erring on the side of a spare line.</summary>
    public static double HeightOf(string text, double width, double size = 10)
    {
        var lines = text.Split('\n')
            .Sum(line => line.Length <= width * 0.95 * 10 / size ? 1 : Math.Ceiling((line.Length + 6) * size / 10 / width));
        return Math.Min(ExcelLimits.RowHeight, 2 + (lines * size * 1.25));
    }

    public IXLWorksheet AddSheet(string name, string? tabColour = null)
    {
        var sheet = Workbook.AddWorksheet(names.Take(name));
        if (tabColour is not null)
            sheet.TabColor = Colour(tabColour);
        var setup = sheet.PageSetup;
        setup.PageOrientation = XLPageOrientation.Landscape;
        setup.PaperSize = pack.Options.Paper == Paper.Letter ? XLPaperSize.LetterPaper : XLPaperSize.A4Paper;
        setup
            .Margins.SetLeft(SideMargin / 72)
            .SetRight(SideMargin / 72)
            .SetTop(EndMargin / 72)
            .SetBottom(EndMargin / 72)
            .SetHeader(0.3)
            .SetFooter(0.3);
        setup.FitToPages(1, 0);
        setup.ScaleHFWithDocument = false;

        // A header holds 255 characters, and reads & as the start of a code.
        var study = string.Concat(pack.Cover.Study.EnumerateRunes().Where(rune => !System.Text.Rune.IsControl(rune)).Take(90));
        setup.Header.Left.AddText(study.Replace("&", "&&", StringComparison.Ordinal), XLHFOccurrence.OddPages).SetFontSize(8);
        setup.Footer.Left.AddText(pack.Provenance, XLHFOccurrence.OddPages).SetFontSize(8);
        setup.Footer.Right.AddText("Page &P of &N", XLHFOccurrence.OddPages).SetFontSize(8);
        return sheet;
    }

    /// <summary>Under a sheet's title, if the pack has contents.</summary>
    public void PutContentsLink(IXLWorksheet sheet)
    {
        if (Contents is not { } contents)
            return;

        var link = (SheetValue)"Contents" with { Link = new SheetPlace(contents, 1).ToString() };
        Put(sheet, 2, 1, link, Look.Link with { Size = 9 });
    }

    /// <param name="span">Columns to merge, all of which get the look.</param>
    public void Put(IXLWorksheet sheet, int row, int column, SheetValue value, Look look, int span = 1)
    {
        var cell = sheet.Cell(row, column);

        // ClosedXML takes a first apostrophe for the sign that text follows, and drops it.
        if (value.Kind == SheetValueKind.Number)
            cell.Value = value.Number;
        else if (value.Text is { } text)
            cell.Value = ExcelLimits.Fit(text.StartsWith('\'') ? "'" + text : text);

        cell.Style = StyleOf(look);
        if (value.Link is not null)
            Link(new SheetPlace(sheet.Name, row, column), value.Link);
        if (span > 1)
            merges.Add((sheet.Range(row, column, row, column + span - 1), look));
    }

    public void Link(SheetPlace from, string target)
    {
        if (!Links.TryGetValue(from.Sheet, out var links))
            Links[from.Sheet] = links = [];
        links[from.Cell] = target;
    }

    /// <summary>Cells are merged last, because ClosedXML searches the merged ones each time it is given a value.</summary>
    public void Save(Stream stream)
    {
        foreach (var (range, look) in merges)
        {
            range.Merge(checkIntersect: false);
            for (var i = 1; i <= range.ColumnCount() && look.Rules != Rules.None; i++)
                range.Cell(1, i).Style = StyleOf(look);
        }

        Workbook.SaveAs(stream);
    }

    public void Dispose() => Workbook.Dispose();

    private static XLColor Colour(string hex) => XLColor.FromHtml("#" + hex);

    /// <summary>Setting a style a property at a time on every cell would take most of a pack's time.</summary>
    private IXLStyle StyleOf(Look look)
    {
        if (styles.TryGetValue(look, out var style))
            return style;

        style = XLWorkbook.DefaultStyle;
        style.Font.SetFontSize(look.Size).Font.SetBold(look.Bold).Font.SetFontColor(Colour(look.Ink));
        if (look.Underline)
            style.Font.SetUnderline();
        if (look.Fill is not null)
            style.Fill.BackgroundColor = Colour(look.Fill);
        if (look.Format is not null)
            style.NumberFormat.Format = look.Format;
        style.Alignment.SetHorizontal(look.Align).Alignment.SetWrapText(look.Wrap);
        style.Alignment.Vertical = look.AtTop ? XLAlignmentVerticalValues.Top : XLAlignmentVerticalValues.Center;
        if (look.Indent > 0)
            style.Alignment.Indent = Math.Min(look.Indent, 15);
        if (look.Rules.HasFlag(Rules.Top))
            style.Border.SetTopBorder(XLBorderStyleValues.Thin).Border.SetTopBorderColor(Colour(Palette.Rule));
        if (look.Rules.HasFlag(Rules.Bottom))
            style.Border.SetBottomBorder(XLBorderStyleValues.Thin).Border.SetBottomBorderColor(Colour(Palette.Rule));
        if (look.Rules.HasFlag(Rules.Left))
            style.Border.SetLeftBorder(XLBorderStyleValues.Thin).Border.SetLeftBorderColor(Colour(Palette.Rule));
        return styles[look] = style;
    }
}
