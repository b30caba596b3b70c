using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Summaries.Layout;

/// <summary>A block and those placed beside it, as one set of rows.</summary>
internal sealed class Shelf
{
    private readonly LinkedList<GridRow> rows = [];
    private readonly Dictionary<RowKey, LinkedListNode<GridRow>> lines = [];

    public Shelf(IReadOnlyList<BlockGrid> grids)
    {
        var banded = grids.Count(grid => grid.StandsAlone) > 1;
        Stub = banded ? "" : grids[0].Stub;
        List<(BlockGrid Grid, List<GridColumn> Columns)> placed = [];
        foreach (var grid in grids)
        {
            // An interval or a test joins the band of the block that it is beside.
            var band = banded && grid.StandsAlone ? grid.Label : placed.LastOrDefault().Columns?.FirstOrDefault().Band ?? "";
            if (grid.Columns.Any(column => Columns.Contains(column with { Band = band })))
                band = $"{grid.Label} ({grid.Block.Name})";
            placed.Add((grid, [.. grid.Columns.Select(column => column with { Band = band })]));
            Columns.AddRange(placed[^1].Columns);
            Merge(grid, band, banded);
        }

        foreach (var (grid, columns) in placed)
            FillZeros(grid, columns, grids);
        HasOwnHeader = grids.Any(grid => grid.IsHorizontal) || Columns.Exists(column => column.Band.Length > 0);
    }

    public List<GridColumn> Columns { get; } = [];

    public IEnumerable<GridRow> Rows => rows;

    public string Stub { get; }

    /// <summary>It can share a page only with a shelf that has the very same columns.</summary>
    public bool HasOwnHeader { get; }

    private void Merge(BlockGrid grid, string band, bool banded)
    {
        var (last, isFirst) = ((LinkedListNode<GridRow>?)null, rows.Count == 0);
        foreach (var row in grid.Rows)
        {
            // The bands carry the blocks' labels, so the row that would have had one is a bare summary line, or nothing.
            var isTitle = banded && row.Key == new RowKey("");
            if (isTitle && row.Cells.Count == 0)
                continue;
            if (!lines.TryGetValue(row.Key, out var line))
            {
                if (!isFirst && row.Cells.Count == 0 && row.Key.Group.Length == 0)
                    continue;
                var copy = row with { Cells = [], Label = isTitle ? row.Label with { Text = "All" } : row.Label };
                line = lines[row.Key] =
                    last is not null ? rows.AddAfter(End(last, row.Key), copy)
                    : row.Key == new RowKey("") ? rows.AddFirst(copy)
                    : rows.AddLast(copy);
            }

            foreach (var (column, cell) in row.Cells)
                line.Value.Cells[column with { Band = band }] = cell;
            last = line;
        }
    }

    /// <summary>A new group starts after the whole of the one before it, so that it takes none of that group's rows.</summary>
    private static LinkedListNode<GridRow> End(LinkedListNode<GridRow> line, RowKey added)
    {
        var group = line.Value.Key.Group;
        while (group != added.Group && line.Next?.Value.Key.Group == group)
            line = line.Next;
        return line;
    }

    /// <summary>A term that only a neighbour found in the same variable is one that nobody has here.</summary>
    private void FillZeros(BlockGrid grid, List<GridColumn> columns, IReadOnlyList<BlockGrid> grids)
    {
        if (grid.Block is not CategoricalBlock { Levels: [], SummaryLine: not SummaryLine.Alone } own)
            return;

        var alike = grids.Where(other =>
            other != grid
            && other.Block is CategoricalBlock { Levels: [] } block
            && block.Variable == own.Variable
            && block.By.SequenceEqual(own.By)
            && block.Presentation == own.Presentation
        );
        var counted = alike
            .SelectMany(other => other.Rows)
            .Where(row => row.Cells.Count > 0 && row.Key.Line != CellAddress.Missing)
            .Select(row => row.Key);
        foreach (var key in counted.Except(grid.Rows.Select(row => row.Key)))
        {
            foreach (var column in columns.Where(column => column.Arm.Length > 0))
                lines[key].Value.Cells[column] = new LayoutCell("0");
        }
    }
}
