using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Summaries;

namespace ShiftReview.Core.Listings;

/// <summary>The cells that a listing holds. A margin would only list the same subjects again.</summary>
internal static class InnerCells
{
    public static List<Cell> Of(TablePlan table, TableOutline outline, Section section, LayoutFilter filter)
    {
        // Total is every arm, and a listing names each subject's own.
        var shown = SectionLayout.ArmsShown(table, outline);
        var arms = (filter.Arms?.Intersect(shown).ToList() is [_, ..] chosen ? chosen : shown).ToHashSet();
        if (arms.Contains(CellAddress.Total) && (arms.Count == 1 || filter.Arms is not null))
            arms.UnionWith(outline.Arms);
        arms.Remove(CellAddress.Total);

        return
        [
            .. section.Cells.Where(cell =>
                cell is { IsBlank: false, Ranges.Count: > 0 }
                && arms.Contains(cell.Address.Arm)
                && IsInner(table, cell)
                && (cell.Address.Visit.Length == 0 || filter.Visits?.Contains(cell.Address.Visit) != false)
            ),
        ];
    }

    private static bool IsInner(TablePlan table, Cell cell)
    {
        var address = cell.Address;
        return (table as SummaryTablePlan)?.BlockOf(address) switch
        {
            ContinuousBlock => cell.Kind == CellKind.Statistic && address.Category == SummaryNames.Of(SummaryStatistic.N),
            LabCategoriesBlock when address.Category == SummaryNames.AtVisit => false,
            CategoricalBlock { SummaryLine: SummaryLine.Alone } or LevelBlock { Variable: null } => cell.Kind == CellKind.Count
                && address.Category is CellAddress.Total or CellAddress.Missing,
            _ => cell.Kind == CellKind.Count && address.Baseline != CellAddress.Total && address.Category != CellAddress.Total,
        };
    }
}
