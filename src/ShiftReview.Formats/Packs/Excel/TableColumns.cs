using ShiftReview.Core.Datasets;
using ShiftReview.Core.Layout;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Packs.Excel;

/// <summary>
/// The columns of a table's sheet: how wide they are, and how their figures line up. ClosedXML's own fitting needs installed fonts.
/// </summary>
internal sealed class TableColumns
{
    private const double WidestLabel = 55;
    private const double NarrowestTable = 95;

    /// <summary>A workbook holds about 200 number formats, so padding comes in few sizes.</summary>
    private const int MostPadding = 4;

    private readonly int[] longestFigures;
    private readonly int[] longestBrackets;

    public TableColumns(TableStrip strip)
    {
        var (count, labels) = (strip.First.Width, strip.First.LabelColumns);
        (Widths, longestFigures, longestBrackets) = (new double[count], new int[count], new int[count]);
        foreach (
            var (column, cell) in strip.Rows.SelectMany(row => TableStrip.Place(row.Cells)).Where(each => each.Cell.Span == 1)
        )
        {
            longestFigures[column] = Math.Max(longestFigures[column], cell.Text.Length);
            longestBrackets[column] = Math.Max(longestBrackets[column], BracketLength(cell));
            Widths[column] =
                column < labels
                    ? Math.Max(Widths[column], Math.Min(WidestLabel, (cell.ToString().Length * 1.06) + cell.Indent + 2))
                    : Math.Min(WidestLabel, longestFigures[column] + (longestBrackets[column] * 0.8) + 1.5);
        }

        foreach (var (column, cell) in strip.First.Header.SelectMany(TableStrip.Place).OrderBy(each => each.Cell.Span))
        {
            // A long header may wrap, but not inside a word.
            var text = cell.ToString();
            var wanted = Math.Min(
                WidestLabel,
                2 + Math.Max(text.Split(' ').Max(word => word.Length) * 1.1, Math.Min(text.Length, 28) * 1.05)
            );
            var lack = wanted - Widths.Skip(column).Take(cell.Span).Sum();
            for (var i = 0; i < cell.Span && lack > 0; i++)
                Widths[column + i] += lack / cell.Span;
        }

        // The title and the footnotes wrap at the table's edge, so a narrow table is widened, from its narrowest column up.
        while (Widths.Sum() < NarrowestTable)
            Widths[Array.IndexOf(Widths, Widths.Min())] += 1;
    }

    /// <summary>In characters.</summary>
    public double[] Widths { get; }

    /// <summary>
    /// A figure's value, a number where it is no more than that, and the format that lines it up with its column when centred.
    /// In a format "_0" is a space as wide as a 0, so the value itself is not padded.
    /// </summary>
    public (SheetValue Value, string Format) Figure(LayoutCell cell, int column)
    {
        var bracket = BracketLength(cell);
        var (before, after) =
            cell.Span > 1 ? (0, 0) : (longestFigures[column] - cell.Text.Length, longestBrackets[column] - bracket);

        // Where there is no bracket, the gap, the point and the brackets themselves are about half as wide as a digit.
        var lead = before - (bracket == 0 ? Math.Max(0, after - 2) : after);
        var (left, right) = (Padding(Math.Min(lead, MostPadding)), Padding(Math.Min(-lead, 3 * MostPadding)));

        var isPlain =
            bracket == 0
            && cell.Text.Length is > 0 and < 16
            && cell.Text.All(letter => char.IsAsciiDigit(letter) || letter is '.' or '-');
        if (!isPlain || double.IsNaN(Column.ParseNumber(cell.Text)))
            return (cell.ToString(), $"General;General;General;{left}@{right}");

        var digits = cell.Text.Split('.') is [_, var decimals] ? "0." + new string('0', decimals.Length) : "0";
        return (Column.ParseNumber(cell.Text), $"{left}{digits}{right};{left}-{digits}{right}");
    }

    private static int BracketLength(LayoutCell cell) => cell.Bracket.Length == 0 ? 0 : cell.Gap + cell.Bracket.Length;

    private static string Padding(int digits) => string.Concat(Enumerable.Repeat("_0", Math.Max(0, digits)));
}
