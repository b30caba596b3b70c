using System.Runtime.CompilerServices;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Checks;

/// <summary>The checks that compare one subject's records of one test: duplicates, changes of range, and baselines.</summary>
internal sealed class SeriesChecks
{
    /// <summary>Columns that tell apart the measurements of one visit.</summary>
    public static readonly string[] Qualifiers =
    [
        "ATPT",
        "LBTPT",
        "EGTPT",
        "VSTPT",
        "VSPOS",
        "EGPOS",
        "VSLOC",
        "EGREPNUM",
        "VSREPNUM",
        "ATM",
    ];

    // Twins are neighbours in record order; the limit keeps a series with no visits or dates from taking quadratic time.
    private const int LookBack = 40;

    private readonly TableData data;
    private readonly Measurements measured;
    private readonly Coded<bool> copied;
    private readonly Coded<int> visits;
    private readonly bool[] unscheduled;
    private readonly CodeArray[] dates;
    private readonly CodeArray[] qualifiers;
    private readonly Coded<bool> categorised;
    private readonly Coded<bool> carriesBaseline;
    private readonly Coded<bool> carriesValue;
    private readonly List<(BaselineRule Rule, Coded<bool> Marked)> baselines;

    public SeriesChecks(TableData data, IEnumerable<BaselinePlan?> baselinePlans)
    {
        var roles = data.Roles;
        (this.data, measured, copied, visits) = (data, data.Measurements, CopiedRows.Of(roles), data.Visits.Of);
        unscheduled = [.. data.Visits.Names.Select(VisitNames.IsUnscheduled)];
        dates = CodesOf([.. roles.All(Role.Date), roles[Role.StudyDay]]);
        qualifiers = CodesOf([
            roles[Role.BaselineType],
            roles[Role.DerivedType],
            roles[Role.Specimen],
            .. Qualifiers.Select(data.Dataset.Find),
        ]);
        categorised = Coded.FromText(roles[Role.Category] ?? roles[Role.Grade], text => text.Length > 0);
        carriesBaseline = Coded.FromText(roles[Role.BaselineCategory] ?? roles[Role.BaselineGrade], text => text.Length > 0);
        carriesValue = Coded.FromText(roles[Role.BaselineValue], text => text.Length > 0);
        baselines = [.. baselinePlans.Select(plan => new BaselineRule(data, plan)).Select(rule => (rule, rule.Marked))];

        static CodeArray[] CodesOf(Column?[] columns) =>
            [.. columns.Where(column => column?.CodeCount > 1).Select(column => column!.Codes)];
    }

    public void Check(LabParameter parameter, Suspects suspects)
    {
        var standings = new Standing[64];
        var inWords = !data.Roles.Has(Role.Category) && !HasAnyResult(parameter.Rows);
        Func<int, bool> isUsable = row =>
            categorised[row] || measured.Result(row) is not null || (inWords && measured.Text(row).Length > 0);
        for (var subject = 0; subject < data.Population.Subjects.Count; subject++)
        {
            var series = parameter.Series(subject);
            if (series.IsEmpty)
                continue;
            if (standings.Length < series.Length)
                standings = new Standing[2 * series.Length];

            FindDuplicates(series, suspects);
            FindRangeChanges(series, suspects);
            foreach (var (rule, marked) in baselines)
                CheckBaseline(series, rule, marked, isUsable, standings, suspects);
        }
    }

    private static bool AreAlike(CodeArray[] columns, int row, int other)
    {
        foreach (var codes in columns)
        {
            if (codes[row] != codes[other])
                return false;
        }

        return true;
    }

    private bool HasAnyResult(ReadOnlySpan<int> rows)
    {
        foreach (var row in rows)
        {
            if (measured.Result(row) is not null)
                return true;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindDuplicates(ReadOnlySpan<int> series, Suspects suspects)
    {
        for (var i = 1; i < series.Length; i++)
        {
            var row = series[i];
            for (
                var j = i - 1;
                j >= Math.Max(0, i - LookBack) && visits[series[j]] == visits[row] && AreAlike(dates, row, series[j]);
                j--
            )
            {
                // Undated records at no scheduled visit may well be of different days.
                var isSameSample =
                    !unscheduled[visits[row]]
                    || data.Timeline.Date(row).IsKnown
                    || measured.Text(row) == measured.Text(series[j]);
                if (copied[row] || !isSameSample || !AreAlike(qualifiers, row, series[j]))
                    continue;
                suspects[DataCheck.Duplicate].AddRange(series[j], row);
                break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRangeChanges(ReadOnlySpan<int> series, Suspects suspects)
    {
        var (lows, highs) = (measured.Low.Codes, measured.High.Codes);
        var (first, changes) = (Member.NoRow, false);
        foreach (var row in series)
        {
            if (first != Member.NoRow && lows?[row] == lows?[first] && highs?[row] == highs?[first])
                continue;
            if (!HasRange(row))
                continue;
            if (first == Member.NoRow)
                first = row;
            else
                changes |= measured.Low[row] != measured.Low[first] || measured.High[row] != measured.High[first];
        }

        if (!changes)
            return;
        foreach (var row in series)
        {
            if (HasRange(row))
                suspects[DataCheck.RangeChanges].Add(row);
        }
    }

    private bool HasRange(int row) => !copied[row] && (measured.Low[row] ?? measured.High[row]) is not null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CheckBaseline(
        ReadOnlySpan<int> series,
        BaselineRule rule,
        Coded<bool> marked,
        Func<int, bool> isUsable,
        Standing[] standings,
        Suspects suspects
    )
    {
        var baseline = rule.Apply(series, isUsable, standings);
        var (candidates, isCarried) = (0, false);
        for (var i = 0; i < series.Length; i++)
        {
            if (standings[i] == Standing.OtherBaselineType)
                continue;
            if (marked[series[i]] && !copied[series[i]])
                candidates++;
            isCarried = isCarried || carriesBaseline[series[i]] || (rule.Description.Length == 0 && carriesValue[series[i]]);
        }

        var lacks = (baseline == Member.NoRow || !isUsable(baseline)) && (!isCarried || rule.IsNamedVisit);
        for (var i = 0; (lacks || candidates > 1) && i < series.Length; i++)
        {
            var row = series[i];
            if (copied[row])
                continue;
            if (candidates > 1 && standings[i] == Standing.Baseline && marked[row])
                suspects[DataCheck.SeveralBaselines].Add(row);
            if (lacks && standings[i] == Standing.PostBaseline && isUsable(row))
                suspects[DataCheck.NoBaseline].Add(row);
        }
    }
}
