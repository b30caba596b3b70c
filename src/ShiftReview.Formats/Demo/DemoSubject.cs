using System.Globalization;

namespace ShiftReview.Formats.Demo;

/// <summary>One made-up subject and the course of their trial, worked out from the seed and their index alone.</summary>
internal sealed class DemoSubject
{
    public const int PlannedDays = 169;
    public const string AdverseEvent = "ADVERSE EVENT";

    private const int Sites = 12;
    private static readonly DateOnly FirstEnrolment = new(2024, 1, 8);
    private static readonly string[] Arms = ["Placebo", "Low Dose", "High Dose"];
    private static readonly string[] Countries = ["USA", "USA", "CAN", "GBR", "DEU", "ESP"];

    private static readonly string[] Reasons =
    [
        AdverseEvent,
        "WITHDRAWAL BY SUBJECT",
        "WITHDRAWAL BY SUBJECT",
        "LOST TO FOLLOW-UP",
        "LACK OF EFFICACY",
        "PROTOCOL DEVIATION",
    ];

    public DemoSubject(int seed, int index)
    {
        var dice = new Dice(seed, index, DiceUse.Subject);
        Index = index;
        Id = IdOf(index);
        IsFemale = dice.Chance(0.52);
        Age = Math.Clamp((int)Math.Round(57 + (12 * dice.Normal())), 18, 88);
        Race = dice.Fraction() switch
        {
            < 0.72 => "WHITE",
            < 0.86 => "BLACK OR AFRICAN AMERICAN",
            < 0.98 => "ASIAN",
            _ => "AMERICAN INDIAN OR ALASKA NATIVE",
        };
        Height = Math.Round((IsFemale ? 163 : 176) + (7 * dice.Normal()), 1);
        Weight = Math.Round(27 * Math.Exp(0.14 * dice.Normal()) * Height * Height / 10_000, 1);
        DayOne = FirstEnrolment.AddDays(dice.Between(0, 300));

        // Jaundice goes by position, not chance, so that a study of the usual size has a few cases under any seed.
        var dose = Randomise(seed, index);
        var jaundice = dose == 2 && index / Arms.Length % 28 == 9;
        if (!IsCorrected && !jaundice && dice.Chance(0.05))
            return;

        Dose = dose;
        LastDoseDay = PlannedDays;
        if (IsCorrected)
            return;

        Injury = LiverInjury.Draw(dice, dose, jaundice);
        if (Injury is { IsSevere: true } && (jaundice || dice.Chance(0.5)))
        {
            LastDoseDay = Injury.PeakDay + dice.Between(8, 12);
            ReasonForLeaving = AdverseEvent;
        }
        else if (dice.Chance(0.13))
        {
            LastDoseDay = dice.Between(6, 150);
            ReasonForLeaving = dice.Pick(Reasons);
            if (Injury?.PeakDay > LastDoseDay)
                Injury = null;
        }
    }

    public int Index { get; }

    public string Id { get; }

    public string Site => Id[4..7];

    public string Number => Id[8..];

    public string Country => Countries[SiteOf(Index) % Countries.Length];

    public bool IsFemale { get; }

    public string Sex => IsFemale ? "F" : "M";

    public int Age { get; }

    public string Race { get; }

    public double Height { get; }

    public double Weight { get; }

    /// <summary>0 for placebo, 1 for the low dose, 2 for the high dose; null for a screen failure.</summary>
    public int? Dose { get; }

    public string? Arm => Dose is { } dose ? Arms[dose] : null;

    public bool IsTreated => Dose is not null;

    public string SafetyFlag => IsTreated ? "Y" : "N";

    public int LastDoseDay { get; }

    public DateOnly? FirstDose => IsTreated ? DayOne : null;

    public string? ReasonForLeaving { get; }

    public LiverInjury? Injury { get; }

    /// <summary>The subject of <see cref="DemoStudy.Correction"/>, who is always treated and misses nothing.</summary>
    public bool IsCorrected => Index == 0;

    private DateOnly DayOne { get; }

    public static string IdOf(int index) =>
        string.Create(CultureInfo.InvariantCulture, $"SYN-{101 + SiteOf(index)}-{1001 + index}");

    /// <summary>There is no day 0: day -1 is the day before the first dose.</summary>
    public DateOnly DateOf(int studyDay) => DayOne.AddDays(studyDay > 0 ? studyDay - 1 : studyDay);

    private static int SiteOf(int index) => index / Arms.Length % Sites;

    /// <summary>Blocks of three keep the arms level at any size.</summary>
    private static int Randomise(int seed, int index)
    {
        var first = new Dice(seed, index / Arms.Length, DiceUse.Randomisation).Between(0, Arms.Length - 1);
        return (first + index) % Arms.Length;
    }
}
