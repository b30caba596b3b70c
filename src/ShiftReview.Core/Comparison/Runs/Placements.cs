using System.Collections.Concurrent;
using ShiftReview.Core.Results;
using ShiftReview.Core.Review;

namespace ShiftReview.Core.Comparison.Runs;

internal sealed record Placement(Cell Cell, Member Member);

/// <summary>Looks up where subjects are in one run's section, which may not exist.</summary>
internal sealed class Placements(TableVersion version, Section? section)
{
    private readonly Dictionary<CellKey, Cell> cells = section?.Cells.DistinctBy(CellKey.Of).ToDictionary(CellKey.Of) ?? [];
    private readonly ConcurrentDictionary<BlockKey, Dictionary<int, Placement>> byBlock = [];
    private readonly ConcurrentDictionary<int, Dictionary<int, Placement>> byCell = [];

    public TableVersion Version => version;

    public Section? Section => section;

    public Cell? Find(CellKey key) => cells.GetValueOrDefault(key);

    public Placement? In(CellKey key, string subject) =>
        Find(key) is { } cell
            ? byCell.GetOrAdd(cell.Index, _ => Index([cell])).GetValueOrDefault(version.PlaceOf(subject))
            : null;

    /// <summary>The cell that says most about the subject: an inner one before a margin.</summary>
    public Placement? In(BlockKey block, string subject) =>
        section is null
            ? null
            : byBlock
                .GetOrAdd(block, _ =>
                    Index(
                        section
                            .Cells.Where(cell =>
                                cell.Kind is not (CellKind.Header or CellKind.Test)
                                && cell.Address.Arm != CellAddress.Total
                                && BlockKey.Of(section, cell) == block
                            )
                            .OrderBy(Whereabouts.Vagueness)
                            .ThenBy(cell => cell.N)
                    )
                )
                .GetValueOrDefault(version.PlaceOf(subject));

    /// <summary>Whether the subject is in the section's N, which in a table by groups holds one group only.</summary>
    public bool Heads(string subject) =>
        section?.Cells.FirstOrDefault(cell => cell is { Kind: CellKind.Header, Address.Arm: CellAddress.Total }) is { } everyone
        && In(CellKey.Of(everyone), subject) is not null;

    private Dictionary<int, Placement> Index(IEnumerable<Cell> bestFirst)
    {
        Dictionary<int, Placement> found = [];
        foreach (var cell in bestFirst)
        {
            foreach (var member in section!.MembersOf(cell))
            {
                if (!found.ContainsKey(member.Subject))
                    found[member.Subject] = new Placement(cell, member);
            }
        }

        return found;
    }
}
