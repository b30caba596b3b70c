using System.Globalization;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace ShiftReview.Formats.Packs.Print;

/// <summary>Draws a pack's pages as PDF, with its fonts embedded and a bookmark for each table and parameter.</summary>
internal sealed class PdfPack
{
    private static readonly XPen RulePen = new(Colour(Palette.Rule), 0.5);

    private readonly PrintDocument document;
    private readonly (double Width, double Height) paper;
    private readonly Dictionary<(string, double, bool), XFont> fonts = [];
    private readonly Dictionary<string, XSolidBrush> brushes = [];
    private XGraphics canvas = null!;
    private PdfOutline? part;

    private PdfPack(PrintDocument document, Paper size) => (this.document, paper) = (document, size.Size());

    public static void Write(Stream stream, Pack pack, PackProgress progress)
    {
        var writer = new PdfPack(new PrintDocument(pack, PackFormat.Pdf, progress), pack.Options.Paper);
        using var pdf = new PdfDocument { PageMode = PdfPageMode.UseOutlines };
        (pdf.Info.Title, pdf.Info.Author, pdf.Info.Creator) = (
            pack.Cover.Study,
            pack.Cover.MadeBy,
            $"ShiftReview {pack.Cover.ProductVersion}"
        );
        pdf.Info.CreationDate = pack.Cover.MadeAt.UtcDateTime;
        (pdf.Options.CompressContentStreams, pdf.Options.NoCompression) = (true, false);
        foreach (var (number, page, opens) in writer.document.Pages())
            writer.Draw(pdf, number, page, opens);

        progress.Report("Saving the PDF", 0.95);
        pdf.Save(stream, closeStream: false);
    }

    private static XColor Colour(string hex) =>
        XColor.FromArgb(unchecked((int)0xFF000000) | int.Parse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture));

    private void Draw(PdfDocument pdf, int number, PrintPage page, string? opens)
    {
        var sheet = pdf.AddPage();
        (sheet.Width, sheet.Height) = (XUnit.FromPoint(paper.Width), XUnit.FromPoint(paper.Height));
        if (opens is not null)
            part = pdf.Outlines.Add(opens, sheet);

        using var graphics = canvas = XGraphics.FromPdfPage(sheet);
        var top = Draw(page.Title, PrintPage.EndMargin) + PrintPage.Gap;
        List<(PrintRow Row, double Top, double Height)> rows = [];
        foreach (var row in page.Header.Concat(page.Rows))
        {
            rows.Add((row, top, page.Grid.HeightOf(row)));
            top += rows[^1].Height;
        }

        // Fills, then rules, then text: each covers the one before, and the file need not switch between them.
        foreach (var (row, y, height) in rows)
            DrawFills(row, page.Grid, y, height);
        foreach (var (row, y, height) in rows)
            DrawRules(row, page.Grid, y, height);
        foreach (var (row, y, height) in rows)
        {
            DrawTexts(row, page.Grid, y);
            if (row.Bookmark is { } name)
                part?.Outlines.Add(name, sheet);
            if (row.GoesTo is { } target)
                sheet.AddDocumentLink(new PdfRectangle(new XRect(0, paper.Height - y - height, paper.Width, height)), target);
        }

        top += PrintPage.Gap;
        foreach (var note in page.Footnotes)
            top = Draw(note, top);
        DrawMargins(FormattableString.Invariant($"Page {number} of {document.PageCount}"));
    }

    private void DrawMargins(string pageNumber)
    {
        var (size, foot) = (PrintDocument.MarginSize, paper.Height - PrintPage.EndMargin + 12);
        Text(document.Heading, PrintPage.SideMargin, PrintPage.EndMargin - 20, size, false, Palette.Muted);
        Text(document.Footing, PrintPage.SideMargin, foot, size, false, Palette.Muted);
        Text(
            pageNumber,
            paper.Width - PrintPage.SideMargin - document.Setter.Width(pageNumber, size),
            foot,
            size,
            false,
            Palette.Muted
        );
    }

    private static IEnumerable<(PrintCell Cell, int Column, double Left, double Width)> Place(PrintRow row, PrintGrid grid)
    {
        var (column, left) = (0, PrintPage.SideMargin);
        foreach (var cell in row.Cells)
        {
            var width = grid.WidthOf(column, cell.Span);
            yield return (cell, column, left, width);
            (column, left) = (column + cell.Span, left + width);
        }
    }

    private void DrawFills(PrintRow row, PrintGrid grid, double top, double height)
    {
        foreach (var (cell, _, left, width) in Place(row, grid).Where(each => each.Cell.Fill is not null))
            canvas.DrawRectangle(Brush(cell.Fill!), left, top, width, height);
    }

    private void DrawRules(PrintRow row, PrintGrid grid, double top, double height)
    {
        var right = paper.Width - PrintPage.SideMargin;
        if (row.RuleAbove)
            canvas.DrawLine(RulePen, PrintPage.SideMargin, top, right, top);
        if (row.RuleBelow)
            canvas.DrawLine(RulePen, PrintPage.SideMargin, top + height, right, top + height);
        foreach (var (_, _, left, _) in Place(row, grid).Where(each => each.Cell.RuleLeft))
            canvas.DrawLine(RulePen, left, top, left, top + height);
    }

    private void DrawTexts(PrintRow row, PrintGrid grid, double top)
    {
        foreach (var (cell, column, left, width) in Place(row, grid))
        {
            for (var i = 0; i < cell.Lines.Count; i++)
            {
                var line = cell.Lines[i].TrimEnd();
                var length = cell.Align == Alignment.Left ? 0 : document.Setter.Width(line, grid.FontSize, cell.Bold);
                var offset = cell.Align switch
                {
                    Alignment.Left => PrintGrid.Padding + cell.Indent,
                    Alignment.Centre => (width - length) / 2,
                    Alignment.Right => width - PrintGrid.Padding - length,
                    _ => grid.Anchors[column] - length,
                };
                Text(
                    line + cell.Bracket,
                    left + offset,
                    top + (PrintGrid.RowGap / 2) + (i * Paragraph.LineHeight(grid.FontSize)),
                    grid.FontSize,
                    cell.Bold,
                    cell.Ink
                );
            }
        }
    }

    /// <returns>Where the next thing starts.</returns>
    private double Draw(Paragraph paragraph, double top)
    {
        foreach (var (i, line) in paragraph.Lines.Index())
        {
            Text(
                line.TrimEnd(),
                PrintPage.SideMargin,
                top + (i * Paragraph.LineHeight(paragraph.Size)),
                paragraph.Size,
                paragraph.Bold,
                paragraph.Ink
            );
        }

        return top + paragraph.Height;
    }

    private void Text(string text, double left, double top, double size, bool bold, string ink)
    {
        foreach (var (run, family, isBold) in Runs(text, bold))
        {
            if (!fonts.TryGetValue((family, size, isBold), out var font))
                fonts[(family, size, isBold)] = font = PackFonts.Font(family, size, isBold);
            canvas.DrawString(run, font, Brush(ink), left, top + (size * 0.95));
            if (run.Length < text.Length)
                left += document.Setter.Width(run, size, isBold);
        }
    }

    /// <summary>Stretches of text that one font can draw. A character that only a regular font has is drawn in that.</summary>
    private static List<(string Text, string Family, bool Bold)> Runs(string text, bool bold)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text.Length == 0 ? [] : [(text, PackFonts.Family, bold)];

        List<(string Text, string Family, bool Bold)> runs = [];
        foreach (var rune in text.EnumerateRunes())
        {
            var (family, isBold) = PackFonts.Find(rune.Value, bold).Family is { } own
                ? (own, bold)
                : (PackFonts.Find(rune.Value, bold: false).Family ?? PackFonts.Family, false);
            if (runs is [.., var last] && (last.Family, last.Bold) == (family, isBold))
                runs[^1] = last with { Text = last.Text + rune };
            else
                runs.Add((rune.ToString(), family, isBold));
        }

        return runs;
    }

    private XSolidBrush Brush(string hex) =>
        brushes.TryGetValue(hex, out var brush) ? brush : brushes[hex] = new XSolidBrush(Colour(hex));
}
