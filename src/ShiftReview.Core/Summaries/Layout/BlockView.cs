using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Summaries.Layout;

/// <summary>One block's stored cells, and the way that its format writes them.</summary>
/// <param name="cells">In the order that they were counted, which is display order.</param>
internal sealed class BlockView(
    SummaryTablePlan table,
    BlockPlan block,
    SectionLayout page,
    IReadOnlyList<string> arms,
    IReadOnlyList<Cell> cells
)
{
    public const string NoValue = "–";

    // As wide as a digit, and kept by web pages and spreadsheets alike.
    private const char FigureSpace = '\u2007';

    public static GridColumn PValueColumn { get; } = new("", "p-value");

    public SummaryTablePlan Table => table;

    public SectionLayout Page => page;

    public IReadOnlyList<string> Arms => arms;

    public IReadOnlyList<Cell> Cells => cells;

    public BlockFormat Format => block.Format;

    public string Label => page.Section.Labels.GetValueOrDefault(block.Name, block.Name);

    public int PercentDecimals => Format.PercentDecimals ?? table.Decimals;

    /// <summary>The block's groups, each as the address that its cells share.</summary>
    public IEnumerable<IGrouping<CellAddress, Cell>> Groups =>
        cells.GroupBy(cell => cell.Address with { Block = block.Name, Arm = "", Baseline = "", Category = "" });

    /// <summary>Empty where the page's subtitle says it all.</summary>
    public string GroupLabel(string group) =>
        page.Section.Labels.GetValueOrDefault(SummaryNames.GroupKey(block.Name, group), group);

    /// <summary>The block's own heading, above those of its groups.</summary>
    public List<GridRow> Heading() => Label.Length == 0 ? [] : [Row(new RowKey(""), Label, 0, RowStyle.Heading)];

    /// <param name="depth">How many headings it is under.</param>
    public GridRow Row(RowKey key, string label, int depth, RowStyle style = RowStyle.Body) =>
        new(
            key,
            new LayoutCell(label)
            {
                Indent = (style == RowStyle.Body && depth > 0 ? 0 : Format.SummaryIndent) + (depth * Format.Indent),
            },
            style
        );

    /// <summary>Gives a row a figure in each arm that has one.</summary>
    public GridRow Fill(GridRow row, CellAddress address, Func<CellAddress, LayoutCell?> figure, string caption = "")
    {
        foreach (var arm in arms)
        {
            if (figure(address with { Arm = arm }) is { } cell)
                row.Cells[new GridColumn(arm, caption)] = cell;
        }

        return row;
    }

    public LayoutCell? Count(CellAddress address) => Count(address, Format.Percent);

    public LayoutCell? Count(CellAddress address, bool percent, Cell? shadeOf = null)
    {
        if (page.Find(CellKind.Count, address) is not { } cell)
            return null;
        if (cell.IsBlank)
            return LayoutCell.Empty;

        var plain = page.Count(cell, shadeOf);
        var share =
            percent && plain.Bracket.Length > 0 ? plain.Bracket[1..^1].PadLeft(Format.PercentWidth ?? 0, FigureSpace) : "";
        return plain with
        {
            Text = plain.Text.PadLeft(Format.CountWidth ?? 0, FigureSpace),
            Bracket = share.Length == 0 ? "" : $"({share}{(Format.PercentSign ? "%" : "")})",
            Gap = Format.Gap,
        };
    }

    public LayoutCell? Statistic(CellAddress address, int decimals) =>
        page.Find(CellKind.Statistic, address) is { } cell
            ? new LayoutCell(cell.Value is { } value ? Figures.Fixed(value, decimals) : NoValue) { Cell = cell }
            : null;

    /// <summary>Puts the test at an address on a row, if there is one.</summary>
    public void AddTest(GridRow row, CellAddress address)
    {
        if (page.Find(CellKind.Test, address with { Category = CellAddress.PValue }) is { } test)
            row.Cells[PValueColumn] = SectionLayout.PValue(test);
    }

    public IEnumerable<string> InLayoutOrder(IEnumerable<string> levels) => table.Layout.Descending ? levels.Reverse() : levels;
}
