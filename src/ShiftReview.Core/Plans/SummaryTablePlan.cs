using ShiftReview.Core.Results;

namespace ShiftReview.Core.Plans;

/// <summary>Blocks over the same arm columns, stacked or side by side.</summary>
internal sealed record SummaryTablePlan : TablePlan
{
    public required IReadOnlyList<BlockPlan> Blocks { get; init; }

    /// <summary>The block that a cell belongs to; null for a header N.</summary>
    internal BlockPlan? BlockOf(CellAddress address)
    {
        var name = address.Block.AsSpan();
        if (name.IndexOf(BlockPlan.PartSeparator) is >= 0 and var end)
            name = name[..end];
        for (var i = 0; i < Blocks.Count; i++)
        {
            if (name.SequenceEqual(Blocks[i].Name))
                return Blocks[i];
        }

        return null;
    }

    internal override int DecimalsOf(CellAddress address) => BlockOf(address)?.Format.PercentDecimals ?? Decimals;

    internal override IEnumerable<string> Faults()
    {
        if (Blocks.Count == 0)
            yield return $"{Mention} has no blocks. Add one.";
        if (Blocks is [{ Placement: BlockPlacement.Beside }, ..])
            yield return $"{Mention} places its first block beside another. Place it below.";
        if (Layout.Arrangement == Arrangement.ArmsDown)
        {
            yield return $"{Mention} is a summary, which has its arms across or a page per arm. Choose one of those.";
        }

        foreach (var name in PlanRules.Repeated(Blocks.Select(block => block.Name)))
        {
            yield return $"{Mention} has two blocks called \"{name}\". Give each its own id.";
        }

        var paged = Blocks.OfType<LabBlock>().Where(block => block.By.Count > 0).ToList();
        if (paged.Exists(block => !block.By.SequenceEqual(paged[0].By, StringComparer.OrdinalIgnoreCase)))
        {
            yield return $"{Mention} has laboratory blocks that are by different columns, and so cannot share pages. Put them in separate tables.";
        }

        foreach (var fault in Blocks.SelectMany(block => block.Faults(MentionOf(block))))
            yield return fault;
    }

    internal string MentionOf(BlockPlan block) => $"{Mention}, block \"{block.Name}\",";
}
