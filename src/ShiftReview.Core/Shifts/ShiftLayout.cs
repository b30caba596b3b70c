using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Shifts;

/// <summary>Arranges a section's matrices: arms across, arms down the side, or a page per arm.</summary>
internal sealed class ShiftLayout
{
    private readonly ShiftTablePlan plan;
    private readonly SectionLayout page;
    private readonly bool baselineInRows;
    private readonly List<string> visits;
    private readonly List<string> rows;
    private readonly List<string> columns;
    private readonly string rowCaption;
    private readonly string columnCaption;

    public ShiftLayout(ShiftTablePlan plan, SectionLayout page)
    {
        (this.plan, this.page) = (plan, page);
        baselineInRows = plan.Layout.Baseline is { } axis
            ? axis == BaselineAxis.Rows
            : plan.Layout.Arrangement == Arrangement.PagePerArm;
        var counts = page.Section.Cells.Where(cell => cell.Kind == CellKind.Count).Select(cell => cell.Address).ToList();
        visits = [.. counts.Select(address => address.Visit).Distinct().Where(page.ShowsVisit)];

        var (baselines, categories) = (
            Levels(counts.Select(address => address.Baseline)),
            Levels(counts.Select(address => address.Category))
        );
        var before = plan.Baseline?.Visit ?? "Baseline";
        var after = plan.Timepoint == Timepoint.EachVisit ? "Post-baseline" : $"{plan.Timepoint} post-baseline";
        (rows, columns, rowCaption, columnCaption) = baselineInRows
            ? (baselines, categories, before, after)
            : (categories, baselines, after, before);
    }

    public IReadOnlyList<LayoutPage> Pages() =>
        plan.Layout.Arrangement switch
        {
            Arrangement.ArmsDown => [ArmsDown()],
            Arrangement.PagePerArm => [.. page.Arms.Select(PageOf)],
            _ => [ArmsAcross()],
        };

    private LayoutPage ArmsAcross()
    {
        IReadOnlyList<LayoutCell>[] header =
        [
            [LayoutCell.Empty, .. page.Arms.Select(arm => page.ArmHeader(arm) with { Span = columns.Count })],
            [LayoutCell.Empty, .. page.Arms.Select(_ => new LayoutCell(columnCaption) { Span = columns.Count })],
            [new(rowCaption), .. page.Arms.SelectMany(_ => columns.Select(level => new LayoutCell(level)))],
        ];
        var width = 1 + (page.Arms.Count * columns.Count);
        return page.Page(
            1,
            header,
            visits.Select(visit => new LayoutBlock(
                [
                    .. visit.Length == 0 ? [] : new[] { new LayoutRow([new(visit) { Span = width }], RowStyle.Heading) },
                    .. rows.Select(level => Row(level, [new(level) { Indent = visit.Length == 0 ? 0 : 2 }], visit, page.Arms)),
                    .. Test(visit, 1, width),
                ],
                visit
            ))
        );
    }

    private LayoutPage ArmsDown()
    {
        var blocks = page.Arms.SelectMany(arm =>
            visits.Select(visit => Matrix(visit, arm, page.ArmHeader(arm), new(visit), arm == page.Arms[^1]))
        );
        return page.Page(LabelColumns, SideHeader("Arm", "Visit"), blocks);
    }

    private LayoutPage PageOf(string arm)
    {
        var blocks = visits.Select(visit => Matrix(visit, arm, new(visit), TotalOf(visit, arm), withTest: true));
        IReadOnlyList<LayoutCell>[] header =
        [
            [page.ArmHeader(arm) with { Span = LabelColumns + columns.Count }],
            .. SideHeader("Visit", "n"),
        ];
        return page.Page(LabelColumns, header, blocks, arm);
    }

    private bool HasVisits => plan.Timepoint == Timepoint.EachVisit || plan.Intervals.Count > 0;

    private int LabelColumns => HasVisits ? 3 : 2;

    /// <summary>The two label columns beside a matrix, without the visit's when the table has no visits.</summary>
    private LayoutCell[] Side(LayoutCell first, LayoutCell second) =>
        HasVisits ? [first, second]
        : plan.Layout.Arrangement == Arrangement.ArmsDown ? [first]
        : [second];

    private IReadOnlyList<LayoutCell>[] SideHeader(string first, string second) =>
        [
            [LayoutCell.Empty with { Span = LabelColumns }, new(columnCaption) { Span = columns.Count }],
            [.. Side(new(first), new(second)), new(rowCaption), .. columns.Select(level => new LayoutCell(level))],
        ];

    private LayoutBlock Matrix(string visit, string arm, LayoutCell first, LayoutCell second, bool withTest) =>
        new(
            [
                .. rows.Select(
                    (level, i) =>
                        Row(
                            level,
                            [.. i == 0 ? Side(first, second) : Side(LayoutCell.Empty, LayoutCell.Empty), new(level)],
                            visit,
                            [arm]
                        )
                ),
                .. withTest ? Test(visit, LabelColumns, LabelColumns + columns.Count) : [],
            ],
            visit
        );

    private LayoutRow Row(string level, LayoutCell[] labels, string visit, IEnumerable<string> arms) =>
        new(
            [
                .. labels,
                .. arms.SelectMany(arm =>
                    columns.Select(column => baselineInRows ? Count(visit, arm, level, column) : Count(visit, arm, column, level))
                ),
            ],
            level == CellAddress.Total ? RowStyle.Total : RowStyle.Body
        );

    /// <summary>Shaded by its share of the matrix whatever the denominator, so that one subject of one is not darkest.</summary>
    private LayoutCell Count(string visit, string arm, string baseline, string category) =>
        page.Count(Find(visit, arm, baseline, category), shadeOf: Find(visit, arm, CellAddress.Total, CellAddress.Total));

    private LayoutCell TotalOf(string visit, string arm)
    {
        var total = Find(visit, arm, CellAddress.Total, CellAddress.Total);
        return new LayoutCell(Figures.Whole(total.N)) { Cell = total };
    }

    private Cell Find(string visit, string arm, string baseline, string category) =>
        page.Find(CellKind.Count, page.Address with { Visit = visit, Arm = arm, Baseline = baseline, Category = category })!;

    private LayoutRow[] Test(string visit, int labelColumns, int width) =>
        page.Find(CellKind.Test, page.Address with { Visit = visit, Category = CellAddress.PValue }) is { } test
            ?
            [
                new([
                    new("p-value (CMH)") { Span = labelColumns, Indent = visit.Length == 0 ? 0 : 2 },
                    SectionLayout.PValue(test) with
                    {
                        Span = width - labelColumns,
                    },
                ]),
            ]
            : [];

    private List<string> Levels(IEnumerable<string> labels)
    {
        var all = labels.Distinct().ToList();
        var levels = all.Where(label => label is not (CellAddress.Missing or CellAddress.Total));
        return
        [
            .. plan.Layout.Descending ? levels.Reverse() : levels,
            .. all.Where(label => label == CellAddress.Missing || (label == CellAddress.Total && plan.Layout.Totals)),
        ];
    }
}
