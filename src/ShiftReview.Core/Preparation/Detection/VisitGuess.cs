using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Preparation.Detection;

/// <summary>Guesses the order of visits and which of them is baseline, where the engine could not tell.</summary>
internal static class VisitGuess
{
    private const int MostVisits = 500;
    private const int MostAttendances = 50_000_000;

    /// <param name="knowsFirstDose">Whether a list of subjects gives the date of first dose.</param>
    public static DatasetPlan Complete(DatasetPlan mapping, ColumnGuess columns, bool knowsFirstDose, List<string> doubts)
    {
        var column = columns.Has(Role.Visit) ? columns[Role.Visit] : columns[Role.VisitOrder];
        var visits = new DistinctValues(column);
        var numbers = visits.LowestOf(columns[Role.VisitOrder] is { Ambiguity: null } order ? order : null);
        var scheduled = Enumerable
            .Range(1, visits.Names.Count - 1)
            .Where(visit => !VisitNames.IsUnscheduled(visits.Names[visit]))
            .OrderBy(visit => numbers[visit])
            .ThenBy(visit => VisitNames.Timing(visits.Names[visit]))
            .ThenBy(visit => visits.Names[visit], NaturalOrder.Instance)
            .Select(visit => visits.Names[visit])
            .ToList();

        if (
            !columns.Has(Role.VisitOrder)
            && scheduled.Count <= MostVisits
            && scheduled.Where(name => !Contents.HasTiming(name)).ToList() is [_, ..] untimed
        )
        {
            var byDate = ByDate(scheduled, visits, columns);
            if (byDate is not null && !byDate.SequenceEqual(scheduled))
                mapping = mapping with { Visits = scheduled = byDate };
            if (byDate is null && !columns.IsCdisc && !columns.Has(Role.Date) && IsUnclear(scheduled, untimed))
            {
                doubts.Add($"Neither names nor dates show the order of the visits ({Names.List(scheduled, 12)}).");
                mapping = mapping with { Visits = scheduled };
            }
        }

        if (new[] { Role.BaselineFlag, Role.BaselineCategory, Role.BaselineGrade, Role.BaselineValue }.Any(columns.Has))
            return mapping;

        var hasDoses = columns.Has(Role.StudyDay) || (columns.Has(Role.Date) && (knowsFirstDose || columns.Has(Role.FirstDose)));
        var attended = hasDoses ? [] : WellAttended(scheduled, visits, columns[Role.Subject]);
        var isImplied = hasDoses || attended.Exists(VisitNames.IsBaseline);

        // A flag column that nobody filled in would leave every subject without a baseline.
        var hasEmptyFlag = columns[Role.BaselineFlag] is not null;
        if (isImplied && hasEmptyFlag)
            columns.Drop(Role.BaselineFlag);
        return isImplied || hasEmptyFlag ? mapping : WithBaseline(mapping, scheduled, attended, doubts);
    }

    /// <summary>The visits that have at least half as many subjects as the fullest. "Baseline" may hold only repeats.</summary>
    private static List<string> WellAttended(List<string> scheduled, DistinctValues visits, Column? subjects)
    {
        if (subjects is null || (long)visits.Names.Count * subjects.CodeCount > MostAttendances)
            return scheduled;

        var (seen, counts) = (new bool[visits.Names.Count, subjects.CodeCount], new int[visits.Names.Count]);
        for (var row = 0; row < subjects.Codes.Length; row++)
        {
            ref var wasSeen = ref seen[visits.Of[row], subjects.Codes[row]];
            if (!wasSeen)
                counts[visits.Of[row]]++;
            wasSeen = true;
        }

        var most = counts.Max();
        return scheduled.FindAll(name => 2 * counts[visits.PlaceOf(name)] >= most);
    }

    /// <summary>Numbered visits sort themselves, unless they are mixed with weeks or days.</summary>
    private static bool IsUnclear(List<string> scheduled, List<string> untimed) =>
        untimed.Exists(name => !name.Any(char.IsAsciiDigit))
        || scheduled.Except(untimed).Any(name => VisitNames.Timing(name) is > 1 and < 1e5);

    private static DatasetPlan WithBaseline(
        DatasetPlan mapping,
        List<string> scheduled,
        List<string> attended,
        List<string> doubts
    )
    {
        if (scheduled.Count == 0)
        {
            doubts.Add(
                "Nothing marks the baseline: there are no visits, no baseline flag and no date of first dose. Each subject's first result was taken for it."
            );
            return mapping with { BaselineIsFirst = true };
        }

        // Day 1 may be before or after the first dose, and a numbered visit may come before it.
        var early = scheduled.FindAll(name => VisitNames.Timing(name) <= 1);
        var baseline = early.FindLast(attended.Contains) ?? early.LastOrDefault() ?? scheduled[0];
        if (scheduled.Find(VisitNames.IsBaseline) is { } named)
        {
            doubts.Add($"Few subjects have results at \"{named}\". \"{baseline}\" was taken for the baseline.");
        }
        else if (early.Count != 1 || VisitNames.Timing(baseline) > 0 || !scheduled.TrueForAll(Contents.HasTiming))
        {
            doubts.Add(
                $"No visit is called Baseline, and there is no baseline flag (ABLFL) or date of first dose. \"{baseline}\" was taken for it."
            );
        }

        return mapping with
        {
            BaselineVisit = baseline,
        };
    }

    /// <summary>By the usual number of days since the subject's first sample. The end of treatment and follow-up stay last, however early they came.</summary>
    private static List<string>? ByDate(List<string> scheduled, DistinctValues visits, ColumnGuess columns)
    {
        if (columns[Role.Date] is not { CodeCount: > 1, Ambiguity: null } dates || columns[Role.Subject] is not { } subjects)
            return null;

        var days = new Coded<double>(dates.Codes, Array.ConvertAll(dates.Moments, moment => moment.Day));
        var first = new DistinctValues(subjects);
        var starts = first.LowestOf(new Column("", "", dates.Codes, days.Values));
        var elapsed = visits.Names.Select(_ => new List<double>()).ToArray();
        for (var row = 0; row < dates.Codes.Length; row++)
        {
            if (!double.IsNaN(days[row]))
                elapsed[visits.Of[row]].Add(days[row] - starts[first.Of[row]]);
        }

        if (scheduled.Exists(name => elapsed[visits.PlaceOf(name)].Count == 0))
            return null;
        return
        [
            .. scheduled
                .OrderBy(name => Math.Max(VisitNames.Timing(name), VisitNames.Timing("?")))
                .ThenBy(name => Median(elapsed[visits.PlaceOf(name)])),
        ];
    }

    private static double Median(List<double> values)
    {
        values.Sort();
        return values[values.Count / 2];
    }
}
