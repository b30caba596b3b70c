namespace ShiftReview.Formats.Packs.Excel;

/// <summary>Column widths for a table's sheet, in characters. ClosedXML's own fitting needs installed fonts and is slow.</summary>
internal static class TableColumns
{
    private const double WidestLabel = 55;
    private const double NarrowestTable = 95;

    /// <returns>Also each column's longest bracket, with the gap before it, and the indent from the right that centres its figures.</returns>
    public static (double[] Widths, string[] Brackets, int[] Indents) Measure(TableStrip strip)
    {
        var (count, labels) = (strip.First.Width, strip.First.LabelColumns);
        var (widths, brackets) = (new double[count], Enumerable.Repeat("", count).ToArray());
        foreach (var (column, cell) in strip.Rows.SelectMany(row => TableStrip.Place(row.Cells)).Where(each => each.Cell.Span == 1))
        {
            widths[column] = Math.Max(widths[column], column < labels ? Math.Min(WidestLabel, cell.ToString().Length + cell.Indent + 2) : cell.Text.Length);
            if (column >= labels && cell.ToString()[cell.Text.Length..] is var bracket && bracket.Length > brackets[column].Length) brackets[column] = bracket;
        }

        for (var column = labels; column < count; column++) widths[column] += (brackets[column].Length * 0.8) + 1.5;
        var figures = widths.ToArray();
        foreach (var (column, cell) in strip.First.Header.SelectMany(TableStrip.Place).OrderBy(each => each.Cell.Span))
        {
            // A header may wrap, but not inside a word and not to more than a few lines.
            var text = cell.ToString();
            var wanted = Math.Min(WidestLabel, 2 + Math.Max(text.Split(' ').Max(word => word.Length) * 1.1, Math.Min(text.Length, 28) * 1.05));
            var lack = wanted - widths.Skip(column).Take(cell.Span).Sum();
            for (var i = 0; i < cell.Span && lack > 0; i++) widths[column + i] += lack / cell.Span;
        }

        // The title and the footnotes wrap at the table's edge, so a narrow table is widened.
        var spare = NarrowestTable - widths.Sum();
        for (var column = 0; column < count && spare > 0; column++) widths[column] += count == labels ? spare / count : column < labels ? spare * 0.6 / labels : spare * 0.4 / (count - labels);
        return (widths, brackets, [.. widths.Zip(figures, (width, needed) => (int)((width - needed) / 2.8))]);
    }
}
