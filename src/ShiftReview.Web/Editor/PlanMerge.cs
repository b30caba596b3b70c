using System.Text.Json;
using ShiftReview.Core.Plans;
using ShiftReview.Web.Editor.Forms;

namespace ShiftReview.Web.Editor;

/// <summary>One person's unsaved changes on top of what another has saved since, table by table.</summary>
internal sealed class PlanMerge
{
    private readonly List<string> clashes = [];

    /// <param name="start">The version that both began with.</param>
    public PlanMerge(Plan start, Plan mine, Plan theirs)
    {
        var shared = theirs with
        {
            Notes = Take(start.Notes, mine.Notes, theirs.Notes, "the notes"),
            Population = Take(start.Population, mine.Population, theirs.Population, "the population"),
            ReferenceRanges = Take(start.ReferenceRanges, mine.ReferenceRanges, theirs.ReferenceRanges, "the reference ranges"),
            ConcernLimits = TakeEach(
                start.ConcernLimits,
                mine.ConcernLimits,
                theirs.ConcernLimits,
                limits => limits.Parameter,
                limits => $"the limits of {limits.Parameter}"
            ),
            Tables = TakeEach(
                start.Tables,
                mine.Tables,
                theirs.Tables,
                table => table.Id,
                table => $"\"{TableForm.NameOf(table)}\""
            ),
        };
        Plan = Take(Mapping.Of(start), Mapping.Of(mine), Mapping.Of(theirs), "the mapping of the files").ApplyTo(shared);
    }

    public Plan Plan { get; }

    /// <summary>The parts that both changed. <see cref="Plan"/> has mine.</summary>
    public IReadOnlyList<string> Clashes => clashes;

    /// <summary>Records compare their lists by reference, so settings are compared as they would be saved.</summary>
    public static bool Same<T>(T one, T other) =>
        Equals(one, other)
        || JsonSerializer.Serialize(one, PlanJson.Options) == JsonSerializer.Serialize(other, PlanJson.Options);

    private T Take<T>(T start, T mine, T theirs, string name)
    {
        if (Same(start, mine))
            return theirs;
        if (!Same(start, theirs) && !Same(mine, theirs))
            clashes.Add(name);
        return mine;
    }

    private List<T> TakeEach<T>(
        IReadOnlyList<T> start,
        IReadOnlyList<T> mine,
        IReadOnlyList<T> theirs,
        Func<T, string> key,
        Func<T, string> name
    )
        where T : class
    {
        var isReordered = !mine.Select(key).SequenceEqual(start.Select(key));
        var all = (isReordered ? mine.Concat(theirs) : theirs.Concat(mine)).DistinctBy(key);
        return [.. all.Select(item => Take(Twin(start, item), Twin(mine, item), Twin(theirs, item), name(item))).OfType<T>()];

        T? Twin(IReadOnlyList<T> items, T item) => items.FirstOrDefault(other => key(other) == key(item));
    }
}
