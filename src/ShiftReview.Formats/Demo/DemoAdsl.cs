namespace ShiftReview.Formats.Demo;

/// <summary>The demo study's subjects as an ADaM dataset.</summary>
internal sealed class DemoAdsl : IDemoDataset
{
    private const string ScreenFailure = "Screen Failure";

    /// <summary>The first variables of every demo dataset.</summary>
    public static IReadOnlyList<Variable> Identifiers { get; } =
    [
        Variable.Text("STUDYID", "Study Identifier", 12),
        Variable.Text("USUBJID", "Unique Subject Identifier", 18),
        Variable.Text("SITEID", "Study Site Identifier", 3),
    ];

    public string Label => "Subject-Level Analysis (synthetic)";

    public IReadOnlyList<Variable> Variables { get; } =
    [
        .. Identifiers,
        Variable.Text("SUBJID", "Subject Identifier for the Study", 10),
        Variable.Text("COUNTRY", "Country", 3),
        Variable.Number("AGE", "Age"),
        Variable.Text("AGEU", "Age Units", 5),
        Variable.Text("AGEGR1", "Pooled Age Group 1", 5),
        Variable.Number("AGEGR1N", "Pooled Age Group 1 (N)"),
        Variable.Text("SEX", "Sex", 1),
        Variable.Text("RACE", "Race", 32),
        Variable.Number("HEIGHTBL", "Baseline Height (cm)"),
        Variable.Number("WEIGHTBL", "Baseline Weight (kg)"),
        Variable.Number("BMIBL", "Baseline BMI (kg/m^2)"),
        Variable.Text("ARM", "Description of Planned Arm", 20),
        Variable.Text("TRT01P", "Planned Treatment for Period 01", 20),
        Variable.Number("TRT01PN", "Planned Treatment for Period 01 (N)"),
        Variable.Text("TRT01A", "Actual Treatment for Period 01", 20),
        Variable.Number("TRT01AN", "Actual Treatment for Period 01 (N)"),
        Variable.Text("SAFFL", "Safety Population Flag", 1),
        Variable.Date("TRTSDT", "Date of First Exposure to Treatment"),
        Variable.Date("TRTEDT", "Date of Last Exposure to Treatment"),
        Variable.Number("TRTDURD", "Total Treatment Duration (Days)"),
        Variable.Text("EOSSTT", "End of Study Status", 12),
        Variable.Text("DCSREAS", "Reason for Discontinuation from Study", 24),
    ];

    public void Write(DemoSubject subject, RowWriter row)
    {
        row.Text(DemoStudy.StudyId);
        row.Text(subject.Id);
        row.Text(subject.Site);
        row.Text(subject.Number);
        WriteDemographics(subject, row);
        WriteTreatment(subject, row);
        row.EndRow();
    }

    private static void WriteDemographics(DemoSubject subject, RowWriter row)
    {
        var (ageGroup, ageGroupNumber) = subject.Age switch
        {
            < 65 => ("<65", 1),
            < 75 => ("65-74", 2),
            _ => (">=75", 3),
        };
        row.Text(subject.Country);
        row.Number(subject.Age);
        row.Text("YEARS");
        row.Text(ageGroup);
        row.Number(ageGroupNumber);
        row.Text(subject.Sex);
        row.Text(subject.Race);
        row.Number(subject.Height);
        row.Number(subject.Weight);
        row.Number(Math.Round(subject.Weight * 10_000 / (subject.Height * subject.Height), 1));
    }

    private static void WriteTreatment(DemoSubject subject, RowWriter row)
    {
        var status = subject.ReasonForLeaving is null ? "COMPLETED" : "DISCONTINUED";
        row.Text(subject.Arm ?? ScreenFailure);
        row.Text(subject.Arm);
        row.Number(subject.Dose + 1);
        row.Text(subject.Arm);
        row.Number(subject.Dose + 1);
        row.Text(subject.SafetyFlag);
        row.Date(subject.FirstDose);
        row.Date(subject.IsTreated ? subject.DateOf(subject.LastDoseDay) : null);
        row.Number(subject.IsTreated ? subject.LastDoseDay : null);
        row.Text(subject.IsTreated ? status : null);
        row.Text(subject.ReasonForLeaving);
    }
}
