using ShiftReview.Core.Plans;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Summaries.Counting;

/// <summary>Which levels each group of a block has a row for, and the order of groups and rows.</summary>
internal sealed class LevelRows
{
    // Up to this many levels that recur between groups, such as sexes, are a scale: every group shows them all.
    private const int LongestScale = 12;

    private readonly LevelBlock plan;
    private readonly Dictionary<string, int[]> levelsOf = [];

    public LevelRows(BlockSource source, LevelBlock plan, BlockLevels levels)
    {
        (this.plan, Levels, Groups) = (plan, levels, source.Groups.All);
        var found = Groups.ToDictionary(group => group.Name, group => levels.AreFound ? Survey(source, group) : default);
        int[] all = levels.AreFound
            ? [.. found.Values.SelectMany(each => each.Levels).Distinct().Order()]
            : [.. Enumerable.Range(0, levels.Names.Count)];
        var recur = levels.AreFound && found.Values.Sum(each => each.Levels.Length) > all.Length;
        var isScale =
            !levels.AreFound
            || (recur && all.Length <= LongestScale)
            || plan is CategoricalBlock { Presentation: BlockPresentation.Horizontal };
        foreach (var (name, each) in found)
            levelsOf[name] = isScale ? all : each.Levels;

        // Body systems are ordered as their terms are. Visits, around a scale, stay in their own order.
        if (!isScale)
            Groups = [.. Ordered(Groups, group => found[group.Name].Subjects, group => group.Name)];
    }

    public BlockLevels Levels { get; }

    public IReadOnlyList<BlockGroup> Groups { get; }

    /// <summary>Ascending.</summary>
    public int[] Of(BlockGroup group) => levelsOf[group.Name];

    /// <summary>Ties keep their listed order.</summary>
    public IEnumerable<T> Ordered<T>(IEnumerable<T> listed, Func<T, int> count, Func<T, string> name) =>
        plan.Order switch
        {
            LevelOrder.CountDescending => listed.OrderByDescending(count),
            LevelOrder.CountAscending => listed.OrderBy(count),
            LevelOrder.NameAscending => listed.OrderBy(name, NaturalOrder.Instance),
            LevelOrder.NameDescending => listed.OrderByDescending(name, NaturalOrder.Instance),
            _ => listed,
        };

    private (int[] Levels, int Subjects) Survey(BlockSource source, BlockGroup group)
    {
        HashSet<int> seen = [];
        var (subjects, last) = (0, -1);
        foreach (var row in group.Rows)
        {
            if (Levels.Of[row] < 0 || !source.Data.Filter.Passes(row))
                continue;
            seen.Add(Levels.Of[row]);
            if (source.Data.SubjectOf[row] != last)
                subjects++;
            last = source.Data.SubjectOf[row];
        }

        return ([.. seen.Order()], subjects);
    }
}
