using ShiftReview.Core.Populations;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Safety;

/// <summary>
/// A denominator and the counts over it. Every subject of the population has one finding, so in each arm the denominator
/// and the left-out cells that share its block add up to the header N.
/// </summary>
internal sealed class SafetyBlock
{
    public const string AlreadyAbnormal = "Abnormal at baseline";

    private const int Levels = 4;

    private static readonly string[] Reasons =
    [
        LeftOutReason.NoResult,
        LeftOutReason.FilteredOut,
        LeftOutReason.Unclassifiable,
        AlreadyAbnormal,
    ];

    private readonly SectionBuilder section;
    private readonly Population population;
    private readonly ArmBuckets sorted;
    private readonly int[] denominators;

    /// <param name="denominator">Its address, with a block and a category but no arm.</param>
    /// <param name="findings">By subject.</param>
    public SafetyBlock(SectionBuilder section, Population population, CellAddress denominator, string heading, Finding[] findings)
    {
        (this.section, this.population) = (section, population);
        var members = new Member[findings.Length];
        var buckets = new int[findings.Length];
        for (var subject = 0; subject < findings.Length; subject++)
        {
            var finding = findings[subject];
            members[subject] = finding.MemberOf(subject);
            buckets[subject] = finding.LeftOut is null ? finding.Level : Levels + Array.IndexOf(Reasons, finding.LeftOut);
        }

        section.Labels[LabelKey(denominator)] = heading;
        sorted = new ArmBuckets(section, population, members, buckets, Levels + Reasons.Length);
        denominators = new int[sorted.ArmCount];
        for (var arm = 0; arm < sorted.ArmCount; arm++)
        {
            var address = denominator with { Arm = sorted.ArmName(arm) };
            denominators[arm] = section.Add(CellKind.Denominator, address, sorted.Ranges(arm, From(0))).Index;
            foreach (var (index, reason) in Reasons.Index())
            {
                if (sorted.Ranges(arm, Levels + index) is [_, ..] ranges)
                    section.Add(CellKind.LeftOut, address with { Category = reason }, ranges);
            }
        }
    }

    /// <summary>Where <see cref="Section.Labels"/> has a count's label, or the heading of a denominator's block.</summary>
    public static string LabelKey(CellAddress address) => $"{address.Block}/{address.Category}";

    /// <summary>Counts the subjects who reached a level or a higher one.</summary>
    public void AddLevel(CellAddress address, string label, int level, ShiftDirection direction) =>
        Add(address, label, arm => sorted.Ranges(arm, From(level)), cell => cell with { Direction = direction });

    /// <summary>A level that the criteria do not define.</summary>
    public void AddBlank(CellAddress address, string label) => Add(address, label, _ => [], cell => cell with { IsBlank = true });

    /// <summary>Counts subjects of the denominator who are shown with records of their own.</summary>
    public void AddMembers(CellAddress address, string label, Member[] members, ShiftDirection direction)
    {
        var own = new ArmBuckets(section, population, members, new int[members.Length], 1);
        Add(address, label, arm => own.Ranges(arm, 0), cell => cell with { Direction = direction });
    }

    private static int[] From(int level) => [.. Enumerable.Range(level, Levels - level)];

    private void Add(CellAddress address, string label, Func<int, List<MemberRange>> rangesOf, Func<Cell, Cell> finish)
    {
        section.Labels[LabelKey(address)] = label;
        for (var arm = 0; arm < sorted.ArmCount; arm++)
        {
            var cell = section.Add(CellKind.Count, address with { Arm = sorted.ArmName(arm) }, rangesOf(arm));
            section.Update(finish(cell) with { DenominatorIndex = denominators[arm] });
        }
    }
}
