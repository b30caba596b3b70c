using System.Runtime.CompilerServices;
using ShiftReview.Core.Comparison.Runs;
using ShiftReview.Core.Results;
using ShiftReview.Core.Review;
using ShiftReview.Storage.Review;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Storage.Changes;

/// <summary>Two finished runs of one study.</summary>
internal sealed record RunPair(RunContents Before, RunContents After)
{
    /// <summary>The later run's tables in order, then those that only the earlier one has.</summary>
    public IEnumerable<string> TableIds => After.Tables.Concat(Before.Tables).Select(table => table.Outline.Id).Distinct();

    public List<(SectionEntry? Before, SectionEntry? After)> SectionsOf(string tableId) =>
        TableComparison.Pair(Before.Find(tableId)?.Sections ?? [], After.Find(tableId)?.Sections ?? [], entry => entry.Heading);

    public bool Shares(string tableId) => Before.Find(tableId)?.CountedTableId == After.Find(tableId)?.CountedTableId;
}

/// <param name="Changed">How many of its printed figures differ in any way.</param>
public sealed record SectionChanges(SectionHeading Heading, int Changed);

/// <param name="Sections">Those in which something differs.</param>
public sealed record TableChanges(string Id, string Title, IReadOnlyList<SectionChanges> Sections)
{
    public int Changed => Sections.Sum(section => section.Changed);
}

/// <summary>Compares runs, with one section of each in memory at a time. It checks no access, so it is for jobs; pages use <see cref="ChangeReader"/>.</summary>
internal sealed class ChangeStore(ResultStore results, FingerprintStore fingerprints)
{
    // A comparison holds on to both cuts, so few are kept. Each weighs 1.
    private readonly BoundedCache comparisons = new(12);
    private readonly BoundedCache summaries = new(8 << 20);

    public Task<TableChanges> SummaryAsync(RunPair runs, string tableId, CancellationToken token = default) =>
        summaries.GetAsync(
            (runs.Before.RunId, runs.After.RunId, tableId),
            () => SummariseAsync(runs, tableId),
            table => 256 + (table.Sections.Count * 200L),
            token
        );

    public Task<SectionComparison> SectionAsync(
        RunPair runs,
        string tableId,
        (SectionEntry? Before, SectionEntry? After) entries,
        CancellationToken token = default
    ) =>
        comparisons.GetAsync(
            (runs.Before.RunId, runs.After.RunId, tableId, entries),
            () => CompareWithPrintsAsync(runs, tableId, entries),
            _ => 1,
            token
        );

    /// <summary>Every entry to and exit from a cell of cells.csv, in the order of the tables.</summary>
    public async IAsyncEnumerable<(CellAddress Address, SubjectChange Change)> MovesAsync(
        RunPair runs,
        [EnumeratorCancellation] CancellationToken token = default
    )
    {
        foreach (var tableId in runs.TableIds.Where(id => !runs.Shares(id)))
        {
            foreach (var entries in runs.SectionsOf(tableId))
            {
                token.ThrowIfCancellationRequested();
                foreach (var move in (await CompareAsync(runs, tableId, entries, prints: null)).AllMoves())
                    yield return move;
            }
        }
    }

    private async Task<TableChanges> SummariseAsync(RunPair runs, string tableId)
    {
        var (before, after) = (runs.Before.Find(tableId), runs.After.Find(tableId));
        var pairs = runs.Shares(tableId) ? [] : runs.SectionsOf(tableId);
        var found = new SectionChanges?[pairs.Count];
        await Parallel.ForAsync(0, pairs.Count, async (i, _) =>
        {
            var prints = await PrintsAsync(runs, tableId, pairs[i]);
            if (prints is var (earlier, later) && earlier.SameAs(later))
                return;
            var section = await CompareAsync(runs, tableId, pairs[i], prints);
            var (wasShown, isShown) = (Shown(before, section.Before), Shown(after, section.After));
            var changed = section.Changes.Count(change =>
                change.Kind != CellChangeKind.None
                && (change.After is { } cell ? isShown.Contains(cell.Index) : wasShown.Contains(change.Before!.Index))
            );
            found[i] = new SectionChanges((pairs[i].After ?? pairs[i].Before)!.Heading, changed);
        });
        return new TableChanges(tableId, (after ?? before)!.Outline.Title, [.. found.OfType<SectionChanges>()]);

        static HashSet<int> Shown(TableContents? table, Section? section) =>
            section is null ? [] : [.. ShownCells.Of(table!.Plan, table.Outline, section).Select(cell => cell.Index)];
    }

    private async Task<SectionComparison> CompareWithPrintsAsync(
        RunPair runs,
        string tableId,
        (SectionEntry? Before, SectionEntry? After) entries
    ) => await CompareAsync(runs, tableId, entries, await PrintsAsync(runs, tableId, entries));

    private async Task<(Fingerprints Before, Fingerprints After)?> PrintsAsync(
        RunPair runs,
        string tableId,
        (SectionEntry? Before, SectionEntry? After) entries
    ) =>
        entries is ({ } before, { } after)
            ? (
                await fingerprints.GetAsync(runs.Before, runs.Before.Find(tableId)!, before, default),
                await fingerprints.GetAsync(runs.After, runs.After.Find(tableId)!, after, default)
            )
            : null;

    private async Task<SectionComparison> CompareAsync(
        RunPair runs,
        string tableId,
        (SectionEntry? Before, SectionEntry? After) entries,
        (Fingerprints, Fingerprints)? prints
    )
    {
        var table = await comparisons.GetAsync(
            (runs.Before.RunId, runs.After.RunId, tableId),
            () => CompareTableAsync(runs, tableId),
            _ => 1,
            default
        );
        return table.Compare(await LoadAsync(runs.Before, entries.Before), await LoadAsync(runs.After, entries.After), prints);

        async Task<Section?> LoadAsync(RunContents run, SectionEntry? entry) =>
            entry is null ? null : await results.SectionAsync(run.Find(tableId)!, entry);
    }

    private async Task<TableComparison> CompareTableAsync(RunPair runs, string tableId)
    {
        var laterCut = await results.CutAsync(runs.After.CutId);
        var earlierCut = runs.Before.CutId == runs.After.CutId ? laterCut : await results.CutAsync(runs.Before.CutId);
        return new TableComparison(
            runs.Before.Find(tableId) is { } before
                ? new TableVersion(await results.AnalysisAsync(runs.Before), earlierCut, before.Outline)
                : null,
            runs.After.Find(tableId) is { } after
                ? new TableVersion(await results.AnalysisAsync(runs.After), laterCut, after.Outline)
                : null
        );
    }
}
