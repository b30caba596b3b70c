namespace ShiftReview.Formats.Demo;

/// <summary>The demo study's adverse events as an ADaM dataset. Liver events agree with the laboratory results.</summary>
internal sealed class DemoAdae(int seed) : IDemoDataset
{
    private const string Gastrointestinal = "GASTROINTESTINAL DISORDERS";
    private const string Infections = "INFECTIONS AND INFESTATIONS";
    private const string Musculoskeletal = "MUSCULOSKELETAL AND CONNECTIVE TISSUE DISORDERS";
    private const string Nervous = "NERVOUS SYSTEM DISORDERS";
    private const string Skin = "SKIN AND SUBCUTANEOUS TISSUE DISORDERS";

    private static readonly string[] Severities = ["MILD", "MODERATE", "SEVERE"];
    private static readonly Term RaisedAlt = new("ALANINE AMINOTRANSFERASE INCREASED", "INVESTIGATIONS");
    private static readonly Term Jaundice = new("JAUNDICE", "HEPATOBILIARY DISORDERS");

    private static readonly Term[] Common =
    [
        new("NAUSEA", Gastrointestinal, 0.07, 0.06),
        new("DIARRHOEA", Gastrointestinal, 0.07, 0.02),
        new("ABDOMINAL PAIN", Gastrointestinal, 0.04, 0.02),
        new("FATIGUE", "GENERAL DISORDERS AND ADMINISTRATION SITE CONDITIONS", 0.07, 0.04),
        new("NASOPHARYNGITIS", Infections, 0.13),
        new("URINARY TRACT INFECTION", Infections, 0.05),
        new("BACK PAIN", Musculoskeletal, 0.07),
        new("ARTHRALGIA", Musculoskeletal, 0.05),
        new("HEADACHE", Nervous, 0.14),
        new("DIZZINESS", Nervous, 0.06, 0.01),
        new("PRURITUS", Skin, 0.03, 0.03),
        new("RASH", Skin, 0.04, 0.01),
    ];

    public string Label => "Adverse Events Analysis (synthetic)";

    public IReadOnlyList<Variable> Variables { get; } =
    [
        .. DemoAdsl.Identifiers,
        Variable.Text("SAFFL", "Safety Population Flag", 1),
        Variable.Text("TRTA", "Actual Treatment", 20),
        Variable.Number("AESEQ", "Sequence Number"),
        Variable.Text("AETERM", "Reported Term for the Adverse Event", 40),
        Variable.Text("AEDECOD", "Dictionary-Derived Term", 40),
        Variable.Text("AEBODSYS", "Body System or Organ Class", 60),
        Variable.Text("AESEV", "Severity/Intensity", 8),
        Variable.Text("AESER", "Serious Event", 1),
        Variable.Text("AEACN", "Action Taken with Study Treatment", 16),
        Variable.Date("ASTDT", "Analysis Start Date"),
        Variable.Number("ASTDY", "Analysis Start Relative Day"),
        Variable.Date("AENDT", "Analysis End Date"),
        Variable.Number("AENDY", "Analysis End Relative Day"),
        Variable.Text("TRTEMFL", "Treatment Emergent Analysis Flag", 1),
    ];

    public void Write(DemoSubject subject, RowWriter row)
    {
        if (subject.Dose is not { } dose)
            return;

        var sequence = 0;
        foreach (var episode in Episodes(subject, dose).OrderBy(episode => episode.Start))
        {
            row.Text(DemoStudy.StudyId);
            row.Text(subject.Id);
            row.Text(subject.Site);
            row.Text(subject.SafetyFlag);
            row.Text(subject.Arm);
            row.Number(++sequence);
            row.Text(episode.Term.Name);
            row.Text(episode.Term.Name);
            row.Text(episode.Term.BodySystem);
            row.Text(Severities[episode.Severity]);
            row.Text(episode.Term == Jaundice ? "Y" : "N");
            row.Text(episode.EndsTreatment ? "DRUG WITHDRAWN" : "DOSE NOT CHANGED");
            row.Date(subject.DateOf(episode.Start));
            row.Number(episode.Start);
            row.Date(subject.DateOf(episode.End));
            row.Number(episode.End);
            row.Text(episode.Start >= 1 ? "Y" : null);
            row.EndRow();
        }
    }

    private IEnumerable<Episode> Episodes(DemoSubject subject, int dose)
    {
        var dice = new Dice(seed, subject.Index, DiceUse.AdverseEvents);
        foreach (var term in Common.Where(term => dice.Chance(term.Risk + (dose * term.RiskPerDose))))
        {
            var start = dice.Chance(0.05) ? -dice.Between(1, 6) : dice.Between(1, subject.LastDoseDay);
            var severity = dice.Fraction() switch
            {
                < 0.66 => 0,
                < 0.95 => 1,
                _ => 2,
            };
            yield return new Episode(term, start, Math.Max(start, 1) + dice.Between(1, 14), severity, EndsTreatment: false);
        }

        var withdrawn = subject.ReasonForLeaving == DemoSubject.AdverseEvent;
        if (subject.Injury is { AltPeak: >= 2.5 } injury)
        {
            yield return new Episode(
                RaisedAlt,
                injury.PeakDay,
                injury.PeakDay + dice.Between(25, 34),
                injury.IsSevere ? 2 : 1,
                withdrawn
            );
            if (injury.HasJaundice)
                yield return new Episode(Jaundice, injury.PeakDay + 5, injury.PeakDay + dice.Between(25, 34), 2, withdrawn);
        }
        else if (withdrawn)
        {
            yield return new Episode(dice.Pick(Common), subject.LastDoseDay - 2, subject.LastDoseDay + 6, 1, EndsTreatment: true);
        }
    }

    private sealed record Term(string Name, string BodySystem, double Risk = 0, double RiskPerDose = 0);

    private sealed record Episode(Term Term, int Start, int End, int Severity, bool EndsTreatment);
}
