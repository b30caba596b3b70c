using ShiftReview.Core.Classification;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Shifts;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Summaries.Counting;

/// <summary>The visits of one parameter: at each, every subject is in one category or is left out for one reason.</summary>
internal sealed class LabCategoryRows(
    TableData data,
    LabCategoriesBlock block,
    Periods periods,
    Attendance attendance,
    RecordChooser chooser
)
{
    // By PickState, and last, the one reason that is not at the visit.
    private static readonly string[] Reasons =
    [
        LeftOutReason.NoResult,
        LeftOutReason.NotAfterBaseline,
        LeftOutReason.FilteredOut,
        LeftOutReason.Unclassifiable,
        SummaryNames.NotAtVisit,
    ];

    private readonly Axis axis = chooser.Classifier.Axis;
    private readonly int levels = chooser.Classifier.Axis.Levels.Count;
    private readonly bool byVisit = block.Timepoint == Timepoint.EachVisit;

    /// <summary>A visit called Baseline can hold records that come after the baseline record.</summary>
    public string VisitOf(int period) =>
        period == Attendance.Baseline ? SummaryNames.Baseline
        : periods.Labels[period].Equals(SummaryNames.Baseline, StringComparison.OrdinalIgnoreCase)
            ? $"{periods.Labels[period]} (later records)"
        : periods.Labels[period];

    public void Count(SummarySection section, LabParameter parameter, ShiftGroup group, int[] used)
    {
        var size = group.Subjects.Length;
        var members = GC.AllocateUninitializedArray<Member>(used.Length * size);
        var buckets = GC.AllocateUninitializedArray<int>(members.Length);
        var hasResult = new bool[used.Length];
        for (var i = 0; i < size; i++)
        {
            var subject = group.Subjects[i];
            chooser.Choose(parameter.Series(subject));
            for (var p = 0; p < used.Length; p++)
            {
                var (pick, at) = (PickOf(used[p]), (p * size) + i);
                hasResult[p] |= pick.State >= PickState.Unclassifiable;
                members[at] = new Member(subject, pick.Row, used[p] == Attendance.Baseline ? Member.NoRow : chooser.BaselineRow);
                buckets[at] = Bucket(pick, used[p], subject);
            }
        }

        foreach (var (p, period) in used.Index().Where(each => hasResult[each.Index]))
        {
            var sorted = new ArmBuckets(
                section.Builder,
                data.Population,
                members.AsSpan(p * size, size),
                buckets.AsSpan(p * size, size),
                levels + Reasons.Length
            );
            var address = new CellAddress(data.Table.Id, block.Name, group.Name, parameter.Code, VisitOf(period));
            for (var arm = 0; arm < sorted.ArmCount; arm++)
                AddCells(section, sorted, arm, address with { Arm = sorted.ArmName(arm) });
        }
    }

    /// <summary>For the subject last given to the chooser.</summary>
    public string Verdict(int period, int subject)
    {
        var (arm, bucket) = (data.Population.Subjects[subject].Arm, Bucket(PickOf(period), period, subject));
        var when = VisitOf(period) is { Length: > 0 } visit ? $"at {visit}" : "after baseline";
        if (bucket < levels)
            return $"Counted in {arm} as {axis.Levels[bucket]} {when}.";

        return $"In the N of {arm} but not tested: "
            + Reasons[bucket - levels] switch
            {
                LeftOutReason.NoResult => $"there is no result of this test {when}.",
                LeftOutReason.NotAfterBaseline => $"the record {when} does not come after baseline.",
                LeftOutReason.FilteredOut => "the subject's records are filtered out.",
                LeftOutReason.Unclassifiable => $"no result {when} can be classified.",
                _ => $"there is no record of any test {when}.",
            };
    }

    private Pick PickOf(int period)
    {
        if (period != Attendance.Baseline)
            return chooser.Picks[period];

        // On a scale of change, the baseline has other levels than the columns.
        if (chooser.Classifier.BaselineAxis != axis)
            return Pick.None;

        var (row, level) = (chooser.BaselineRow, chooser.BaselineLevel(Pick.None));
        if (row == Member.NoRow && level == Classifier.Missing)
            return Pick.None;
        foreach (var each in chooser.Rows)
        {
            if (data.Filter.Passes(each))
                return new Pick(level == Classifier.Missing ? PickState.Unclassifiable : PickState.Classified, row, level);
        }

        return new Pick(PickState.FilteredOut, row, Classifier.Missing);
    }

    private int Bucket(Pick pick, int period, int subject)
    {
        if (pick.Level != Classifier.Missing)
            return pick.Level;
        var absent = byVisit && pick.State < PickState.Unclassifiable && !attendance.Has(period, subject);
        return levels + (absent ? Reasons.Length - 1 : (int)pick.State);
    }

    private void AddCells(SummarySection section, ArmBuckets sorted, int arm, CellAddress address)
    {
        var builder = section.Builder;
        if (byVisit)
        {
            builder.Update(
                Add(CellKind.Count, SummaryNames.AtVisit, 0, levels + Reasons.Length - 1) with
                {
                    DenominatorIndex = section.Headers[arm].Index,
                }
            );
        }

        var tested = Add(CellKind.Count, CellAddress.Total, 0, levels);
        var denominator = block.Denominator == BlockDenominator.Evaluable ? tested.Index : section.Headers[arm].Index;
        builder.Update(tested with { DenominatorIndex = denominator });
        for (var level = 0; level < levels; level++)
        {
            var cell = Add(CellKind.Count, axis.Levels[level], level, 1);
            builder.Update(
                cell with
                {
                    DenominatorIndex = denominator,
                    Direction = axis.Direction(axis.Normal, level),
                    IsBlank = chooser.Classifier.IsBlank(level),
                }
            );
        }

        foreach (var (reason, name) in Reasons.Index())
        {
            if (sorted.Ranges(arm, levels + reason).Count > 0)
            {
                Add(CellKind.LeftOut, axis.Levels.Contains(name) ? $"{name} (left out)" : name, levels + reason, 1);
            }
        }

        Cell Add(CellKind kind, string category, int first, int count) =>
            builder.Add(kind, address with { Category = category }, sorted.Ranges(arm, [.. Enumerable.Range(first, count)]));
    }
}
