using System.Runtime.InteropServices;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Summaries.Counting;

/// <summary>A level that a subject is counted at, the record that put them there, and how many records they have at it.</summary>
internal readonly record struct Hit(int Level, int Row, int Events);

/// <summary>Decides the levels of one subject. Counting and explaining both read the outcome from here. For one thread.</summary>
internal sealed class LevelChooser(BlockSource source, LevelBlock plan, BlockLevels levels)
{
    private readonly LevelChoice choice = ChoiceOf(plan);
    private readonly Lazy<RecordOrder> order = new(() => new RecordOrder(source.Data));
    private readonly List<int> usable = [];
    private readonly List<Hit> hits = [];

    /// <summary>One response among a subject's records makes them a responder.</summary>
    public static LevelChoice ChoiceOf(LevelBlock plan) =>
        plan is ProportionBlock { Response: not null, CountAt: LevelChoice.EveryLevel } ? LevelChoice.HighestLevel : plan.CountAt;

    /// <returns>In order of level; good until the next call.</returns>
    public ReadOnlySpan<Hit> Choose(ReadOnlySpan<int> rows)
    {
        usable.Clear();
        hits.Clear();
        foreach (var row in rows)
        {
            if (levels.Of[row] >= 0 && source.Data.Filter.Passes(row))
                usable.Add(row);
        }

        if (usable.Count == 0)
            return [];
        if (choice == LevelChoice.LastRecord)
        {
            var last = source.Last(CollectionsMarshal.AsSpan(usable), order);
            hits.Add(new Hit(levels.Of[last], last, 1));
            return CollectionsMarshal.AsSpan(hits);
        }

        // The earliest record stands for its level, so that the order of the file changes nothing.
        if (usable.Count > 1)
            order.Value.Sort(CollectionsMarshal.AsSpan(usable));
        foreach (var row in usable.Count > 1 ? usable.OrderBy(each => levels.Of[each]) : usable.AsEnumerable())
        {
            if (hits is [.., var hit] && hit.Level == levels.Of[row])
                hits[^1] = hit with { Events = hit.Events + 1 };
            else
                hits.Add(new Hit(levels.Of[row], row, 1));
        }

        return CollectionsMarshal.AsSpan(hits)[(choice == LevelChoice.HighestLevel ? hits.Count - 1 : 0)..];
    }
}
