using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Safety;

/// <summary>Arranges emergent, outlier and Hy's law sections: blocks of a denominator and the counts over it.</summary>
internal sealed class SafetyLayout
{
    private const int Indent = 2;

    private readonly TablePlan plan;
    private readonly SectionLayout page;
    private readonly List<Block> blocks;

    public SafetyLayout(TablePlan plan, SectionLayout page)
    {
        (this.plan, this.page) = (plan, page);
        var section = page.Section;
        var counts = section.Cells.Where(cell => cell is { Kind: CellKind.Count, Address.Arm: CellAddress.Total });
        blocks =
        [
            .. counts
                .GroupBy(cell => section.DenominatorOf(cell)!.Address, cell => cell.Address)
                .Select(block => new Block(
                    Label(block.Key),
                    [new Line(CellKind.Denominator, block.Key, block.Key.Category), .. InOrder(block).Select(CountLine)]
                )),
        ];

        IEnumerable<CellAddress> InOrder(IEnumerable<CellAddress> levels) => plan.Layout.Descending ? levels.Reverse() : levels;
    }

    public IReadOnlyList<LayoutPage> Pages() =>
        plan.Layout.Arrangement switch
        {
            Arrangement.ArmsDown => [ArmsDown()],
            Arrangement.PagePerArm => [.. page.Arms.Select(arm => ArmsAcross([arm], arm))],
            _ => [ArmsAcross(page.Arms, "")],
        };

    private LayoutPage ArmsAcross(IReadOnlyList<string> arms, string pageArm) =>
        page.Page(
            1,
            [
                [new("Subjects, n (%)"), .. arms.Select(page.ArmHeader)],
            ],
            blocks.Select(block => new LayoutBlock([
                .. Heading(block, 1 + arms.Count),
                .. block.Lines.Select(line => Row(line, block.Heading.Length > 0 ? Indent : 0, arms)),
            ])),
            pageArm
        );

    private LayoutPage ArmsDown()
    {
        var lines = blocks.SelectMany(block => block.Lines).ToList();
        IReadOnlyList<LayoutCell> headings =
        [
            LayoutCell.Empty,
            .. blocks.Select(block => new LayoutCell(block.Heading) { Span = block.Lines.Count }),
        ];
        IReadOnlyList<LayoutCell> labels = [new("Arm"), .. lines.Select(line => new LayoutCell(line.Label))];
        var rows = page.Arms.Select(arm => new LayoutRow(
            [page.ArmHeader(arm), .. lines.Select(line => Figure(line, arm))],
            arm == CellAddress.Total ? RowStyle.Total : RowStyle.Body
        ));
        return page.Page(
            1,
            blocks.Exists(block => block.Heading.Length > 0) ? [headings, labels] : [labels],
            [new LayoutBlock([.. rows])]
        );
    }

    private static LayoutRow[] Heading(Block block, int width) =>
        block.Heading.Length == 0 ? [] : [new LayoutRow([new(block.Heading) { Span = width }], RowStyle.Heading)];

    private LayoutRow Row(Line line, int indent, IEnumerable<string> arms) =>
        new([new(line.Label) { Indent = indent }, .. arms.Select(arm => Figure(line, arm))]);

    private Line CountLine(CellAddress address) => new(CellKind.Count, address, Label(address));

    private LayoutCell Figure(Line line, string arm)
    {
        var cell = page.Find(line.Kind, line.Address with { Arm = arm })!;
        return line.Kind == CellKind.Count ? page.Count(cell) : new LayoutCell(Figures.Whole(cell.N)) { Cell = cell };
    }

    private string Label(CellAddress address) => page.Section.Labels[SafetyBlock.LabelKey(address)];

    private sealed record Line(CellKind Kind, CellAddress Address, string Label);

    private sealed record Block(string Heading, IReadOnlyList<Line> Lines);
}
