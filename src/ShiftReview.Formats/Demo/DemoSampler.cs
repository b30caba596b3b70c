namespace ShiftReview.Formats.Demo;

/// <summary>A result of the demo study. It has no value when it was below what the laboratory reports.</summary>
internal readonly record struct DemoResult(DemoVisit Visit, double? Value);

/// <summary>Draws one subject's laboratory results.</summary>
internal sealed class DemoSampler
{
    // Weights whose squares add up to 1, so that a test keeps its stated spread.
    private const double BetweenSubjects = 0.87;
    private const double WithinSubject = 0.493;
    private const double Shared = 0.9;
    private const double Own = 0.436;

    private static readonly int Families = Enum.GetValues<DemoFamily>().Length;

    private readonly DemoSubject subject;
    private readonly bool corrected;
    private readonly Dice dice;
    private readonly List<DemoVisit> visits;
    private readonly double[,] familyLevels;

    public DemoSampler(DemoStudy study, DemoSubject subject)
    {
        this.subject = subject;
        corrected = study.Corrected;
        dice = new Dice(study.Seed, subject.Index, DiceUse.Laboratory);
        visits = DemoVisit.Of(subject, dice);

        familyLevels = new double[Families, visits.Count];
        for (var family = 0; family < Families; family++)
        {
            var usual = dice.Normal();
            for (var visit = 0; visit < visits.Count; visit++)
                familyLevels[family, visit] = AroundUsual(usual);
        }
    }

    public (double Low, double High) Range(DemoTest test) =>
        (Math.Round(test.Low * SexFactor(test), test.Decimals), Math.Round(test.High * SexFactor(test), test.Decimals));

    /// <summary>Fills the list with the subject's results for a test, in order of date.</summary>
    public void Draw(DemoTest test, List<DemoResult> results)
    {
        results.Clear();
        var usual = dice.Normal();
        var hasNoBaseline = IsLost(0.008);
        for (var index = 0; index < visits.Count; index++)
        {
            var visit = visits[index];
            var isTaken = visit.Kind == DemoVisitKind.Scheduled || test.Category == DemoTest.Chemistry;
            if (!isTaken || (hasNoBaseline && visit.Day <= 1) || IsLost(0.006))
                continue;

            var level = AroundUsual(usual);
            if (test.Family != DemoFamily.None)
                level = (Shared * familyLevels[(int)test.Family, index]) + (Own * level);

            var value = Value(test, visit, level);
            results.Add(new DemoResult(visit, value < test.LowestReported ? null : Math.Round(value, test.Decimals)));
        }
    }

    private double Value(DemoTest test, DemoVisit visit, double level)
    {
        var correction = DemoStudy.Correction;
        if (subject.IsCorrected && test.Code == correction.Parameter)
        {
            if (visit.Name == correction.Visit)
                return corrected ? correction.After : correction.Before;

            // Every other result stays in range, so the correction also changes the subject's highest category.
            level = Math.Clamp(level, -1, 1);
        }

        var value = test.Median * Math.Exp(test.Spread * level);
        if (subject.Injury is { } injury && test.EnzymeShare + test.BilirubinShare > 0)
            value +=
                test.High
                * ((test.EnzymeShare * injury.Enzymes(visit.Day)) + (test.BilirubinShare * injury.Bilirubin(visit.Day)));
        return value * SexFactor(test);
    }

    private double SexFactor(DemoTest test) => subject.IsFemale ? test.Female : 1;

    private double AroundUsual(double usual) => (BetweenSubjects * usual) + (WithinSubject * dice.Normal());

    private bool IsLost(double probability) => !subject.IsCorrected && dice.Chance(probability);
}
