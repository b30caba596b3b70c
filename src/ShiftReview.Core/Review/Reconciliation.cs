using ShiftReview.Core.Results;

namespace ShiftReview.Core.Review;

/// <summary>How an arm's header N comes down to the total of one matrix or block. Every line is a stored cell, so each opens its subjects.</summary>
/// <param name="LeftOut">A cell for each reason, which is its category.</param>
internal sealed record Reconciliation(Cell Header, Cell Counted, IReadOnlyList<Cell> LeftOut)
{
    /// <summary>One for each arm of each matrix or block, in the section's order.</summary>
    public static IEnumerable<Reconciliation> All(Section section)
    {
        var headers = section.Cells.Where(cell => cell.Kind == CellKind.Header).ToDictionary(cell => cell.Address.Arm);
        return section
            .Cells.Where(cell => cell.Kind is not (CellKind.Header or CellKind.Test) && headers.ContainsKey(cell.Address.Arm))
            .GroupBy(cell => (Block: BlockKey.Of(section, cell), cell.Address.Arm))
            .Select(block => Of(headers[block.Key.Arm], [.. block]));
    }

    /// <returns>Null for a cell that belongs to no matrix or block of one arm, such as a header N or a p-value.</returns>
    public static Reconciliation? Of(Section section, Cell cell) =>
        cell.Kind is CellKind.Header or CellKind.Test
            ? null
            : All(section)
                .FirstOrDefault(each =>
                    each.Header.Address.Arm == cell.Address.Arm
                    && BlockKey.Of(section, each.Counted) == BlockKey.Of(section, cell)
                );

    private static Reconciliation Of(Cell header, List<Cell> cells)
    {
        var counted = cells.Find(cell => cell.Address is { Baseline: "" or CellAddress.Total, Category: CellAddress.Total })
            ?? cells.Find(cell => cell.Kind == CellKind.Denominator)
            ?? cells[0];
        var leftOut = cells.FindAll(cell => cell.Kind == CellKind.LeftOut);

        // A summary's Missing line stands outside its Total line.
        if (counted.N + leftOut.Sum(cell => cell.N) < header.N)
            leftOut.AddRange(cells.FindAll(cell => cell.Address is { Baseline: "", Category: CellAddress.Missing }).TakeLast(1));
        return new Reconciliation(header, counted, leftOut);
    }
}
