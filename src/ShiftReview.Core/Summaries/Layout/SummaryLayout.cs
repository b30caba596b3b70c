using System.Diagnostics;
using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Summaries.Layout;

/// <summary>Arranges a section's blocks. They share a page for as long as they can share its header.</summary>
internal sealed class SummaryLayout(SummaryTablePlan plan, SectionLayout page)
{
    private readonly ILookup<string?, Cell> cells = page.Section.Cells.ToLookup(cell => plan.BlockOf(cell.Address)?.Name);

    public IReadOnlyList<LayoutPage> Pages() =>
        plan.Layout.Arrangement == Arrangement.PagePerArm
            ? [.. page.Arms.SelectMany(arm => Pages([arm], arm))]
            : [.. Pages(page.Arms, "")];

    /// <summary>Splits a list before each item that does not belong with the one before it.</summary>
    private static List<List<T>> Runs<T>(IEnumerable<T> items, Func<T, T, bool> continues)
    {
        List<List<T>> runs = [];
        foreach (var item in items)
        {
            if (runs is [.., var run] && continues(run[^1], item))
                run.Add(item);
            else
                runs.Add([item]);
        }

        return runs;
    }

    private static IReadOnlyList<LayoutCell> HeaderRow<TKey>(
        string stub,
        List<GridColumn> columns,
        Func<GridColumn, TKey> key,
        Func<GridColumn, LayoutCell> text
    ) => [new(stub), .. Runs(columns, (a, b) => Equals(key(a), key(b))).Select(run => text(run[0]) with { Span = run.Count })];

    /// <summary>A heading with no figures spans the page.</summary>
    private static LayoutRow Row(GridRow row, List<GridColumn> columns) =>
        new(
            row.Cells.Count == 0
                ? [row.Label with { Span = 1 + columns.Count }]
                : [row.Label, .. columns.Select(column => row.Cells.GetValueOrDefault(column, LayoutCell.Empty))],
            row.Style
        );

    /// <summary>A printed page may break between groups, but not between a heading and what it heads.</summary>
    private static IEnumerable<LayoutBlock> Blocks(Shelf shelf, List<GridColumn> columns) =>
        Runs(shelf.Rows, (above, row) =>
                above.Key.Group == row.Key.Group || (above.Key == new RowKey("") && above.Cells.Count == 0)
            )
            .Select(rows => new LayoutBlock([.. rows.Select(row => Row(row, columns))], rows[^1].Visit));

    private IEnumerable<LayoutPage> Pages(IReadOnlyList<string> arms, string subtitle)
    {
        var shelves = Runs(plan.Blocks, (_, block) => block.Placement == BlockPlacement.Beside)
            .Select(blocks => blocks.Where(block => cells.Contains(block.Name)).Select(block => Grid(block, arms)).ToList())
            .Where(grids => grids.Count > 0)
            .Select(grids => new Shelf(grids))
            .ToList();
        var pages = Runs(shelves, (a, b) =>
            (!a.HasOwnHeader && !b.HasOwnHeader) || (a.Stub == b.Stub && a.Columns.SequenceEqual(b.Columns))
        );
        return pages.Select(shared =>
        {
            var columns = Columns(shared, arms);
            return page.Page(1, Header(shared[0].Stub, columns), shared.SelectMany(shelf => Blocks(shelf, columns)), subtitle);
        });
    }

    /// <summary>By band; within one, each arm's columns together, and those that compare arms last.</summary>
    private static List<GridColumn> Columns(List<Shelf> shelves, IReadOnlyList<string> arms)
    {
        var order = arms.Append("").ToList();
        var columns = shelves
            .SelectMany(shelf => shelf.Columns)
            .Distinct()
            .GroupBy(column => column.Band)
            .SelectMany(band => band.OrderBy(column => order.IndexOf(column.Arm)))
            .ToList();
        return columns.Count > 0 ? columns : [.. arms.Select(arm => new GridColumn(arm))];
    }

    private List<IReadOnlyList<LayoutCell>> Header(string stub, List<GridColumn> columns)
    {
        var captioned = columns.Exists(column => column is { Arm.Length: > 0, Caption.Length: > 0 });
        var counts =
            plan.Blocks.OfType<CategoricalBlock>().All(block => block.Format.Percent)
            && !plan.Blocks.OfType<ContinuousBlock>().Any()
                ? "n (%)"
                : "";
        List<IReadOnlyList<LayoutCell>> header = [];
        if (columns.Exists(column => column.Band.Length > 0))
            header.Add(HeaderRow("", columns, column => column.Band, column => new(column.Band)));

        header.Add(
            HeaderRow(
                captioned ? "" : stub,
                columns,
                column => column.Arm.Length > 0 ? column with { Caption = "" } : column,
                column => column.Arm.Length > 0 ? page.ArmHeader(column.Arm) : new(captioned ? "" : column.Caption)
            )
        );
        if (captioned)
            header.Add(
                HeaderRow(stub, columns, column => column, column => new(column.Caption.Length > 0 ? column.Caption : counts))
            );
        return header;
    }

    private BlockGrid Grid(BlockPlan block, IReadOnlyList<string> arms)
    {
        var view = new BlockView(plan, block, page, arms, [.. cells[block.Name]]);
        return block switch
        {
            CategoricalBlock categorical => new CategoricalGrid(view, categorical).Build(),
            ContinuousBlock continuous => ContinuousGrid.Build(view, continuous),
            LevelBlock comparison => new ComparisonGrid(view, comparison).Build(),
            LabBlock lab => new LabGrid(view, lab).Build(),
            _ => throw new UnreachableException(),
        };
    }
}
