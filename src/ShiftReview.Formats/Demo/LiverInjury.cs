namespace ShiftReview.Formats.Demo;

/// <summary>A rise in liver tests that peaks on one study day and then fades. Peaks are what is added, in multiples of the upper limit.</summary>
internal sealed record LiverInjury(int PeakDay, double AltPeak, double BilirubinPeak)
{
    private const double DaysToRise = 16;
    private const double DaysToFade = 34;
    private const int BilirubinLag = 7;

    // By dose: placebo, low, high.
    private static readonly double[] Risk = [0.03, 0.27, 0.58];
    private static readonly double[] TypicalPeak = [0.9, 1.1, 1.7];

    public bool IsSevere => AltPeak >= 4;

    public bool HasJaundice => BilirubinPeak >= 2;

    public static LiverInjury? Draw(Dice dice, int dose, bool jaundice)
    {
        var peakDay = dice.Between(36, 110);
        if (jaundice)
            return new LiverInjury(peakDay, 7 + (6 * dice.Fraction()), 2.4 + (1.6 * dice.Fraction()));
        if (!dice.Chance(Risk[dose]))
            return null;

        var peak = TypicalPeak[dose] * Math.Exp(0.6 * dice.Normal());
        return new LiverInjury(peakDay, peak, Math.Min(0.06 * peak, 0.6));
    }

    public double Enzymes(int day) => AltPeak * Course(day, PeakDay);

    public double Bilirubin(int day) => BilirubinPeak * Course(day, PeakDay + BilirubinLag);

    private static double Course(int day, int peakDay)
    {
        if (day <= 1)
            return 0;

        var distance = (day - peakDay) / (day < peakDay ? DaysToRise : DaysToFade);
        return Math.Exp(-distance * distance / 2);
    }
}
