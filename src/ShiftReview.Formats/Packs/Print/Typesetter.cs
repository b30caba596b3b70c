using System.Buffers;
using System.Text;

namespace ShiftReview.Formats.Packs.Print;

/// <summary>Measures text and breaks it into lines for one format and paper.</summary>
internal sealed class Typesetter(PackFormat format, Paper paper)
{
    private const double TitleSize = 11;
    private const double NoteSize = 7;

    private readonly double[] ascii = new double[256];

    /// <summary>A word processor sets RTF in its own fonts, which may be wider, so room is left for that.</summary>
    private readonly double slack = format == PackFormat.Rtf ? 1.12 : 1;

    public double PageWidth { get; } = paper.Size().Width - (2 * PrintPage.SideMargin);

    public double PageHeight { get; } = (paper.Size().Height - (2 * PrintPage.EndMargin)) * (format == PackFormat.Rtf ? 0.95 : 1);

    /// <summary>Some character is in no font, and was written as its code.</summary>
    public bool HasCodes { get; private set; }

    /// <summary>The text with no control characters and, in a PDF, with [U+4E2D] for a character that cannot be drawn.</summary>
    public string Printable(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;

        var printable = new StringBuilder();
        foreach (var rune in text.ReplaceLineEndings("\n").Replace('\t', ' ').EnumerateRunes())
        {
            var drawn =
                rune.Value == '\n'
                || (
                    !Rune.IsControl(rune)
                    && (format == PackFormat.Rtf || PackFonts.Find(rune.Value, bold: false).Family is not null)
                );
            printable.Append(drawn ? rune.ToString() : $"[U+{rune.Value:X4}]");
            HasCodes |= !drawn;
        }

        return printable.ToString();
    }

    public double Width(string text, double size, bool bold = false)
    {
        var width = 0.0;
        foreach (var rune in Printable(text).EnumerateRunes())
            width += Width(rune.Value, bold);
        return width * size;
    }

    public double LongestWord(string text, double size, bool bold = false) =>
        text.Split(' ').Max(word => Width(word, size, bold));

    /// <summary>Breaks at spaces, and inside a word only when it is wider than the line.</summary>
    public List<string> Wrap(string text, double width, double size, bool bold = false)
    {
        text = Printable(text);
        List<string> lines = [];
        var (room, start, afterSpace, used) = ((width + 0.01) / size, 0, 0, 0.0);
        for (var at = 0; at < text.Length;)
        {
            var length = Rune.DecodeFromUtf16(text.AsSpan(at), out var rune, out var read) == OperationStatus.Done ? read : 1;
            used += Width(rune.Value, bold);
            if (rune.Value == '\n' || (rune.Value != ' ' && used > room && at > start))
            {
                var end =
                    rune.Value == '\n' ? at + 1
                    : afterSpace > start ? afterSpace
                    : at;
                lines.Add(text[start..end]);
                (start, at, used) = (end, end, 0);
                continue;
            }

            at += length;
            if (rune.Value == ' ')
                afterSpace = at;
        }

        if (start < text.Length || lines.Count == 0)
            lines.Add(text[start..]);
        return lines;
    }

    public PrintCell Cell(string text, PrintGrid grid, int column, int span = 1, bool bold = false, double indent = 0) =>
        new(Wrap(text, grid.WidthOf(column, span) - (2 * PrintGrid.Padding) - indent, grid.FontSize, bold))
        {
            Span = span,
            Bold = bold,
            Indent = indent,
        };

    /// <summary>A row of text across the whole grid.</summary>
    public PrintRow Across(string text, PrintGrid grid, bool bold, string ink, string? fill = null) =>
        new([Cell(text, grid, 0, grid.Widths.Length, bold) with { Ink = ink, Fill = fill }]);

    public Paragraph Title(string text, double size = TitleSize) =>
        new(Wrap(text, PageWidth, size, bold: true), size, Bold: true, Palette.Heading);

    public Paragraph Note(string text) => new(Wrap(text, PageWidth, NoteSize), NoteSize, Bold: false, Palette.Muted);

    /// <summary>Cuts a row that could outgrow a page into rows of a few lines.</summary>
    public static IEnumerable<PrintRow> Divide(PrintRow row, int lines = 8) =>
        row.LineCount <= lines
            ? [row]
            : Enumerable
                .Range(0, (row.LineCount + lines - 1) / lines)
                .Select(i =>
                    row with
                    {
                        Cells =
                        [
                            .. row.Cells.Select(cell =>
                                cell with
                                {
                                    Lines = [.. cell.Lines.Skip(i * lines).Take(lines).DefaultIfEmpty("")],
                                    Bracket = i == 0 ? cell.Bracket : "",
                                }
                            ),
                        ],
                        RuleAbove = row.RuleAbove && i == 0,
                    }
                );

    /// <summary>Flows rows onto pages that each have the title, the header and the footnotes.</summary>
    public IEnumerable<PrintPage> Pages(
        Paragraph title,
        PrintGrid grid,
        IReadOnlyList<PrintRow> header,
        IEnumerable<FlowGroup<PrintRow>> groups,
        IReadOnlyList<string> footnotes,
        bool keepGroups
    )
    {
        var notes = footnotes.Select(Note).ToList();
        if (notes.Sum(note => note.Height) > PageHeight / 3)
        {
            // Footnotes that would crowd out the table are printed once, after it.
            groups = groups.Append(
                new(
                    [],
                    [],
                    [
                        [.. footnotes.SelectMany(note => Divide(Across(note, grid, bold: false, Palette.Muted)))],
                    ]
                )
            );
            notes = [Note("The footnotes follow the table.")];
        }

        var room = PageHeight - title.Height - (2 * PrintPage.Gap) - header.Sum(grid.HeightOf) - notes.Sum(note => note.Height);
        foreach (var (rows, _) in PageFlow.Paginate(groups, row => grid.HeightOf(row.AtTop ?? row), room, keepGroups))
        {
            for (var i = 0; i < Math.Min(2, rows.Count); i++)
            {
                if (i == 0 || rows[0].Cells.Count == 1)
                    rows[i] = rows[i].AtTop ?? rows[i];
            }

            rows[^1] = rows[^1] with { RuleBelow = header.Count > 0 };
            yield return new PrintPage(title, grid, header, rows, notes);
        }
    }

    private double Width(int codePoint, bool bold)
    {
        if (codePoint >= 128)
            return PackFonts.Find(codePoint, bold).Width * slack;

        ref var known = ref ascii[codePoint + (bold ? 128 : 0)];
        return known > 0 ? known : known = PackFonts.Find(Math.Max(codePoint, ' '), bold).Width * slack;
    }
}
