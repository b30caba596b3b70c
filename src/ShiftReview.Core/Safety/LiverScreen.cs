using ShiftReview.Core.Classification;
using ShiftReview.Core.Criteria;
using ShiftReview.Core.Records;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Safety;

/// <summary>Screens subjects for Hy's law, one at a time, across all the parameters that are liver tests.</summary>
internal sealed class LiverScreen
{
    private static readonly Dictionary<Analyte, (LiverTest Test, decimal TimesUln)> Limits = new()
    {
        [Analyte.Alt] = (LiverTest.Aminotransferase, 3),
        [Analyte.Ast] = (LiverTest.Aminotransferase, 3),
        [Analyte.Bilirubin] = (LiverTest.Bilirubin, 2),
        [Analyte.AlkalinePhosphatase] = (LiverTest.Alp, 2),
    };

    private readonly TableData data;
    private readonly int windowDays;
    private readonly List<LiverResult> results = [];

    public LiverScreen(
        TableData data,
        BaselineRule baseline,
        IEnumerable<(LabParameter Parameter, RecognisedTest Test)> tests,
        int windowDays
    )
    {
        (this.data, this.windowDays) = (data, windowDays);
        Series =
        [
            .. tests.Select(each =>
            {
                var analyte = each.Test.Analyte.GetValueOrDefault();
                var rule = new Rule(
                    analyte,
                    RuleDirection.High,
                    "Hy's law",
                    Rule.Ladder(Limit.AtLeastUln(Limits[analyte].TimesUln))
                );
                var grader = new RecordGrader(data, each.Test, rule);
                return new LiverSeries(
                    each.Parameter.Code,
                    Limits[analyte].Test,
                    grader,
                    new LaterRecords(data, baseline, each.Parameter, grader.HasResult)
                )
                {
                    IsAlt = analyte == Analyte.Alt,
                };
            }),
        ];
    }

    /// <summary>Holds the records of the subject last screened.</summary>
    public IReadOnlyList<LiverSeries> Series { get; }

    public static LiverTest? TestOf(Analyte? analyte) =>
        analyte is { } known && Limits.TryGetValue(known, out var limit) ? limit.Test : null;

    public LiverFinding Screen(int subject)
    {
        results.Clear();
        foreach (var series in Series)
            Read(series, subject);

        var (enzyme, bilirubin) = (Highest(results, LiverTest.Aminotransferase), Highest(results, LiverTest.Bilirubin));
        if (enzyme is not { } highest)
            return new LiverFinding(Unjudged(LiverTest.Aminotransferase));
        if (bilirubin is null)
            return new LiverFinding(Unjudged(LiverTest.Bilirubin)) { IsUncheckedRise = highest.IsRaised };

        var finding = new LiverFinding(new Finding(0, highest.Row, highest.BaselineRow))
        {
            HighestAminotransferase = enzyme,
            HighestAlt = Highest(results.FindAll(result => result.IsAlt), LiverTest.Aminotransferase),
            HighestBilirubin = bilirubin,
        };
        return highest.IsRaised && bilirubin.Value.IsRaised ? WithTiming(finding) : finding;
    }

    /// <summary>From the dates, else the study days, else 0 for two records of one scheduled visit; NaN when unknown.</summary>
    public double DaysBetween(int earlier, int later)
    {
        var (timeline, visits) = (data.Timeline, data.Visits);
        var days = timeline.Date(later).Day - timeline.Date(earlier).Day;
        if (double.IsNaN(days))
            days = Elapsed(timeline.StudyDay(later)) - Elapsed(timeline.StudyDay(earlier));

        var isOneVisit = visits.Of[earlier] == visits.Of[later] && !VisitNames.IsUnscheduled(visits.Names[visits.Of[later]]);
        return double.IsNaN(days) && isOneVisit ? 0 : days;

        // Study days skip zero.
        static double Elapsed(double studyDay) => studyDay > 0 ? studyDay - 1 : studyDay;
    }

    private static LiverResult? Highest(List<LiverResult> among, LiverTest test)
    {
        LiverResult? highest = null;
        foreach (var result in among)
        {
            if (
                result.Test == test
                && (highest is not { } best || (result.IsRaised, result.TimesUln).CompareTo((best.IsRaised, best.TimesUln)) > 0)
            )
                highest = result;
        }

        return highest;
    }

    private void Read(LiverSeries series, int subject)
    {
        var (records, measured) = (series.Records, data.Measurements);
        records.Load(subject);
        foreach (var row in records.Rows)
        {
            if (series.Grader.Judge(row, records.BaselineRow)?.Level is { } level)
            {
                var times =
                    measured.Result(row).GetValueOrDefault().Nominal / Math.Max(measured.High[row].GetValueOrDefault(), 1e-9m);
                results.Add(new LiverResult(series.Test, row, records.BaselineRow, level > 0, times, series.IsAlt));
                continue;
            }

            series.Grader.Judge(row, records.BaselineRow, series.Unclassified.Why);
            series.Unclassified.Add(row);
        }
    }

    /// <summary>Of the reasons that a test's parameters give, the one that came nearest to a result.</summary>
    private Finding Unjudged(LiverTest test) =>
        Series
            .Where(series => series.Test == test)
            .Select(series => series.Records.Unjudged)
            .MaxBy(finding =>
                finding.LeftOut switch
                {
                    LeftOutReason.Unclassifiable => 2,
                    LeftOutReason.FilteredOut => 1,
                    _ => 0,
                }
            );

    private LiverFinding WithTiming(LiverFinding finding)
    {
        var raised = results
            .Where(result => result.IsRaised)
            .OrderBy(result => data.Timeline.Date(result.Row).Latest)
            .ThenBy(result => data.Timeline.StudyDay(result.Row))
            .ToLookup(result => result.Test);
        var pairs = raised[LiverTest.Aminotransferase]
            .SelectMany(_ => raised[LiverTest.Bilirubin], (enzyme, bilirubin) => (enzyme, bilirubin));
        var isTimingUnknown = false;
        foreach (var (enzyme, bilirubin) in pairs)
        {
            isTimingUnknown |= double.IsNaN(DaysBetween(enzyme.Row, bilirubin.Row));
            if (Follows(enzyme, bilirubin))
                return finding with
                {
                    Case = (enzyme, bilirubin),
                    Alp = Highest(results.FindAll(result => Follows(enzyme, result)), LiverTest.Alp),
                };
        }

        return finding with
        {
            IsTimingUnknown = isTimingUnknown,
        };
    }

    private bool Follows(LiverResult first, LiverResult second) =>
        DaysBetween(first.Row, second.Row) is >= 0 and var days && days <= windowDays;
}

/// <summary>A parameter that is a liver test.</summary>
internal sealed record LiverSeries(string Code, LiverTest Test, RecordGrader Grader, LaterRecords Records)
{
    public bool IsAlt { get; init; }

    public Unclassified Unclassified { get; } = new();

    public Judgement Judge(int row)
    {
        var why = new Why();
        var level = Grader.Judge(row, Records.BaselineRow, why)?.Level;
        return new Judgement(
            level switch
            {
                null => "",
                0 => $"{Code} not raised",
                _ => $"{Code} raised",
            },
            $"{Code}: {why.Text}"
        );
    }
}
