using ShiftReview.Core.Layout;
using ShiftReview.Core.Results;

namespace ShiftReview.Web.Tables;

/// <summary>What a page's columns need in order to line up: where each arm starts and how wide its figures and brackets are.</summary>
internal sealed class GridColumns
{
    private readonly int labelColumns;
    private readonly HashSet<int> edges;
    private readonly Dictionary<int, (int Figure, int Bracket)> widths = [];

    public GridColumns(LayoutPage page)
    {
        labelColumns = page.LabelColumns;
        edges =
        [
            labelColumns,
            .. Place(page.Header[0]).Where(each => each.Cell.Span > 1 && each.Column > labelColumns).Select(each => each.Column),
        ];
        foreach (var (cell, column) in page.Blocks.SelectMany(block => block.Rows).SelectMany(row => Place(row.Cells)))
        {
            var (figure, tail) = DecimalPoint(cell) is > 0 and var point
                ? (point, cell.Text.Length - point + 1)
                : (cell.Text.Length, cell.Bracket.Length);
            var widest = widths.GetValueOrDefault(column);
            if (cell.Span == 1)
                widths[column] = (Math.Max(widest.Figure, figure), Math.Max(widest.Bracket, tail));
            if (cell.Cell is not null)
                Cells.Add(cell.Cell);
            IsShaded |= cell.Shade.Strength > 0;
        }

        Cells.AddRange(page.Header.SelectMany(row => row).Select(cell => cell.Cell).OfType<Cell>());
    }

    /// <summary>Those that can be opened, the body's first.</summary>
    public List<Cell> Cells { get; } = [];

    public bool IsShaded { get; }

    /// <summary>Each cell of a row with the column that it starts in.</summary>
    public static IEnumerable<(LayoutCell Cell, int Column)> Place(IEnumerable<LayoutCell> row)
    {
        var column = 0;
        foreach (var cell in row)
        {
            yield return (cell, column);
            column += cell.Span;
        }
    }

    /// <returns>-1 unless the cell is a lone number with decimals.</returns>
    public static int DecimalPoint(LayoutCell cell) =>
        cell is { Bracket: "", Span: 1 } && cell.Text.All(letter => char.IsAsciiDigit(letter) || letter is '.' or '-' or '<')
            ? cell.Text.IndexOf('.')
            : -1;

    public static string? ClassOf(Shade shade) =>
        shade.Strength == 0 ? null : $"{(shade.Direction == ShiftDirection.Down ? "down" : "up")} s{shade.Strength}";

    public string? ClassOf(LayoutCell cell, int column)
    {
        if (column < labelColumns)
            return column + cell.Span == labelColumns ? "label last-label" : "label";

        var look = cell.Cell is { Kind: not CellKind.Header, N: 0 } ? "zero" : ClassOf(cell.Shade);
        return edges.Contains(column) ? $"edge {look}".TrimEnd() : look;
    }

    public string? StyleOf(LayoutCell cell, int column) =>
        cell.Span == 1 && widths[column] is var (figure, bracket)
            ? $"--n:{figure};--w:{bracket}{(cell.Gap == 1 ? "" : $";--gap:{cell.Gap}")}"
            : null;
}
