using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Summaries.Layout;

/// <summary>Lays out a categorical block: levels down under a heading, as lines of their own, or across.</summary>
internal sealed class CategoricalGrid(BlockView view, CategoricalBlock block)
{
    private readonly SummaryLine summary = block.Variable is null
        ? SummaryLine.Alone
        : block.SummaryLine
            ?? (
                !view.Table.Layout.Totals ? SummaryLine.Off
                : block.Denominator == BlockDenominator.Evaluable ? SummaryLine.On
                : block.By.Count > 0 ? SummaryLine.WithPercent
                : SummaryLine.Off
            );

    private readonly bool across = block.Presentation == BlockPresentation.Horizontal;

    public BlockGrid Build()
    {
        var rows = block.By.Count > 0 && block.Presentation == BlockPresentation.Vertical ? view.Heading() : [];
        var depth = rows.Count;
        foreach (var group in view.Groups)
        {
            var (address, first) = (group.Key, rows.Count);
            var title = block.By.Count == 0 ? view.Label : view.GroupLabel(address.Group);
            rows.AddRange(across ? [Across(address, title, Levels(group))] : Down(address, title, Levels(group), depth));
            if (rows.Count > first)
                view.AddTest(rows[first], address);
        }

        return new BlockGrid(block, view.Label, rows)
        {
            IsHorizontal = across,
            Stub = across && block.By.Count > 0 ? view.Label : "",
        };
    }

    private List<string> Levels(IEnumerable<Cell> cells)
    {
        var all = cells.Where(cell => cell.Kind == CellKind.Count).Select(cell => cell.Address.Category).Distinct().ToList();
        var levels =
            summary == SummaryLine.Alone ? [] : all.Where(level => level is not (CellAddress.Total or CellAddress.Missing));
        return [.. view.InLayoutOrder(levels), .. all.Where(level => level == CellAddress.Missing)];
    }

    private IEnumerable<GridRow> Down(CellAddress address, string title, List<string> levels, int depth)
    {
        var itemised = block.Presentation == BlockPresentation.Itemised;
        if (itemised && block.By.Count > 0)
            title = string.Join(", ", new[] { view.Label, title }.Where(part => part.Length > 0));

        if (summary != SummaryLine.Off)
        {
            var style = itemised || summary == SummaryLine.Alone ? RowStyle.Body : RowStyle.Heading;
            yield return Fill(
                view.Row(new RowKey(address.Group), title.Length > 0 ? title : CellAddress.Total, depth, style),
                address,
                CellAddress.Total
            );
        }
        else if (!itemised && title.Length > 0)
        {
            yield return view.Row(new RowKey(address.Group), title, depth, RowStyle.Heading);
        }

        var below = !itemised && (summary != SummaryLine.Off || title.Length > 0) ? depth + 1 : depth;
        foreach (var level in levels)
        {
            yield return Fill(
                view.Row(new RowKey(address.Group, level), itemised && title.Length > 0 ? $"{title}: {level}" : level, below),
                address,
                level
            );
        }
    }

    /// <summary>Columns keep one order for all groups: that of the first.</summary>
    private GridRow Across(CellAddress address, string title, List<string> levels)
    {
        var row = view.Row(new RowKey(address.Group), title, 0);
        if (summary != SummaryLine.Off)
            Fill(row, address, CellAddress.Total);
        foreach (var level in levels)
            Fill(row, address, level);
        return row;
    }

    private GridRow Fill(GridRow row, CellAddress group, string level)
    {
        // A line that is its own denominator would only ever say 100.
        var percent =
            block.Format.Percent
            && (level != CellAddress.Total || (summary != SummaryLine.On && block.Denominator != BlockDenominator.Evaluable));
        var address = group with { Category = level };
        view.Fill(row, address, cell => view.Count(cell, percent), across ? level : "");
        view.Fill(row, address.Part(SummaryNames.Events), cell => view.Statistic(cell, 0), across ? $"{level} events" : "Events");
        if (view.Page.Find(CellKind.Test, group.Part(level) with { Category = CellAddress.PValue }) is { } test)
        {
            row.Cells[across ? new GridColumn("", $"{level} p-value") : BlockView.PValueColumn] = SectionLayout.PValue(test);
        }

        return row;
    }
}
