using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Review;

internal static class ShownCells
{
    /// <summary>The figures that the table prints, header Ns among them, in the section's order. A reviewer can be asked to check no others.</summary>
    public static List<Cell> Of(TablePlan plan, TableOutline outline, Section section) =>
        [
            .. TableLayout
                .Pages(plan, outline, section)
                .SelectMany(FiguresOf)
                .Select(figure => figure.Cell!)
                .DistinctBy(cell => cell.Index)
                .OrderBy(cell => cell.Index),
        ];

    /// <summary>The places of a page that open a cell.</summary>
    public static IEnumerable<LayoutCell> FiguresOf(LayoutPage page) =>
        page
            .Header.Concat(page.Blocks.SelectMany(block => block.Rows).Select(row => row.Cells))
            .SelectMany(row => row)
            .Where(figure => figure.Cell is not null);
}
