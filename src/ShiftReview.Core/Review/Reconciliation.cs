using ShiftReview.Core.Results;

namespace ShiftReview.Core.Review;

/// <summary>How an arm's header N comes down to the total of one matrix or block. Every line is a stored cell, so each opens its subjects.</summary>
/// <param name="LeftOut">A cell for each reason, which is its category.</param>
internal sealed record Reconciliation(Cell Header, Cell Counted, IReadOnlyList<Cell> LeftOut)
{
    /// <returns>Null for a cell that belongs to no matrix or block of one arm, such as a header N or a p-value.</returns>
    public static Reconciliation? Of(Section section, Cell cell)
    {
        var header = section.Cells.FirstOrDefault(each => each.Kind == CellKind.Header && each.Address.Arm == cell.Address.Arm);
        if (header is null || cell.Kind is CellKind.Header or CellKind.Test)
            return null;

        var block = BlockKey.Of(section, cell);
        var cells = section.Cells.Where(each => each.Address.Arm == cell.Address.Arm && each.Kind != CellKind.Header && BlockKey.Of(section, each) == block).ToList();
        var leftOut = cells.FindAll(each => each.Kind == CellKind.LeftOut);
        var counted = cells.Find(each => each.Kind == CellKind.Denominator) ?? cells.Find(IsTotal);
        return counted is null ? null : new Reconciliation(header, counted, leftOut);
    }

    private static bool IsTotal(Cell cell) => cell switch
    {
        { Kind: CellKind.Count, Address: { Baseline: "" or CellAddress.Total, Category: CellAddress.Total } } => true,
        { Kind: CellKind.Statistic, Address.Category: "n" } => true,
        _ => false,
    };
}
