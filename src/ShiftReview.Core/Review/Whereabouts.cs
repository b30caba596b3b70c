using ShiftReview.Core.Results;

namespace ShiftReview.Core.Review;

/// <summary>A subject's place in one matrix or block.</summary>
/// <param name="Cells">The cells of their own arm that say most: the inner ones, or else the one that gives the reason for having none.</param>
/// <param name="Address">Any address in the matrix or block, to ask for an explanation with.</param>
internal sealed record Whereabouts(BlockKey Block, CellAddress Address, IReadOnlyList<Cell> Cells)
{
    /// <summary>One for each matrix or block of the section, read from the stored members.</summary>
    public static List<Whereabouts> Of(TableOutline outline, Section section, int subject)
    {
        var blocks = section
            .Cells.Where(cell => cell.Kind != CellKind.Header && cell.Address.Arm == outline.Subjects[subject].Arm)
            .GroupBy(cell => BlockKey.Of(section, cell));
        return
        [
            .. blocks.Select(block =>
            {
                var holding = block
                    .Where(cell => section.MembersOf(cell).Any(member => member.Subject == subject))
                    .GroupBy(Vagueness)
                    .MinBy(alike => alike.Key)
                    ?.ToList()
                    ?? [];
                return new Whereabouts(block.Key, holding.Concat(block).First().Address, holding);
            }),
        ];
    }

    /// <summary>The id as the population spells it, if what was typed is one subject's id in any case, or the end of only one.</summary>
    public static string Complete(TableOutline outline, string typed)
    {
        var ids = outline.Subjects.Select(subject => subject.Id);
        return ids.FirstOrDefault(id => id == typed)
            ?? ids.FirstOrDefault(id => id.Equals(typed, StringComparison.OrdinalIgnoreCase))
            ?? (
                ids.Where(id => id.EndsWith($"-{typed}", StringComparison.OrdinalIgnoreCase)).Take(2).ToList() is [var only]
                    ? only
                    : typed
            );
    }

    /// <summary>Lower for a cell that says more about its subjects.</summary>
    public static int Vagueness(Cell cell) =>
        cell switch
        {
            { Address.Block: var block } when block.Contains(Plans.BlockPlan.PartSeparator, StringComparison.Ordinal) => 5,
            { Kind: CellKind.Count, Address: { Baseline: not CellAddress.Total, Category: not CellAddress.Total } } => 0,
            { Kind: CellKind.LeftOut } => 1,
            { Kind: CellKind.Denominator } => 2,
            { Kind: CellKind.Count } or { Kind: CellKind.Statistic, Address.Category: "n" } => 3,
            _ => 4,
        };
}
