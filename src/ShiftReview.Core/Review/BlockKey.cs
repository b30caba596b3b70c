using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Review;

/// <summary>Names one matrix or block of a section, over all its arms.</summary>
internal readonly record struct BlockKey(string Block, string Group, string Visit)
{
    public static BlockKey Of(Section section, Cell cell)
    {
        // An emergent count has no block in its address: it goes with the subjects at risk.
        var address =
            cell.Address.Block.Length == 0 && section.DenominatorOf(cell) is { Kind: CellKind.Denominator } atRisk
                ? atRisk.Address
                : cell.Address;
        return new BlockKey(address.Block.Split(BlockPlan.PartSeparator)[0], address.Group, address.Visit);
    }
}
