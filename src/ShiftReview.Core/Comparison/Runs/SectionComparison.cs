using ShiftReview.Core.Results;
using ShiftReview.Core.Review;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Comparison.Runs;

/// <summary>A section in two runs: its cells paired by address, and who entered and left each. Safe to share between threads.</summary>
internal sealed class SectionComparison
{
    private readonly TableComparison table;
    private readonly Lazy<IReadOnlyList<CellChange>> changes;
    private readonly Lazy<Causes> causes;

    public SectionComparison(
        TableComparison table,
        Section? before,
        Section? after,
        (Fingerprints Before, Fingerprints After)? prints
    )
    {
        (this.table, Before, After) = (table, before, after);
        var unpaired = new Dictionary<CellKey, Cell>();
        foreach (var cell in before?.Cells ?? [])
            unpaired.TryAdd(CellKey.Of(cell), cell);
        List<(Cell?, Cell?)> pairs =
        [
            .. after?.Cells.Select(cell => (unpaired.Remove(CellKey.Of(cell), out var earlier) ? earlier : null, (Cell?)cell))
                ?? [],
        ];
        Pairs = [.. pairs, .. unpaired.Values.OrderBy(cell => cell.Index).Select(cell => ((Cell?)cell, (Cell?)null))];
        changes = new(() => FindChanges(prints));
        causes = new(() => new Causes(table, before, after));
    }

    public Section? Before { get; }

    public Section? After { get; }

    /// <summary>The later run's cells in order, so that a cell's index finds its pair, then those that only the earlier run has.</summary>
    public IReadOnlyList<(Cell? Before, Cell? After)> Pairs { get; }

    /// <summary>One for each of <see cref="Pairs"/>. A cell differs exactly when its fingerprint does.</summary>
    public IReadOnlyList<CellChange> Changes => changes.Value;

    /// <summary>Who entered and then who left, each in order of id.</summary>
    public List<SubjectChange> Moves(Cell? before, Cell? after)
    {
        var (entered, left) = Difference(before, after);
        var address = CellKey.Of(after ?? before!);
        return
        [
            .. entered.Select(subject =>
                causes.Value.Explain(address, table.After!.Outline.Subjects[subject].Id, Movement.Entered)
            ),
            .. left.Select(subject => causes.Value.Explain(address, table.Before!.Outline.Subjects[subject].Id, Movement.Left)),
        ];
    }

    /// <summary>Every entry to and exit from a cell of cells.csv.</summary>
    public IEnumerable<(CellAddress Address, SubjectChange Change)> AllMoves() =>
        Pairs
            .Where(pair => (pair.After ?? pair.Before)!.IsOutput)
            .SelectMany(pair => Moves(pair.Before, pair.After), (pair, move) => ((pair.After ?? pair.Before)!.Address, move));

    /// <summary>The subjects who are in the cell in both runs, but not on the same records.</summary>
    public List<SubjectChange> Stayers(Cell? before, Cell? after)
    {
        if (before is null || after is null)
            return [];

        var earlier = Records(table.Before!, Before!, before);
        return
        [
            .. Records(table.After!, After!, after)
                .Where(later => earlier.Contains(later.Key) && !later.Order().SequenceEqual(earlier[later.Key].Order()))
                .Select(later => later.Key)
                .Order(NaturalOrder.Instance)
                .Select(subject => causes.Value.Explain(CellKey.Of(after), subject, Movement.Stayed)),
        ];

        static ILookup<string, string> Records(TableVersion version, Section section, Cell cell)
        {
            return section
                .MembersOf(cell)
                .ToLookup(
                    member => version.Outline.Subjects[member.Subject].Id,
                    member => $"{Facts(member.Row)}{Facts(member.BaselineRow)}"
                );

            string Facts(int row) =>
                row == Member.NoRow ? "none" : RecordFacts.Of(version.Counter.Describe(cell.Address, row)).ToString();
        }
    }

    private List<CellChange> FindChanges((Fingerprints Before, Fingerprints After)? prints)
    {
        if (prints is null && Before is not null && After is not null)
            prints = (
                Fingerprints.Of(table.Before!.Counter, table.Before.Outline, Before),
                Fingerprints.Of(table.After!.Counter, table.After.Outline, After)
            );

        Dictionary<(int?, int?), bool> movedDenominators = [];
        return
        [
            .. Pairs.Select(pair =>
            {
                var (before, after) = pair;
                if (
                    before is not null
                    && after is not null
                    && prints!.Value.Before[CellKey.Of(before)] == prints.Value.After[CellKey.Of(after)]
                )
                    return new CellChange(before, after, CellChangeKind.None, 0, 0);

                var (entered, left) = Difference(before, after);
                var kind =
                    before is null ? CellChangeKind.Added
                    : after is null ? CellChangeKind.Removed
                    : FigureOf(before) != FigureOf(after) ? CellChangeKind.Figure
                    : entered.Count + left.Count > 0 ? CellChangeKind.Subjects
                    : DenominatorMoved(before, after) ? CellChangeKind.Denominator
                    : CellChangeKind.Records;
                return new CellChange(before, after, kind, entered.Count, left.Count);
            }),
        ];

        static (int, string, bool) FigureOf(Cell cell) =>
            (cell.Kind is CellKind.Statistic or CellKind.Test ? 0 : cell.N, Fingerprints.ValueOf(cell), cell.IsBlank);

        bool DenominatorMoved(Cell before, Cell after)
        {
            var key = (before.DenominatorIndex, after.DenominatorIndex);
            if (!movedDenominators.TryGetValue(key, out var moved))
                movedDenominators[key] = moved =
                    Difference(Before!.DenominatorOf(before), After!.DenominatorOf(after)) is not ([], []);
            return moved;
        }
    }

    /// <returns>Places in the later population, and places in the earlier one.</returns>
    private (List<int> Entered, List<int> Left) Difference(Cell? before, Cell? after)
    {
        var entered = SubjectsOf(After, after);
        List<int> left = [.. SubjectsOf(Before, before).Where(subject => !entered.Remove(table.LaterPlaces[subject])).Order()];
        return ([.. entered.Order()], left);

        static HashSet<int> SubjectsOf(Section? section, Cell? cell) =>
            cell is null ? [] : [.. section!.MembersOf(cell).Select(member => member.Subject)];
    }
}
