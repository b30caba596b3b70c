using ClosedXML.Excel;
using ShiftReview.Core;
using ShiftReview.Core.Layout;
using ShiftReview.Core.Results;

namespace ShiftReview.Formats.Packs.Excel;

/// <summary>Where a stored cell was drawn.</summary>
internal sealed record DrawnCell(Section Section, Cell Cell, SheetPlace Place);

/// <summary>A line of the contents.</summary>
internal sealed record ContentsEntry(
    SheetPlace Place,
    string Title,
    IReadOnlyList<(SectionHeading Heading, SheetPlace Place)> Sections
);

/// <summary>Draws pages that share a header as one sheet, with the header frozen and the page breaks set.</summary>
internal sealed class TableSheet
{
    private const double SmallestScale = 0.6;
    private const double TitleHeight = 22;

    private readonly Book book;
    private readonly PackTable table;
    private readonly TableStrip strip;
    private readonly HashSet<int> groupStarts;
    private readonly double[] widths;
    private readonly TableColumns columns;
    private readonly List<Range> bands;
    private readonly double textWidth;
    private readonly int textSpan;
    private readonly List<DrawnCell> drawn;
    private IXLWorksheet sheet = null!;
    private int row;

    /// <param name="drawn">Receives every figure, for the index to link.</param>
    public TableSheet(Book book, PackTable table, TableStrip strip, List<DrawnCell> drawn)
    {
        (this.book, this.table, this.strip, this.drawn) = (book, table, strip, drawn);
        if (strip.First.Width > ExcelLimits.Columns)
            throw new InputException(
                $"{table.Name} has more columns than an Excel sheet. Lay it out with its arms down the side, or export it as RTF or PDF."
            );

        groupStarts = [.. strip.GroupStarts()];
        columns = new TableColumns(strip);
        widths = columns.Widths;
        bands = strip.Bands(widths, PageWidth / SmallestScale);
        textSpan = Math.Max(1, bands[0].End.Value);
        textWidth = widths.Take(textSpan).Sum();
    }

    /// <summary>In characters.</summary>
    private double PageWidth => (book.Pack.Options.Paper.Size().Width - (2 * Book.SideMargin)) / Book.PointsPerCharacter;

    /// <summary>The print scale of a table that is split by arm. Where Calibri is missing, columns come out up to a third wider.</summary>
    private double BandScale =>
        Math.Clamp(
            0.75 * PageWidth / (widths.Take(strip.First.LabelColumns).Sum() + bands.Max(band => widths.Take(band).Sum())),
            0.1,
            1
        );

    private string Title => table.Strips.Count > 1 && strip.Caption.Length > 0 ? $"{table.Title}: {strip.Caption}" : table.Title;

    /// <returns>An entry for each sheet: more than one only beyond Excel's limits.</returns>
    public List<ContentsEntry> Draw()
    {
        List<ContentsEntry> entries = [];
        foreach (var pages in Paginate().Chunk(Math.Max(1, Math.Min(book.Limits.PageBreaks, book.Limits.Rows / 100))))
        {
            StartSheet();
            List<(SectionHeading, SheetPlace)> sections = [];
            foreach (var page in pages)
            {
                if (page != pages[0])
                    sheet.PageSetup.AddHorizontalPageBreak(row);
                foreach (var line in page.Rows)
                {
                    Draw(line);
                    if (line.Opens is { } heading)
                        sections.Add((heading, new SheetPlace(sheet.Name, row)));
                }

                if (page.EndsGroup || page == pages[^1])
                    DrawFootnotes();
            }

            entries.Add(
                new ContentsEntry(
                    new SheetPlace(sheet.Name, 1),
                    entries.Count == 0 ? Title : Title + PageFlow.Continued,
                    sections
                )
            );
        }

        return entries;
    }

    private IEnumerable<FlowPage<Line>> Paginate()
    {
        // Excel picks the scale itself, from fonts that vary by machine, so the pages are not filled to the brim.
        var scale = bands.Count > 1 ? BandScale : Math.Min(1, 1.08 * PageWidth / textWidth);
        var repeated =
            Math.Max(TitleHeight, Book.HeightOf(Title, textWidth, Look.Title.Size))
            + Book.LineHeight
            + strip.First.Header.Sum(HeaderHeight);
        var whole = ((book.Pack.Options.Paper.Size().Height - (2 * Book.EndMargin)) * 0.97 / scale) - repeated;
        var footnotes = 6 + strip.Footnotes.Sum(note => Book.HeightOf(note, textWidth, Look.Note.Size));
        return PageFlow.Paginate(
            strip.Pages.Select(Group),
            line => line.Height,
            whole,
            keepGroups: true,
            closing: Math.Min(footnotes, whole / 2)
        );
    }

    private FlowGroup<Line> Group(LayoutPage page)
    {
        var blocks = page
            .Blocks.Select(block =>
                block.Rows.Select(each => new Line(HeightOf(each.Cells, page.LabelColumns), page, each)).ToList()
            )
            .ToList();
        blocks[^1]
            .AddRange(
                strip
                    .NotesOf(page)
                    .Select(note => new Line(Book.HeightOf(note, textWidth, Look.Note.Size), page, Text: note, Look: Look.Note))
            );
        if (page.Subtitle.Length == 0)
            return new([], [], blocks);

        var look = new Look(11, Bold: true, Palette.Heading, Palette.Band) { Wrap = true, Rules = Rules.Top };
        var heading = new Line(
            Book.HeightOf(page.Subtitle + PageFlow.Continued, textWidth, 12) + 3,
            page,
            Text: page.Subtitle,
            Look: look
        );
        return new(
            [heading with { Opens = page.Section.Heading }],
            [heading with { Text = page.Subtitle + PageFlow.Continued }],
            blocks
        );
    }

    /// <param name="wrapping">How many columns wrap their text; figures do not.</param>
    private double HeightOf(IReadOnlyList<LayoutCell> cells, int wrapping) =>
        TableStrip
            .Place(cells)
            .TakeWhile(each => each.Column < wrapping)
            .Select(each =>
                Book.HeightOf(each.Cell.ToString(), widths.Skip(each.Column).Take(each.Cell.Span).Sum() - each.Cell.Indent)
            )
            .Append(Book.LineHeight)
            .Max();

    private double HeaderHeight(IReadOnlyList<LayoutCell> cells) => HeightOf(cells, widths.Length) + 1;

    private void StartSheet()
    {
        sheet = book.AddSheet(table.Strips.Count > 1 ? $"{table.Name} {strip.Caption}" : table.Name, Palette.Heading);
        sheet.ShowGridLines = false;
        for (var i = 0; i < widths.Length; i++)
            sheet.Column(i + 1).Width = widths[i];

        book.Put(sheet, 1, 1, Title, Look.Title with { Wrap = true }, textSpan);
        sheet.Row(1).Height = Math.Max(TitleHeight, Book.HeightOf(Title, textWidth, Look.Title.Size));
        book.PutContentsLink(sheet);
        sheet.Row(2).Height = Book.LineHeight;
        row = 2;
        foreach (var cells in strip.First.Header)
            DrawHeader(cells);

        sheet.SheetView.FreezeRows(row);
        if (widths.Sum() > 150 && widths.Take(strip.First.LabelColumns).Sum() < 70)
            sheet.SheetView.FreezeColumns(strip.First.LabelColumns);
        sheet.PageSetup.SetRowsToRepeatAtTop(1, row);
        sheet.PageSetup.CenterHorizontally = true;
        if (bands.Count == 1)
            return;

        sheet.PageSetup.AdjustTo((int)(BandScale * 100));
        sheet.PageSetup.SetColumnsToRepeatAtLeft(1, strip.First.LabelColumns);
        foreach (var band in bands.SkipLast(1).Take(book.Limits.PageBreaks))
            sheet.PageSetup.AddVerticalPageBreak(band.End.Value);
    }

    private void DrawHeader(IReadOnlyList<LayoutCell> cells)
    {
        sheet.Row(++row).Height = HeaderHeight(cells);
        var rules =
            (cells == strip.First.Header[0] ? Rules.Top : Rules.None)
            | (cells == strip.First.Header[^1] ? Rules.Bottom : Rules.None);
        foreach (var (column, cell) in TableStrip.Place(cells))
        {
            var centred = column + cell.Span > strip.First.LabelColumns;
            var look = Look.Header with
            {
                Align = centred ? XLAlignmentHorizontalValues.Center : XLAlignmentHorizontalValues.Left,
                Rules = rules | RuleAt(column),
            };
            book.Put(sheet, row, column + 1, cell.ToString(), look, cell.Span);
            Record(strip.First, cell, column);
        }
    }

    private void Draw(Line line)
    {
        sheet.Row(++row).Height = line.Height;
        if (line.Row is not { } layout)
        {
            book.Put(sheet, row, 1, line.Text, line.Look!, textSpan);
            return;
        }

        foreach (var (column, cell) in TableStrip.Place(layout.Cells))
        {
            var rules = RuleAt(column) | (layout.Style == RowStyle.Total ? Rules.Bottom : Rules.None);
            var look = new Look(
                Bold: layout.Style == RowStyle.Heading,
                Ink: TableStrip.IsZero(cell) ? Palette.Zero : Palette.Text,
                Fill: cell.Shade.Fill
            )
            {
                Rules = rules,
            };
            if (column < strip.First.LabelColumns)
            {
                book.Put(
                    sheet,
                    row,
                    column + 1,
                    cell.ToString(),
                    look with
                    {
                        Indent = (cell.Indent + 1) / 2,
                        Wrap = true,
                    },
                    cell.Span
                );
            }
            else
            {
                var (value, format) = columns.Figure(cell, column);
                book.Put(
                    sheet,
                    row,
                    column + 1,
                    value,
                    look with
                    {
                        Format = format,
                        Align = XLAlignmentHorizontalValues.Center,
                    },
                    cell.Span
                );
            }

            Record(line.Page, cell, column);
        }
    }

    private void DrawFootnotes()
    {
        book.Put(sheet, ++row, 1, default, Look.Plain with { Rules = Rules.Top }, textSpan);
        sheet.Row(row).Height = 6;
        foreach (var note in strip.Footnotes)
            Draw(new Line(Book.HeightOf(note, textWidth, Look.Note.Size), strip.First, Text: note, Look: Look.Note));
    }

    private Rules RuleAt(int column) =>
        groupStarts.Contains(column) && groupStarts.Count < widths.Length - strip.First.LabelColumns ? Rules.Left : Rules.None;

    private void Record(LayoutPage page, LayoutCell cell, int column)
    {
        if (cell.Cell is { } counted)
            drawn.Add(new DrawnCell(page.Section, counted, new SheetPlace(sheet.Name, row, column + 1)));
    }

    /// <summary>A row of the layout, or a line of text across the table.</summary>
    private sealed record Line(
        double Height,
        LayoutPage Page,
        LayoutRow? Row = null,
        string Text = "",
        Look? Look = null,
        SectionHeading? Opens = null
    );
}
