using ShiftReview.Core.Layout;
using ShiftReview.Core.Text;

namespace ShiftReview.Formats.Packs.Print;

/// <summary>Sets a table on pages. It shrinks the type a little to keep all arms on one page, and beyond that splits the table by arm.</summary>
internal sealed class TablePages
{
    private const double Padding = 2 * PrintGrid.Padding;
    private const double SplitSize = 8;

    // In ems.
    private const double Air = 0.3;
    private const double WidestLabel = 26;
    private const double WidestFigure = 16;

    private static readonly double[] Sizes = [9, 8.5, 8, 7.5, 7];

    private readonly Typesetter setter;
    private readonly PackTable table;
    private readonly TableStrip strip;
    private readonly int labels;
    private readonly HashSet<int> groupStarts;

    // For each column, in ems: the widest text and the widest bracket.
    private readonly double[] texts;
    private readonly double[] brackets;

    private TablePages(Typesetter setter, PackTable table, TableStrip strip)
    {
        (this.setter, this.table, this.strip, labels) = (setter, table, strip, strip.First.LabelColumns);
        groupStarts = strip.GroupStarts() is var starts && starts.Count < strip.First.Width - labels ? [.. starts] : [];
        (texts, brackets) = (new double[strip.First.Width], new double[strip.First.Width]);
        foreach (var row in strip.Rows)
        {
            foreach (var (column, cell) in TableStrip.Place(row.Cells).Where(each => each.Cell.Span == 1))
            {
                var bold = row.Style == RowStyle.Heading;
                var text =
                    column < labels
                        ? Math.Min(WidestLabel, setter.Width(cell.ToString(), 1, bold) + Indent(cell))
                        : Math.Min(WidestFigure, setter.Width(cell.Text, 1, bold));
                texts[column] = Math.Max(texts[column], text);
                if (column >= labels)
                    brackets[column] = Math.Max(brackets[column], setter.Width(Bracket(cell), 1, bold));
            }
        }
    }

    public static IEnumerable<PrintPage> Of(Typesetter setter, PackTable table)
    {
        if (table.Strips.Count > 0)
            return table.Strips.SelectMany(strip => new TablePages(setter, table, strip).Pages());

        var grid = new PrintGrid([setter.PageWidth], [0], Sizes[0]);
        FlowGroup<PrintRow> nothing = new(
            [],
            [],
            [
                [setter.Across(PackTable.NothingCounted, grid, bold: false, Palette.Text)],
            ]
        );
        return setter.Pages(setter.Title(table.Title), grid, [], [nothing], table.Outline.Footnotes, keepGroups: false);
    }

    private static double Indent(LayoutCell cell) => cell.Indent * 0.5;

    private static string Bracket(LayoutCell cell) => cell.ToString()[cell.Text.Length..];

    /// <summary>Over a single column the N always goes under the arm, so that short and long names look alike.</summary>
    private static string Heading(LayoutCell cell) =>
        cell is { Span: 1, Bracket.Length: > 0 } ? $"{cell.Text}\n{cell.Bracket}" : cell.ToString();

    private IEnumerable<PrintPage> Pages()
    {
        var size = Sizes.FirstOrDefault(each => Widths(each).Sum() <= setter.PageWidth, SplitSize);
        var widths = Widths(size);
        var bands = strip.Bands(widths, setter.PageWidth);
        foreach (var (i, band) in bands.Index())
        {
            var columns = Enumerable
                .Range(0, labels)
                .Concat(Enumerable.Range(band.Start.Value, band.End.Value - band.Start.Value))
                .ToList();
            var grid = Stretch(columns, widths, size);
            var title = setter.Title(
                bands.Count == 1 ? table.Title : $"{table.Title} (part {Figures.Whole(i + 1)} of {Figures.Whole(bands.Count)})"
            );
            var header = strip.First.Header.Select(cells => HeaderRow(cells, band, grid)).ToList();
            foreach (
                var page in setter.Pages(
                    title,
                    grid,
                    header,
                    strip.Pages.Select(page => Group(page, band, grid)),
                    strip.Footnotes,
                    keepGroups: true
                )
            )
                yield return page;
        }
    }

    private double[] Widths(double size)
    {
        var widths = texts.Zip(brackets, (text, bracket) => ((text + bracket + Air) * size) + Padding).ToArray();
        foreach (var (column, cell) in strip.First.Header.SelectMany(TableStrip.Place).OrderBy(each => each.Cell.Span))
        {
            var text = cell.ToString();
            var wanted = Math.Max(setter.LongestWord(text, size, bold: true), setter.Width(text, size, bold: true) / 2.5);
            var lack = Math.Min(wanted, WidestLabel * size) + Padding - widths.Skip(column).Take(cell.Span).Sum();
            for (var i = 0; i < cell.Span && lack > 0; i++)
                widths[column + i] += lack / cell.Span;
        }

        return widths;
    }

    /// <summary>Fills the page's width, making the figure columns as even as there is room for.</summary>
    private PrintGrid Stretch(List<int> columns, double[] needed, double size)
    {
        var widths = columns.Select(column => needed[column]).ToArray();
        var (spare, widest) = (setter.PageWidth - widths.Sum(), widths.Skip(labels).DefaultIfEmpty().Max());
        var uneven = widths.Skip(labels).Sum(width => widest - width);
        for (var i = labels; i < widths.Length && uneven > 0 && spare > 0; i++)
            widths[i] += (widest - widths[i]) * Math.Min(1, spare / uneven);

        var scale = setter.PageWidth / widths.Sum();
        widths = Array.ConvertAll(widths, width => width * scale);
        return new PrintGrid(
            widths,
            [.. columns.Select((column, i) => (widths[i] + ((texts[column] - brackets[column]) * size)) / 2)],
            size
        );
    }

    /// <summary>The cells of a row that reach into the labels or the band: where each is in the table, and where it goes on the page.</summary>
    private IEnumerable<(LayoutCell Cell, int Source, int Column, int Span)> Slice(IReadOnlyList<LayoutCell> cells, Range band)
    {
        var next = 0;
        foreach (var (column, cell) in TableStrip.Place(cells))
        {
            var span = Overlap(0, labels) + Overlap(band.Start.Value, band.End.Value);
            if (span > 0)
                yield return (cell, column, next, span);
            next += span;

            int Overlap(int start, int end) => Math.Max(0, Math.Min(end, column + cell.Span) - Math.Max(start, column));
        }
    }

    private PrintRow HeaderRow(IReadOnlyList<LayoutCell> cells, Range band, PrintGrid grid) =>
        new([
            .. Slice(cells, band)
                .Select(each =>
                    setter.Cell(Heading(each.Cell), grid, each.Column, each.Span, bold: true) with
                    {
                        Align = each.Column + each.Span > labels ? Alignment.Centre : Alignment.Left,
                        Fill = Palette.Header,
                        RuleLeft = groupStarts.Contains(each.Source),
                    }
                ),
        ])
        {
            RuleAbove = cells == strip.First.Header[0],
            RuleBelow = cells == strip.First.Header[^1],
        };

    private FlowGroup<PrintRow> Group(LayoutPage page, Range band, PrintGrid grid)
    {
        var blocks = page
            .Blocks.Select(block => block.Rows.SelectMany(row => Typesetter.Divide(BodyRow(row, band, grid))).ToList())
            .ToList();
        blocks[^1]
            .AddRange(
                strip.NotesOf(page).SelectMany(note => Typesetter.Divide(setter.Across(note, grid, bold: false, Palette.Muted)))
            );
        return page.Subtitle.Length == 0 ? new([], [], blocks) : ListPages.Headed(setter, page.Subtitle, grid, blocks);
    }

    private PrintRow BodyRow(LayoutRow row, Range band, PrintGrid grid)
    {
        var bold = row.Style == RowStyle.Heading;
        return new PrintRow([.. Slice(row.Cells, band).Select(Set)]) { RuleBelow = row.Style == RowStyle.Total };

        PrintCell Set((LayoutCell Cell, int Source, int Column, int Span) placed)
        {
            var (cell, source, column, span) = placed;
            var isFigure =
                column >= labels
                && cell.Span == 1
                && setter.Width(cell.Text, 1, bold) <= WidestFigure
                && !cell.Text.Contains('\n', StringComparison.Ordinal);
            var set =
                isFigure
                    ? new PrintCell([setter.Printable(cell.Text)])
                    {
                        Bracket = setter.Printable(Bracket(cell)),
                        Align = Alignment.Figure,
                        Bold = bold,
                    }
                : column >= labels ? setter.Cell(cell.ToString(), grid, column, span, bold) with { Align = Alignment.Centre }
                : setter.Cell(cell.ToString(), grid, column, span, bold, Indent(cell) * grid.FontSize);
            return set with
            {
                Ink = TableStrip.IsZero(cell) ? Palette.Zero : Palette.Text,
                Fill = cell.Shade.Fill,
                RuleLeft = groupStarts.Contains(source),
            };
        }
    }
}
