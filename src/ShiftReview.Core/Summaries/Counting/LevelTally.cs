using System.Runtime.InteropServices;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Populations;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Summaries.Counting;

/// <summary>
/// Every subject of the population, sorted into the lines of one group. The lines are its levels and then the line of
/// subjects at any level. After them come the buckets of subjects at none, one for each <see cref="Absence"/>.
/// </summary>
internal sealed class LevelTally
{
    private static readonly Absence[] Absences = Enum.GetValues<Absence>();

    private readonly Population population;
    private readonly List<Member> members = [];
    private readonly List<int> buckets = [];
    private readonly int[,] events;

    /// <param name="levels">The group's levels, ascending.</param>
    public LevelTally(SectionBuilder section, BlockSource source, BlockGroup group, LevelChooser chooser, int[] levels)
    {
        (population, Levels) = (source.Data.Population, levels);
        events = new int[levels.Length + 1, population.Arms.Count + 1];
        List<Member> anyLevel = [];
        var from = 0;
        for (var subject = 0; subject < population.Subjects.Count; subject++)
        {
            var rows = source.Groups.RowsOf(group, subject, ref from);
            var hits = chooser.Choose(rows);
            foreach (var hit in hits)
                Count(subject, hit);
            if (hits.Length > 1)
                Repeated++;
            if (hits.IsEmpty)
            {
                var (absence, row) = source.WhyAbsent(group, subject, rows);
                Add(new Member(subject, row), FirstAbsence + (int)absence);
            }
            else
            {
                anyLevel.Add(new Member(subject, hits[0].Row));
            }
        }

        // Levels that share no subject add up to the line of any level, which then needs no members of its own.
        if (Repeated > 0)
            anyLevel.ForEach(member => Add(member, AnyLevel));
        Sorted = new ArmBuckets(
            section,
            population,
            CollectionsMarshal.AsSpan(members),
            CollectionsMarshal.AsSpan(buckets),
            FirstAbsence + Absences.Length
        );
    }

    public int[] Levels { get; }

    public ArmBuckets Sorted { get; }

    /// <summary>How many subjects are at more than one level.</summary>
    public int Repeated { get; }

    public int AnyLevel => Levels.Length;

    public int FirstAbsence => AnyLevel + 1;

    /// <summary>The buckets that make a line.</summary>
    public int[] Line(int line) => line == AnyLevel && Repeated == 0 ? [.. Enumerable.Range(0, AnyLevel)] : [line];

    public int[] Absent(Absence from) =>
        [.. Absences.Where(absence => absence >= from).Select(absence => FirstAbsence + (int)absence)];

    public int[] Denominator(BlockDenominator denominator) =>
        denominator switch
        {
            BlockDenominator.Evaluable => Line(AnyLevel),
            BlockDenominator.Group => [.. Line(AnyLevel), .. Absent(Absence.NoResult)],
            _ => [.. Line(AnyLevel), .. Absent(Absence.OtherGroup)],
        };

    public int N(int arm, int[] of) => Sorted.Ranges(arm, of).Sum(range => range.Count);

    public int Events(int line, int arm) => events[line, arm];

    public IEnumerable<(Member Member, int Bucket)> MembersOf(int[] of)
    {
        var wanted = of.ToHashSet();
        return members.Zip(buckets).Where(each => wanted.Contains(each.Second));
    }

    private void Count(int subject, Hit hit)
    {
        var line = Array.BinarySearch(Levels, hit.Level);
        var (arm, total) = (population.ArmOf[subject], population.Arms.Count);
        Add(new Member(subject, hit.Row), line);
        events[line, arm] += hit.Events;
        events[line, total] += hit.Events;
        events[AnyLevel, arm] += hit.Events;
        events[AnyLevel, total] += hit.Events;
    }

    private void Add(Member member, int bucket)
    {
        members.Add(member);
        buckets.Add(bucket);
    }
}
