namespace ShiftReview.Formats.Demo;

/// <summary>The demo study's laboratory results as an ADaM dataset.</summary>
internal sealed class DemoAdlb(DemoStudy study) : IDemoDataset
{
    private readonly List<DemoResult> results = [];
    private readonly DemoGrades[] grades = [.. DemoTest.All.Select(test => new DemoGrades(test))];

    public string Label => "Laboratory Analysis (synthetic)";

    public IReadOnlyList<Variable> Variables { get; } =
    [
        .. DemoAdsl.Identifiers,
        Variable.Text("SEX", "Sex", 1),
        Variable.Number("AGE", "Age"),
        Variable.Text("SAFFL", "Safety Population Flag", 1),
        Variable.Text("TRTA", "Actual Treatment", 20),
        Variable.Date("TRTSDT", "Date of First Exposure to Treatment"),
        Variable.Number("ASEQ", "Analysis Sequence Number"),
        Variable.Date("ADT", "Analysis Date"),
        Variable.Number("ADY", "Analysis Relative Day"),
        Variable.Text("AVISIT", "Analysis Visit", 21),
        Variable.Number("AVISITN", "Analysis Visit (N)"),
        Variable.Text("PARAM", "Parameter", 48),
        Variable.Text("PARAMCD", "Parameter Code", 8),
        Variable.Number("PARAMN", "Parameter (N)"),
        Variable.Text("PARCAT1", "Parameter Category 1", 11),
        Variable.Number("AVAL", "Analysis Value"),
        Variable.Text("AVALC", "Analysis Value (C)", 8),
        Variable.Text("LBSTRESU", "Standard Units", 8),
        Variable.Number("BASE", "Baseline Value"),
        Variable.Text("BASETYPE", "Baseline Type", 4),
        Variable.Number("CHG", "Change from Baseline"),
        Variable.Text("DTYPE", "Derivation Type", 11),
        Variable.Text("ATOXGR", "Analysis Toxicity Grade", 2),
        Variable.Text("BTOXGR", "Baseline Toxicity Grade", 2),
        Variable.Text("ATOXGRL", "Analysis Toxicity Grade Low", 1),
        Variable.Text("ATOXGRH", "Analysis Toxicity Grade High", 1),
        Variable.Text("BTOXGRL", "Baseline Toxicity Grade Low", 1),
        Variable.Text("BTOXGRH", "Baseline Toxicity Grade High", 1),
        Variable.Text("ANRIND", "Analysis Reference Range Indicator", 6),
        Variable.Text("BNRIND", "Baseline Reference Range Indicator", 6),
        Variable.Number("ANRLO", "Analysis Normal Range Lower Limit"),
        Variable.Number("ANRHI", "Analysis Normal Range Upper Limit"),
        Variable.Text("ABLFL", "Baseline Record Flag", 1),
        Variable.Text("ANL01FL", "Analysis Flag 01", 1),
        Variable.Text("ONTRTFL", "On Treatment Record Flag", 1),
    ];

    public void Write(DemoSubject subject, RowWriter row)
    {
        var sampler = new DemoSampler(study, subject);
        var site = subject.Site;
        var sequence = 0;
        for (var number = 0; number < DemoTest.All.Count; number++)
        {
            var test = DemoTest.All[number];
            var range = sampler.Range(test);
            sampler.Draw(test, results);
            var baselineIndex = subject.IsTreated ? results.FindLastIndex(result => result.Visit.Day <= 1) : -1;
            DemoResult? baseline = baselineIndex < 0 ? null : results[baselineIndex];
            var baselineGrade = baseline is { } graded ? grades[number].Of(graded, null, range) : default;

            for (var index = 0; index < results.Count; index++)
            {
                var result = results[index];
                var isAfterDose = result.Visit.Day > 1;
                WriteSubject(subject, site, row);
                row.Number(++sequence);
                WriteVisit(subject, result.Visit, row);
                WriteTest(test, number + 1, row);
                WriteResult(test, result, baseline, row);
                WriteGrades(grades[number].Of(result, isAfterDose ? baseline : null, range), baselineGrade, row);
                row.Text(Indicator(result, test, range));
                row.Text(baseline is { } first ? Indicator(first, test, range) : null);
                row.Number(range.Low);
                row.Number(range.High);
                row.Text(Flag(index == baselineIndex));
                row.Text(Flag(isAfterDose && StandsForVisit(index)));
                row.Text(Flag(isAfterDose && result.Visit.Day <= subject.LastDoseDay));
                row.EndRow();
            }
        }
    }

    private static void WriteSubject(DemoSubject subject, string site, RowWriter row)
    {
        row.Text(DemoStudy.StudyId);
        row.Text(subject.Id);
        row.Text(site);
        row.Text(subject.Sex);
        row.Number(subject.Age);
        row.Text(subject.SafetyFlag);
        row.Text(subject.Arm);
        row.Date(subject.FirstDose);
    }

    private static void WriteVisit(DemoSubject subject, DemoVisit visit, RowWriter row)
    {
        row.Date(subject.DateOf(visit.Day));
        row.Number(subject.IsTreated ? visit.Day : null);
        row.Text(visit.Name);
        row.Number(visit.Number);
    }

    private static void WriteTest(DemoTest test, int number, RowWriter row)
    {
        row.Text(test.Label);
        row.Text(test.Code);
        row.Number(number);
        row.Text(test.Category);
    }

    private static void WriteResult(DemoTest test, DemoResult result, DemoResult? baseline, RowWriter row)
    {
        row.Number(result.Value);
        row.Text(result.Value is null ? test.BelowReported : null);
        row.Text(test.Unit);
        row.Number(baseline?.Value);
        row.Text("LAST");
        row.Number(
            result.Visit.Day > 1 && result.Value - baseline?.Value is { } change ? Math.Round(change, test.Decimals) : null
        );
        row.Text(null); // DTYPE: every row is a real result.
    }

    private static void WriteGrades(DemoGrade grade, DemoGrade baseline, RowWriter row)
    {
        row.Text(grade.Signed);
        row.Text(baseline.Signed);
        row.Text(grade.Low);
        row.Text(grade.High);
        row.Text(baseline.Low);
        row.Text(baseline.High);
    }

    private static string Indicator(DemoResult result, DemoTest test, (double Low, double High) range) =>
        result.Value switch
        {
            null => test.LowestReported <= range.Low ? "LOW" : "NORMAL",
            var value when value < range.Low => "LOW",
            var value when value > range.High => "HIGH",
            _ => "NORMAL",
        };

    private static string? Flag(bool isSet) => isSet ? "Y" : null;

    /// <summary>The last result under a scheduled visit's name is the one analysed.</summary>
    private bool StandsForVisit(int index)
    {
        var visit = results[index].Visit;
        for (var later = index + 1; later < results.Count; later++)
        {
            if (results[later].Visit.Number == visit.Number)
                return false;
        }

        return visit.Kind != DemoVisitKind.Unscheduled;
    }
}
