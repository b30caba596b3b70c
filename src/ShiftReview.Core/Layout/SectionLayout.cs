using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Layout;

/// <summary>What every type of table needs to lay out a section: its arms, its cells by address and their figures.</summary>
internal sealed class SectionLayout
{
    private readonly TablePlan plan;
    private readonly TableOutline outline;
    private readonly LayoutFilter filter;
    private readonly Dictionary<(CellKind, CellAddress), Cell> cells = [];

    public SectionLayout(TablePlan plan, TableOutline outline, Section section, LayoutFilter? filter)
    {
        (this.plan, this.outline, Section, this.filter) = (plan, outline, section, filter ?? new());
        Address = new CellAddress(outline.Id, Group: section.Heading.Group, Parameter: section.Heading.Parameter);
        foreach (var cell in section.Cells)
            cells.TryAdd((cell.Kind, cell.Address), cell);
        var shown = ArmsShown(plan, outline);
        Arms = shown.Where(arm => this.filter.Arms?.Contains(arm) != false).ToList() is [_, ..] some ? some : shown;
    }

    public Section Section { get; }

    /// <summary>The parts that all of the section's addresses share.</summary>
    public CellAddress Address { get; }

    /// <summary>The arm columns to draw, Total among them.</summary>
    public IReadOnlyList<string> Arms { get; }

    /// <summary>The arms that the plan shows. Total is dropped beside a study's only arm, which it would repeat.</summary>
    public static IReadOnlyList<string> ArmsShown(TablePlan plan, TableOutline outline)
    {
        var listed = plan
            .Layout.Arms?.SelectMany(name =>
                outline.Arms.Append(CellAddress.Total).Where(arm => arm.Equals(name, StringComparison.OrdinalIgnoreCase))
            )
            .ToList();
        string[] total = plan.Layout.TotalArm && outline.Arms.Count > 1 ? [CellAddress.Total] : [];
        return [.. (listed is [_, ..] ? listed : outline.Arms).Concat(total).Distinct()];
    }

    public static LayoutCell PValue(Cell test) => new(test.Value is { } p ? Figures.PValue(p) : "Not defined") { Cell = test };

    public bool ShowsVisit(string visit) => visit.Length == 0 || filter.Visits?.Contains(visit) != false;

    public Cell? Find(CellKind kind, CellAddress address) => cells.GetValueOrDefault((kind, address));

    /// <summary>"Placebo (N=86)".</summary>
    public LayoutCell ArmHeader(string arm) =>
        Find(CellKind.Header, Address with { Arm = arm, Category = CellAddress.HeaderN }) is { } header
            ? new LayoutCell(arm) { Bracket = $"(N={Figures.Whole(header.N)})", Cell = header }
            : new LayoutCell(arm);

    /// <summary>"4 (44.4)".</summary>
    /// <param name="shadeOf">The cell whose size the shade is a share of; by default the denominator.</param>
    public LayoutCell Count(Cell cell, Cell? shadeOf = null)
    {
        if (cell.IsBlank)
            return LayoutCell.Empty;
        var (n, denominator) = (cell.N, Section.DenominatorOf(cell)?.N ?? 0);
        return new LayoutCell(Figures.Whole(n))
        {
            Bracket = denominator == 0 ? "" : $"({Figures.Percent(n, denominator, plan.DecimalsOf(cell.Address))})",
            Cell = cell,
            Shade = Shade.Of(cell.Direction, n, shadeOf?.N ?? denominator),
        };
    }

    /// <param name="arm">Set on a page that shows one arm.</param>
    public LayoutPage Page(
        int labelColumns,
        IReadOnlyList<IReadOnlyList<LayoutCell>> header,
        IEnumerable<LayoutBlock> blocks,
        string arm = ""
    )
    {
        var subtitle = string.Join(
            " · ",
            new[] { Section.Heading.Title, Section.Heading.Group, arm }.Where(part => part.Length > 0)
        );
        var shown = ArmsShown(plan, outline);
        string[] hidden =
            shown.Contains(CellAddress.Total) && outline.Arms.Except(shown).Any()
                ? ["Total includes arms that are not shown."]
                : [];
        var undefined = Section.Cells.Select(cell => cell.Note).Where(note => note.Length > 0).Distinct();
        return new LayoutPage(
            outline.Title,
            subtitle,
            Section,
            labelColumns,
            header,
            [.. blocks],
            [.. outline.Footnotes, .. hidden, .. Section.Notes, .. undefined]
        );
    }
}
