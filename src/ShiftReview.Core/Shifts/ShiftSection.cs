using ShiftReview.Core.Classification;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Populations;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Statistics;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Shifts;

/// <summary>The matrices of one parameter on one page: every subject goes into one cell, or is left out for one reason.</summary>
internal sealed class ShiftSection
{
    // By PickState; a subject with a result is left out only for want of a baseline.
    private static readonly string[] Reasons =
    [
        LeftOutReason.NoResult,
        LeftOutReason.NotAfterBaseline,
        LeftOutReason.FilteredOut,
        LeftOutReason.Unclassifiable,
        LeftOutReason.NoBaseline,
    ];

    private readonly ShiftTablePlan plan;
    private readonly Population population;
    private readonly RecordChooser chooser;
    private readonly Classifier classifier;
    private readonly string[] baselines;
    private readonly string[] categories;

    public ShiftSection(ShiftTablePlan plan, Population population, RecordChooser chooser)
    {
        (this.plan, this.population, this.chooser, classifier) = (plan, population, chooser, chooser.Classifier);
        string[] missing = plan.Missing == MissingRule.Show ? [CellAddress.Missing] : [];
        baselines = [.. classifier.BaselineAxis.Levels, .. missing];
        categories = [.. classifier.Axis.Levels, .. missing];
    }

    private int InnerCells => baselines.Length * categories.Length;

    /// <summary>The cell of the subject last given to the chooser, or the reason that they have none.</summary>
    public (string? Baseline, string? Category, string? LeftOut) Place(int period) =>
        Bucket(chooser.Picks[period]) is var bucket && bucket < InnerCells
            ? (baselines[bucket / categories.Length], categories[bucket % categories.Length], null)
            : (null, null, Reasons[bucket - InnerCells]);

    /// <param name="periods">The periods to make matrices for.</param>
    /// <returns>Null when no subject has a post-baseline record in any of them.</returns>
    public SectionBuilder? Count(LabParameter parameter, ShiftGroup group, IReadOnlyList<(int Period, string Label)> periods)
    {
        var size = group.Subjects.Length;
        var members = GC.AllocateUninitializedArray<Member>(periods.Count * size);
        var buckets = GC.AllocateUninitializedArray<int>(members.Length);
        var attended = new bool[periods.Count];
        var wanted = periods.Select(period => period.Period).ToArray();
        for (var i = 0; i < size; i++)
        {
            chooser.Choose(parameter.Series(group.Subjects[i]));
            for (var p = 0; p < wanted.Length; p++)
            {
                var pick = chooser.Picks[wanted[p]];
                attended[p] |= pick.State >= PickState.Unclassifiable;
                members[(p * size) + i] = new Member(group.Subjects[i], pick.Row, chooser.BaselineRow);
                buckets[(p * size) + i] = Bucket(pick);
            }
        }

        if (!attended.Contains(true))
            return null;

        var section = new SectionBuilder(parameter.Heading(group.Name), (attended.Count(any => any) + 1) * size);
        var address = new CellAddress(plan.Id, Group: group.Name, Parameter: parameter.Code);
        var headers = ArmBuckets.AddHeaders(section, population, address, group.Subjects);
        for (var p = 0; p < periods.Count; p++)
        {
            if (!attended[p] && plan.Intervals.Count == 0)
                continue;
            var sorted = new ArmBuckets(
                section,
                population,
                members.AsSpan(p * size, size),
                buckets.AsSpan(p * size, size),
                InnerCells + Reasons.Length
            );
            var visit = address with { Visit = periods[p].Label };
            for (var arm = 0; arm < sorted.ArmCount; arm++)
                AddMatrix(section, sorted, arm, visit with { Arm = sorted.ArmName(arm) }, headers[arm]);
            if (plan.Test == ShiftTest.Cmh)
                AddTest(section, sorted, visit);
        }

        return section;
    }

    private int Bucket(Pick pick)
    {
        var show = plan.Missing == MissingRule.Show;
        if (!show && pick.Level == Classifier.Missing)
            return InnerCells + (int)pick.State;

        var baseline = chooser.BaselineLevel(pick);
        if (!show && baseline == Classifier.Missing)
            return InnerCells + Reasons.Length - 1;
        return ((baseline == Classifier.Missing ? baselines.Length - 1 : baseline) * categories.Length)
            + (pick.Level == Classifier.Missing ? categories.Length - 1 : pick.Level);
    }

    private void AddMatrix(SectionBuilder section, ArmBuckets sorted, int arm, CellAddress address, Cell header)
    {
        // The place after an axis' last level is its Total.
        var (rows, columns, first) = (baselines.Length, categories.Length, section.CellCount);
        for (var b = 0; b <= rows; b++)
        {
            for (var c = 0; c <= columns; c++)
            {
                var place = address with
                {
                    Baseline = b < rows ? baselines[b] : CellAddress.Total,
                    Category = c < columns ? categories[c] : CellAddress.Total,
                };
                var cell = section.Add(CellKind.Count, place, sorted.Ranges(arm, BucketsOf(b, c)));
                section.Update(
                    cell with
                    {
                        DenominatorIndex = Denominator(b, c),
                        Direction = Direction(b, c),
                        IsBlank = IsBlank(b, c),
                    }
                );
            }
        }

        for (var reason = 0; reason < Reasons.Length; reason++)
        {
            if (sorted.Ranges(arm, InnerCells + reason) is [_, ..] ranges)
                section.Add(CellKind.LeftOut, address with { Category = Reasons[reason] }, ranges);
        }

        int Denominator(int b, int c) =>
            plan.Denominator switch
            {
                ShiftDenominator.Population => header.Index,
                ShiftDenominator.Baseline => first + (b * (columns + 1)) + columns,
                ShiftDenominator.Post => first + (rows * (columns + 1)) + c,
                _ => first + (rows * (columns + 1)) + columns,
            };
    }

    private int[] BucketsOf(int baseline, int category)
    {
        List<int> buckets = [];
        for (var bucket = 0; bucket < InnerCells; bucket++)
        {
            if (
                (baseline == baselines.Length || baseline == bucket / categories.Length)
                && (category == categories.Length || category == bucket % categories.Length)
            )
                buckets.Add(bucket);
        }

        return [.. buckets];
    }

    private ShiftDirection Direction(int baseline, int category)
    {
        var (axis, baselineAxis) = (classifier.Axis, classifier.BaselineAxis);
        if (baseline >= baselineAxis.Levels.Count || category >= axis.Levels.Count)
            return ShiftDirection.None;
        return axis.Direction(baselineAxis == axis ? baseline : axis.Normal, category);
    }

    private bool IsBlank(int baseline, int category) =>
        (category < classifier.Axis.Levels.Count && classifier.IsBlank(category))
        || (
            classifier.BaselineAxis == classifier.Axis && baseline < classifier.Axis.Levels.Count && classifier.IsBlank(baseline)
        );

    private void AddTest(SectionBuilder section, ArmBuckets sorted, CellAddress address)
    {
        var counts = new int[classifier.BaselineAxis.Levels.Count, population.Arms.Count, classifier.Axis.Levels.Count];
        List<MemberRange> tested = [];
        for (var arm = 0; arm < counts.GetLength(1); arm++)
        {
            for (var b = 0; b < counts.GetLength(0); b++)
            {
                for (var c = 0; c < counts.GetLength(2); c++)
                {
                    var ranges = sorted.Ranges(arm, (b * categories.Length) + c);
                    counts[b, arm, c] = ranges.Sum(range => range.Count);
                    tested.AddRange(ranges);
                }
            }
        }

        var p = CochranMantelHaenszel.RowMeanScores(counts);
        var cell = section.Add(CellKind.Test, address with { Category = CellAddress.PValue }, tested);
        section.Update(
            cell with
            {
                Value = p,
                Note = p is null ? "The test is undefined: no baseline category has two arms and two outcomes to compare." : "",
            }
        );
    }
}
