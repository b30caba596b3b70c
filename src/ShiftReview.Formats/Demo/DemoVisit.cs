using System.Globalization;

namespace ShiftReview.Formats.Demo;

internal enum DemoVisitKind
{
    Scheduled,

    /// <summary>A second chemistry sample under the same visit name, which replaces the first for analysis.</summary>
    Repeat,

    /// <summary>An extra chemistry sample between visits.</summary>
    Unscheduled,
}

/// <summary>A day on which a demo subject gave blood.</summary>
internal sealed record DemoVisit(string Name, double Number, int Day, DemoVisitKind Kind = DemoVisitKind.Scheduled)
{
    private const int FollowUpNumber = 99;

    private static readonly DemoVisit[] OnTreatment =
    [
        .. new[] { 2, 4, 8, 12, 16, 20, 24 }.Select(week => new DemoVisit(
            FormattableString.Invariant($"Week {week}"),
            week,
            (7 * week) + 1
        )),
    ];

    /// <summary>The subject's visits in order of date.</summary>
    public static List<DemoVisit> Of(DemoSubject subject, Dice dice)
    {
        List<DemoVisit> visits = [new("Screening", -1, -dice.Between(7, 21))];
        if (!subject.IsTreated)
            return visits;

        visits.Add(new DemoVisit("Baseline", 0, 1));
        foreach (var planned in OnTreatment.Where(visit => visit.Day <= subject.LastDoseDay))
        {
            if (!subject.IsCorrected && dice.Chance(0.025))
                continue;

            var visit = planned with { Day = Math.Min(planned.Day + dice.Between(-3, 3), subject.LastDoseDay) };
            visits.Add(visit);
            if (!subject.IsCorrected && dice.Chance(0.03))
                visits.Add(visit with { Day = visit.Day + 2, Kind = DemoVisitKind.Repeat });
        }

        if (subject.Injury is { AltPeak: >= 2.5 } injury)
        {
            AddUnscheduled(visits, injury.PeakDay);
            AddUnscheduled(visits, injury.PeakDay + 7);
        }
        else if (dice.Chance(0.12))
        {
            AddUnscheduled(visits, dice.Between(4, subject.LastDoseDay));
        }

        if (subject.ReasonForLeaving is null or DemoSubject.AdverseEvent)
            visits.Add(new DemoVisit("Follow-up", FollowUpNumber, subject.LastDoseDay + dice.Between(26, 32)));
        return visits;
    }

    private static void AddUnscheduled(List<DemoVisit> visits, int day)
    {
        var before = visits.FindLastIndex(visit => visit.Day <= day);
        if (visits[before].Day == day)
            return;

        var number = Math.Round(visits[before].Number + 0.1, 1);
        var name = "Unscheduled " + number.ToString("0.0", CultureInfo.InvariantCulture);
        visits.Insert(before + 1, new DemoVisit(name, number, day, DemoVisitKind.Unscheduled));
    }
}
