using ShiftReview.Core.Comparison.Runs;
using ShiftReview.Core.Layout;
using ShiftReview.Core.Results;
using ShiftReview.Core.Review;
using ShiftReview.Core.Text;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Cells;

namespace ShiftReview.Web.Changes;

/// <summary>A section as the later run prints it, with each figure's difference in place of its percentage.</summary>
internal sealed class ChangedLayout
{
    private readonly SectionComparison comparison;
    private readonly Dictionary<int, string> earlierTexts = [];

    /// <summary>A section that the later run lacks is drawn as the earlier one printed it.</summary>
    public ChangedLayout(TableContents? before, TableContents? after, SectionComparison comparison)
    {
        this.comparison = comparison;
        var earlier = comparison.Before is { } was ? TableLayout.Pages(before!.Plan, before.Outline, was) : [];
        foreach (var figure in earlier.SelectMany(ShownCells.FiguresOf))
            earlierTexts.TryAdd(figure.Cell!.Index, figure.Text);

        var drawn = comparison.After is { } now ? TableLayout.Pages(after!.Plan, after.Outline, now) : earlier;
        Pages =
        [
            .. drawn.Select(page =>
                page with
                {
                    Header = [.. page.Header.Select(Annotate)],
                    Blocks =
                    [
                        .. page.Blocks.Select(block =>
                            block with
                            {
                                Rows = [.. block.Rows.Select(row => row with { Cells = Annotate(row.Cells) })],
                            }
                        ),
                    ],
                }
            ),
        ];

        var shown = drawn.SelectMany(ShownCells.FiguresOf).Select(figure => figure.Cell!.Index).ToHashSet();
        Undrawn =
        [
            .. comparison
                .Changes.Index()
                .Where(change => change.Item.Kind != CellChangeKind.None && !shown.Contains(change.Index)),
        ];
        Visits =
        [
            .. comparison
                .Changes.Where((change, index) => change.Kind != CellChangeKind.None && shown.Contains(index))
                .Select(change => change.Key.Address.Visit)
                .Where(visit => visit.Length > 0),
        ];
    }

    public IReadOnlyList<LayoutPage> Pages { get; }

    /// <summary>Changes with no place in the grid: subjects left out, hidden totals, and cells that are gone.</summary>
    public IReadOnlyList<(int Index, CellChange Change)> Undrawn { get; }

    /// <summary>Those in which a figure of the grid changed.</summary>
    public HashSet<string> Visits { get; }

    /// <summary>The figure on one side: a count, a statistic, or a dash where the run has no such cell.</summary>
    public static string Figure(Cell? cell) =>
        cell is null or { IsBlank: true } ? "–" : CellWords.Value(cell) ?? Figures.Whole(cell.N);

    public static string Describe(CellChangeKind kind) =>
        kind switch
        {
            CellChangeKind.Figure => "The figure changed.",
            CellChangeKind.Subjects => "The figure is the same, but the subjects are not.",
            CellChangeKind.Denominator => "The subjects are the same, but those of the denominator are not.",
            CellChangeKind.Records => "The subjects are the same, but their records are not.",
            CellChangeKind.Added => "Only the later run has this cell.",
            CellChangeKind.Removed => "Only the earlier run has this cell.",
            _ => "Nothing changed: the subjects, their records and the denominator are the same.",
        };

    public string Look(Cell cell) =>
        comparison.Changes[cell.Index].Kind switch
        {
            CellChangeKind.None => "same",
            CellChangeKind.Denominator or CellChangeKind.Records => "touched",
            _ => "moved",
        };

    private IReadOnlyList<LayoutCell> Annotate(IReadOnlyList<LayoutCell> row) =>
        [
            .. row.Select(figure =>
                figure.Cell is not { } cell
                    ? figure
                    : figure with
                    {
                        Bracket = (
                            cell.Kind == CellKind.Header ? $"{figure.Bracket} {Difference(cell)}" : Difference(cell)
                        ).Trim(),
                        Shade = default,
                    }
            ),
        ];

    private string Difference(Cell cell) =>
        comparison.Changes[cell.Index] switch
        {
            { Kind: CellChangeKind.Figure, Before: { Kind: CellKind.Statistic or CellKind.Test } before } =>
                $"(was {earlierTexts.GetValueOrDefault(before.Index) ?? Figure(before)})",
            { Kind: CellChangeKind.Figure, Before.IsBlank: true } => "(new)",
            { Kind: CellChangeKind.Figure, Before: { } before } => FormattableString.Invariant($"({cell.N - before.N:+0;−0})"),
            { Kind: CellChangeKind.Subjects } swap => FormattableString.Invariant($"(+{swap.Entered} −{swap.Left})"),
            { Kind: CellChangeKind.Denominator } => "÷",
            { Kind: CellChangeKind.Records } => "≠",
            { Kind: CellChangeKind.Added } => "(new)",
            { Kind: CellChangeKind.Removed } => "(gone)",
            _ => "",
        };
}
