using System.Net;
using System.Text;
using ShiftReview.Core.Layout;
using ShiftReview.Formats.Cells;
using ShiftReview.Formats.Packs;

namespace ShiftReview.Web.Packs;

/// <summary>For the clipboard: a table for a word processor or a spreadsheet, and the same with tabs for whatever takes only text.</summary>
internal sealed record Clip(string Html, string Text)
{
    public static Clip Of(IEnumerable<LayoutPage> pages)
    {
        var clip = new Builder();
        foreach (var page in pages)
        {
            foreach (var title in new[] { page.Title, page.Subtitle }.Where(text => text.Length > 0))
                clip.Row([new(title, page.Width, "font-weight:bold")]);
            foreach (var row in page.Header)
                clip.Row(Cells(row, page, $"font-weight:bold;background:#{Palette.Header}", "center"));
            foreach (var row in page.Blocks.SelectMany(block => block.Rows))
                clip.Row(Cells(row.Cells, page, row.Style == RowStyle.Heading ? "font-weight:bold" : "", "right"));
            foreach (var note in page.Footnotes)
                clip.Row([new(note, page.Width, "font-size:8pt")]);
        }

        return clip.Finish();
    }

    public static Clip Of(PackSheet sheet)
    {
        var clip = new Builder();
        clip.Row(sheet.Columns.Select(column => new Entry(column, 1, "font-weight:bold")));
        foreach (var row in sheet.Rows)
            clip.Row(row.Select(value => new Entry(value.ToString(), 1, "", IsText: value.Kind == SheetValueKind.Text)));
        return clip.Finish();
    }

    private static IEnumerable<Entry> Cells(IReadOnlyList<LayoutCell> row, LayoutPage page, string style, string align) =>
        TableStrip
            .Place(row)
            .Select(each =>
            {
                var (column, cell) = each;
                var place = column < page.LabelColumns ? $"padding-left:{2 + (cell.Indent * 4)}pt" : $"text-align:{align}";
                var isFigure = cell.Cell is not null && double.IsFinite(Core.Datasets.Column.ParseNumber(cell.ToString()));
                return new Entry(
                    cell.ToString(),
                    cell.Span,
                    $"{style};{place}{(cell.Shade.Fill is { } fill ? $";background:#{fill}" : "")}",
                    IsText: !isFigure
                );
            });

    private sealed record Entry(string Text, int Span, string Style, bool IsText = true);

    private sealed class Builder
    {
        private readonly StringBuilder html = new("<table style=\"border-collapse:collapse;font:9pt Arial,sans-serif\">");
        private readonly StringBuilder text = new();

        public void Row(IEnumerable<Entry> entries)
        {
            html.Append("<tr>");
            foreach (var entry in entries)
            {
                // Excel and LibreOffice each have their own way to be told that a pasted cell is text.
                var asText = entry.IsText ? ";mso-number-format:'\\@'\" sdnum=\"1033;0;@" : "";
                var shown = entry.IsText && SpreadsheetCsv.IsFormula(entry.Text) ? SpreadsheetCsv.Guard(entry.Text) : entry.Text;
                html.Append(
                    $"<td colspan=\"{entry.Span}\" style=\"padding:1pt 4pt;{entry.Style}{asText}\">{WebUtility.HtmlEncode(shown)}</td>"
                );

                var line = entry.Text.ReplaceLineEndings(" ").Replace('\t', ' ');
                text.Append(
                        !entry.IsText ? line
                        : line.StartsWith('"') ? "'" + line
                        : SpreadsheetCsv.Guard(line)
                    )
                    .Append('\t', entry.Span);
            }

            html.Append("</tr>");
            text[^1] = '\n';
        }

        public Clip Finish() => new($"{html}</table>", text.ToString());
    }
}
