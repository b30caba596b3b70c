using ShiftReview.Web.Plots;

namespace ShiftReview.Web.Subjects;

/// <summary>The one axis of a subject's page, in per cent of its width: study days, or the visits in order when no day is known.</summary>
internal sealed class TimeAxis
{
    private readonly Scale scale;
    private readonly Dictionary<string, int> visits = [];

    public TimeAxis(SubjectProfile profile)
    {
        var days = profile.Tests.SelectMany(test => test.Readings).Select(reading => reading.Day).Where(double.IsFinite).ToList();
        HasDays = days.Count > 0 || profile.Tests.TrueForAll(test => test.Readings.Count == 0);
        if (HasDays)
        {
            // An event that began years before the trial is cut off at the edge, or it would squeeze the trial into a corner.
            var earliest = days.Append(-30).Min();
            days.AddRange(
                profile
                    .Episodes.All.SelectMany(episode => new[] { episode.Start, episode.End })
                    .Where(day => double.IsFinite(day) && day >= earliest)
            );
            scale = Scale.Fit(days, 0, 100);
            Ticks = [.. scale.Ticks(7).Where(double.IsInteger).Select(day => new AxisLabel(scale.At(day), Scale.Label(day)))];
            return;
        }

        var seen = profile.Tests.SelectMany(
            test => test.Readings,
            (test, reading) => (reading.Visit, Name: test.Data.Visits.Names[reading.Visit])
        );
        foreach (var (_, name) in seen.OrderBy(each => each.Visit))
            visits.TryAdd(name, visits.Count);
        scale = new Scale(-0.5, visits.Count - 0.5, 0, 100);
        var every = (visits.Count + 5) / 6;
        Ticks =
        [
            .. visits.Where(visit => visit.Value % every == 0).Select(visit => new AxisLabel(scale.At(visit.Value), visit.Key)),
        ];
    }

    public bool HasDays { get; }

    public IReadOnlyList<AxisLabel> Ticks { get; }

    public double Place(double day) => scale.Place(day);

    /// <summary>Those of the test's readings that have a place on the axis, from left to right.</summary>
    public List<(double X, Observation Reading)> Place(SubjectTest test) =>
        [
            .. test
                .Readings.Where(reading => !HasDays || double.IsFinite(reading.Day))
                .Select(reading =>
                    (X: scale.Place(HasDays ? reading.Day : visits[test.Data.Visits.Names[reading.Visit]]), Reading: reading)
                )
                .OrderBy(each => each.X),
        ];
}
