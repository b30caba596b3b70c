using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Shifts;

/// <summary>What a shift table has a matrix for: each visit, each named interval, or the whole period.</summary>
internal sealed class Periods
{
    public const string BlankVisit = "(No visit)";

    private static readonly int[] WholePeriod = [0];

    private readonly Coded<int> visitOf;
    private readonly int[][] periodsOfVisit;
    private readonly IReadOnlyList<IntervalPlan> intervals;
    private readonly Timeline? days;

    public Periods(TableData data, ShiftTablePlan plan)
    {
        var visits = data.Visits;
        (visitOf, intervals) = (visits.Of, plan.Intervals);
        if (plan.Timepoint == Timepoint.EachVisit)
        {
            if (data.Roles[Role.VisitOrder] is null)
                data.Roles.Require(Role.Visit);
            Labels = [.. visits.Names.Select(name => name.Length == 0 ? BlankVisit : name)];
            periodsOfVisit =
            [
                .. visits.Names.Select(
                    (name, visit) => plan.Unscheduled || !VisitNames.IsUnscheduled(name) ? new[] { visit } : []
                ),
            ];
        }
        else if (intervals.Count == 0)
        {
            Labels = [""];
            periodsOfVisit = [.. visits.Names.Select(_ => WholePeriod)];
        }
        else
        {
            Labels = [.. intervals.Select(interval => interval.Label)];
            var listed = intervals
                .Select(interval =>
                    interval.Visits is [_, ..] names ? names.Select(name => visits.Require(name, plan.Mention)).ToHashSet() : null
                )
                .ToList();
            periodsOfVisit =
            [
                .. visits.Names.Select(
                    (_, visit) =>
                        Enumerable.Range(0, listed.Count).Where(period => listed[period]?.Contains(visit) != false).ToArray()
                ),
            ];
            if (intervals.Any(interval => (interval.FromDay ?? interval.ToDay) is not null))
            {
                days = data.Timeline.HasStudyDays ? data.Timeline : throw data.Roles.Missing(Role.StudyDay);
            }
        }
    }

    public IReadOnlyList<string> Labels { get; }

    /// <summary>The periods that a record's visit allows. Intervals may overlap.</summary>
    public int[] OfVisit(int row) => periodsOfVisit[visitOf[row]];

    public bool HoldsDay(int period, int row)
    {
        if (days is null || intervals[period] is { FromDay: null, ToDay: null })
            return true;
        var day = days.StudyDay(row);
        return day >= (intervals[period].FromDay ?? int.MinValue) && day <= (intervals[period].ToDay ?? int.MaxValue);
    }
}
