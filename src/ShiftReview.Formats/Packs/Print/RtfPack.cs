using System.Globalization;
using System.Text;
using ShiftReview.Core.Layout;
using ShiftReview.Core.Results;

namespace ShiftReview.Formats.Packs.Print;

/// <summary>Writes a pack's pages as RTF: real tables with repeating header rows, for a word processor to take into a report.</summary>
internal sealed class RtfPack
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static readonly List<string> Colours =
    [
        Palette.Text,
        Palette.Heading,
        Palette.Muted,
        Palette.Zero,
        Palette.Rule,
        Palette.Header,
        Palette.Band,
        .. new[] { ShiftDirection.Down, ShiftDirection.Up }.SelectMany(direction =>
            Enumerable.Range(1, 4).Select(strength => new Shade(direction, strength).Fill!)
        ),
    ];

    private static readonly string Rule = $@"\brdrs\brdrw10\brdrcf{Colour(Palette.Rule)}";

    private readonly StringBuilder rtf = new();

    public static void Write(Stream stream, Pack pack, PackProgress progress)
    {
        var (document, writer) = (new PrintDocument(pack, PackFormat.Rtf, progress), new RtfPack());
        using var file = new StreamWriter(stream, Encoding.ASCII, 1 << 16, leaveOpen: true);
        writer.Start(pack, document);
        foreach (var (number, page, opens) in document.Pages())
        {
            writer.Page(number, page, opens is not null);
            file.Write(writer.rtf);
            writer.rtf.Clear();
        }

        file.Write('}');
    }

    private static int Twips(double points) => (int)Math.Round(points * 20);

    private static int Colour(string hex) => Colours.IndexOf(hex) + 1;

    private void Start(Pack pack, PrintDocument document)
    {
        rtf.Append(@"{\rtf1\ansi\ansicpg1252\uc1\deff0{\fonttbl{\f0\fswiss\fcharset0 Arial;}}{\colortbl;");
        foreach (var parts in Colours.Select(Convert.FromHexString))
            rtf.Append(Invariant, $@"\red{parts[0]}\green{parts[1]}\blue{parts[2]};");
        rtf.Append(@"}{\info{\title ");
        Escape(pack.Cover.Study).Append(@"}{\author ");
        Escape(pack.Cover.MadeBy).Append("}}\n");

        var (width, height) = (Twips(pack.Options.Paper.Size().Width), Twips(pack.Options.Paper.Size().Height));
        var (side, end) = (Twips(PrintPage.SideMargin), Twips(PrintPage.EndMargin));
        rtf.Append(Invariant, $@"\paperw{width}\paperh{height}\margl{side}\margr{side}\margt{end}\margb{end}\landscape");
        rtf.Append(
                Invariant,
                $@"\sectd\lndscpsxn\pgwsxn{width}\pghsxn{height}\marglsxn{side}\margrsxn{side}\margtsxn{end}\margbsxn{end}\headery500\footery500"
            )
            .Append('\n');

        var small = string.Create(Invariant, $@"\f0\fs{PrintDocument.MarginSize * 2}\cf{Colour(Palette.Muted)} ");
        rtf.Append(@"{\header\pard\plain").Append(small);
        Escape(document.Heading).Append(Invariant, $@"\par}}{{\footer\pard\plain\tqr\tx{width - (2 * side)}{small}");
        Escape(document.Footing)
            .Append(Invariant, $@"\tab Page {Field("PAGE", 1)} of {Field("NUMPAGES", document.PageCount)}\par}}")
            .Append('\n');

        string Field(string name, int shown) =>
            string.Create(Invariant, $@"{{\field{{\*\fldinst{{{small}{name}}}}}{{\fldrslt{{{small}{shown}}}}}}}");
    }

    private void Page(int number, PrintPage page, bool opensPart)
    {
        // An outline level puts the title in the navigation pane and in a report's own table of contents.
        Start(
            page.Title,
            string.Create(
                Invariant,
                $@"\keepn\sa{Twips(PrintPage.Gap)}{(number > 1 ? @"\pagebb" : "")}{(opensPart ? @"\outlinelevel0" : "")}"
            )
        );
        if (opensPart)
            rtf.Append(Invariant, $@"{{\*\bkmkstart page{number}}}{{\*\bkmkend page{number}}}");
        Escape(string.Concat(page.Title.Lines)).Append("\\par\n");

        foreach (var row in page.Header)
            Row(row, page.Grid, isHeader: true);
        foreach (var row in page.Rows)
            Row(row, page.Grid, isHeader: false);

        // A table must be followed by a paragraph.
        foreach (var (i, note) in page.Footnotes.DefaultIfEmpty(new Paragraph([""], 2, false, Palette.Text)).Index())
        {
            Start(note, string.Create(Invariant, $@"\sb{(i == 0 ? Twips(PrintPage.Gap) : 0)}"));
            Escape(string.Concat(note.Lines)).Append("\\par\n");
        }
    }

    private void Start(Paragraph paragraph, string settings)
    {
        rtf.Append(@"\pard\plain").Append(settings);
        Type(paragraph.Size, paragraph.Bold, paragraph.Ink);
    }

    /// <summary>The line spacing is exact, so that a page holds what was counted whatever font stands in for Arial.</summary>
    private void Type(double size, bool bold, string ink) =>
        rtf.Append(
            Invariant,
            $@"\sl-{Twips(Paragraph.LineHeight(size))}\slmult0\fs{(int)(size * 2)}\cf{Colour(ink)}{(bold ? @"\b" : "")} "
        );

    private void Row(PrintRow row, PrintGrid grid, bool isHeader)
    {
        var padding = Twips(PrintGrid.Padding);
        rtf.Append(
            Invariant,
            $@"\trowd\trgaph{padding}\trleft0\trpaddl{padding}\trpaddfl3\trpaddr{padding}\trpaddfr3\trkeep\trrh{Twips(Paragraph.LineHeight(grid.FontSize) + PrintGrid.RowGap)}"
        );
        if (isHeader)
            rtf.Append(@"\trhdr");

        var column = 0;
        foreach (var cell in row.Cells)
        {
            if (row.RuleAbove)
                rtf.Append(@"\clbrdrt").Append(Rule);
            if (cell.RuleLeft)
                rtf.Append(@"\clbrdrl").Append(Rule);
            if (row.RuleBelow)
                rtf.Append(@"\clbrdrb").Append(Rule);
            if (cell.Fill is { } fill)
                rtf.Append(Invariant, $@"\clcbpat{Colour(fill)}");
            rtf.Append(Invariant, $@"\cellx{Twips(grid.WidthOf(0, column += cell.Span))}");
        }

        column = 0;
        foreach (var cell in row.Cells)
        {
            Cell(cell, grid, column, cell.Align == Alignment.Right ? row.GoesTo : null);
            column += cell.Span;
        }

        rtf.Append("\\row\n");
    }

    private void Cell(PrintCell cell, PrintGrid grid, int column, int? goesTo)
    {
        rtf.Append(@"\pard\plain\intbl\sb15");
        if (cell.Align == Alignment.Centre)
            rtf.Append(@"\qc");
        if (cell.Align == Alignment.Right)
            rtf.Append(@"\qr");
        if (cell.Indent > 0)
            rtf.Append(Invariant, $@"\li{Twips(cell.Indent)}");

        // One tab ends the figure at the anchor and a second starts the bracket just after it.
        var anchor = Twips(grid.Anchors[column] - PrintGrid.Padding);
        var gap = cell.Bracket.Length - cell.Bracket.AsSpan().TrimStart().Length;
        if (cell.Align == Alignment.Figure)
            rtf.Append(Invariant, $@"\tqr\tx{anchor}\tx{anchor + Twips(0.5 + (gap * grid.FontSize / 4))}");
        Type(grid.FontSize, cell.Bold, cell.Ink);

        if (cell.Align == Alignment.Figure)
            rtf.Append(@"\tab ");
        if (goesTo is { } page)
            rtf.Append(Invariant, $@"{{\field{{\*\fldinst PAGEREF page{page} \\h}}{{\fldrslt {page}}}}}");
        else
            Escape(string.Concat(cell.Lines).TrimEnd());
        if (cell.Bracket.Length > 0)
            Escape("\t" + cell.Bracket[gap..]);
        rtf.Append(@"\cell");
    }

    private StringBuilder Escape(string text)
    {
        foreach (var letter in text)
        {
            _ = letter switch
            {
                '\\' or '{' or '}' => rtf.Append('\\').Append(letter),
                '\n' => rtf.Append(@"\line "),
                '\t' => rtf.Append(@"\tab "),
                >= ' ' and <= '~' => rtf.Append(letter),
                _ => rtf.Append(Invariant, $@"\u{(short)letter}\'3f"),
            };
        }

        return rtf;
    }
}
