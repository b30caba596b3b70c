using ShiftReview.Core.Populations;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Tables;

/// <summary>
/// Subjects sorted into buckets within their arm, and stored once. A subject has one bucket, so any set of buckets
/// makes a cell, and the arm after the last one is Total.
/// </summary>
internal sealed class ArmBuckets
{
    private readonly IReadOnlyList<string> arms;
    private readonly int bucketCount;
    private readonly int[] starts;

    /// <param name="buckets">Each member's bucket, below <paramref name="bucketCount"/>.</param>
    public ArmBuckets(
        SectionBuilder section,
        Population population,
        ReadOnlySpan<Member> members,
        ReadOnlySpan<int> buckets,
        int bucketCount
    )
    {
        (arms, this.bucketCount) = (population.Arms, bucketCount);
        var armOf = population.ArmOf;
        starts = new int[(arms.Count * bucketCount) + 1];
        for (var i = 0; i < members.Length; i++)
            starts[(armOf[members[i].Subject] * bucketCount) + buckets[i]]++;

        var stored = section.Reserve(members.Length, out var first);
        for (var key = 1; key < starts.Length; key++)
            starts[key] += starts[key - 1];
        for (var i = members.Length - 1; i >= 0; i--)
            stored[--starts[(armOf[members[i].Subject] * bucketCount) + buckets[i]]] = members[i];
        for (var key = 0; key < starts.Length; key++)
            starts[key] += first;
    }

    /// <summary>With Total.</summary>
    public int ArmCount => arms.Count + 1;

    public string ArmName(int arm) => arm < arms.Count ? arms[arm] : CellAddress.Total;

    public List<MemberRange> Ranges(int arm, params ReadOnlySpan<int> buckets)
    {
        List<MemberRange> ranges = [];
        var (first, last) = arm < arms.Count ? (arm, arm) : (0, arms.Count - 1);
        for (var each = first; each <= last; each++)
        {
            foreach (var bucket in buckets)
            {
                var key = (each * bucketCount) + bucket;
                if (starts[key + 1] > starts[key])
                    ranges.Add(new MemberRange(starts[key], starts[key + 1] - starts[key]));
            }
        }

        return ranges;
    }

    /// <summary>Adds the header N of each arm and then of Total.</summary>
    /// <param name="subjects">The subjects that the section is about; null for the whole population.</param>
    public static Cell[] AddHeaders(
        SectionBuilder section,
        Population population,
        CellAddress address,
        IEnumerable<int>? subjects = null
    )
    {
        var members = (subjects ?? Enumerable.Range(0, population.Subjects.Count))
            .Select(subject => new Member(subject))
            .ToArray();
        var all = new ArmBuckets(section, population, members, new int[members.Length], 1);
        return
        [
            .. Enumerable
                .Range(0, all.ArmCount)
                .Select(arm =>
                    section.Add(
                        CellKind.Header,
                        address with
                        {
                            Arm = all.ArmName(arm),
                            Category = CellAddress.HeaderN,
                        },
                        all.Ranges(arm, 0)
                    )
                ),
        ];
    }
}
