using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Summaries.Layout;

/// <summary>
/// Lays out intervals and p-values. Below other blocks, an interval is a row under its count. Beside one, it is a column,
/// and the counts are left to that block.
/// </summary>
internal sealed class ComparisonGrid(BlockView view, LevelBlock block)
{
    public BlockGrid Build()
    {
        var rows = block.By.Count > 0 ? view.Heading() : [];
        var depth = rows.Count;
        foreach (var group in view.Groups)
        {
            var address = group.Key;
            var title = block.By.Count == 0 ? view.Label : view.GroupLabel(address.Group);
            var lines = group.Select(LineOf).OfType<string>().Distinct().ToList();
            var levels = view.InLayoutOrder(lines.Where(line => line != CellAddress.Total)).ToList();
            var heading = view.Row(new RowKey(address.Group), title, depth, levels.Count > 0 ? RowStyle.Heading : RowStyle.Body);
            view.AddTest(heading, address);
            if (lines.Contains(CellAddress.Total))
                rows.AddRange(Line(heading, address, CellAddress.Total, depth));
            else if (title.Length > 0 || heading.Cells.Count > 0)
                rows.Add(heading);

            rows.AddRange(
                levels.SelectMany(level =>
                    Line(view.Row(new RowKey(address.Group, level), level, depth + 1), address, level, depth + 1)
                )
            );
        }

        return new BlockGrid(block, view.Label, rows);
    }

    /// <summary>The level whose interval or test a cell is, or whose count it is when there is no other arm to compare.</summary>
    private string? LineOf(Cell cell) =>
        cell.Kind switch
        {
            CellKind.Statistic => cell.Address.Category,
            CellKind.Test when cell.Address.Block != block.Name => cell.Address.Block[(block.Name.Length + 1)..],
            CellKind.Count when block.Variable is null || cell.Address.Category != CellAddress.Total => block
                is ProportionBlock { Response: not null }
            && cell.Address.Category == SummaryNames.NoResponse
                ? null
                : cell.Address.Category,
            _ => null,
        };

    private IEnumerable<GridRow> Line(GridRow row, CellAddress group, string level, int depth)
    {
        view.AddTest(row, group.Part(level));
        if (block is not ProportionBlock proportion)
            return [row];

        var address = group with { Category = level };
        var interval = $"{Figures.Plain(proportion.Confidence)}% CI";
        var reference = view.Page.Section.Labels.GetValueOrDefault(SummaryNames.ReferenceKey(block.Name));
        var caption = reference is null ? interval : $"Difference from {reference} ({interval})";
        if (block.Placement == BlockPlacement.Beside)
            return [view.Fill(row, address, Interval, caption)];

        var under = view.Row(row.Key with { Line = $"{row.Key.Line}\n{caption}" }, caption, depth + 1);
        return [view.Fill(row, address, view.Count), view.Fill(under, address, Interval)];
    }

    /// <summary>"(7.4, 23.1)", or "5.2 (-1.0, 11.2)" for a difference.</summary>
    private LayoutCell? Interval(CellAddress address)
    {
        if (Figure(SummaryNames.Lower) is not { } lower)
            return null;

        var (difference, limits) = (Figure(SummaryNames.Difference), $"({lower.Text}, {Figure(SummaryNames.Upper)!.Text})");
        return lower.Cell!.Value is null ? lower
            : difference is null ? lower with { Text = limits }
            : difference with { Bracket = limits, Gap = block.Format.Gap };

        LayoutCell? Figure(string part) => view.Statistic(address.Part(part), view.PercentDecimals);
    }
}
