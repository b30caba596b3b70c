using ShiftReview.Core.Criteria;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Safety;

/// <summary>Counts potential Hy's law cases, and the steps toward being one.</summary>
internal sealed class HysLawCounter : SafetyCounter
{
    public const string PotentialCase = "Potential case";

    private readonly int windowDays;
    private readonly List<(LabParameter Parameter, RecognisedTest Test)> tests;
    private readonly Column parameterColumn;

    public HysLawCounter(TableData data, HysLawTablePlan plan)
        : base(data, plan)
    {
        windowDays = plan.WindowDays;
        parameterColumn = data.Roles.Require(Role.Parameter);
        if (!data.Measurements.HasResults)
            data.Roles.Require(Role.Value);
        if (!data.Measurements.HasLimits)
            data.Roles.Require(Role.High);

        var parameters = data.Records.Parameters;
        tests =
        [
            .. parameters
                .Select(parameter => (parameter, Test: new RecognisedTest(data.Roles, parameter.Code, parameter.Rows)))
                .Where(each => LiverScreen.TestOf(each.Test.Analyte) is not null),
        ];
        if (Lacking(tests.Select(each => each.Test.Analyte)) is { } lacking)
        {
            throw new InputException(
                $"{plan.Mention} screens for Hy's law, and {data.Dataset.FileName} has {lacking}. Choose the dataset that has the liver tests, "
                    + $"or remove the table. The parameters found are: {Names.List(parameters.Select(parameter => parameter.Code))}."
            );
        }
    }

    private string Window => Names.Count(windowDays, "day");

    /// <summary>Each line's category, its label, and the record that shows why a subject is in it.</summary>
    private (string Category, string Label, Func<LiverFinding, LiverResult?> Record)[] Lines =>
        [
            ("ALT or AST raised", "ALT or AST ≥ 3 × ULN", finding => Raised(finding.HighestAminotransferase)),
            ("Bilirubin raised", "Bilirubin ≥ 2 × ULN", finding => Raised(finding.HighestBilirubin)),
            ("Both raised", "Both, at any time", finding =>
                Raised(finding.HighestAminotransferase) is null ? null : Raised(finding.HighestBilirubin)
            ),
            ("Timing unknown", "Both, with dates missing", finding => finding.IsTimingUnknown ? finding.HighestBilirubin : null),
            (PotentialCase, $"Potential Hy's law case: bilirubin within {Window}", finding => finding.Case?.Aminotransferase),
            ("Case, ALP not raised", "Potential case with ALP < 2 × ULN", finding =>
                finding.Alp is { IsRaised: false } ? finding.Alp : null
            ),
            ("Case, ALP raised", "Potential case with ALP ≥ 2 × ULN", finding => Raised(finding.Alp)),
            ("Case, no ALP", "Potential case with no ALP result", finding =>
                finding.Alp is null ? finding.Case?.Aminotransferase : null
            ),
        ];

    /// <summary>Completes "The file has ..."; null when it has the tests that the screen needs.</summary>
    public static string? Lacking(IEnumerable<Analyte?> analytes)
    {
        var found = analytes.Select(LiverScreen.TestOf).ToList();
        return !found.Contains(LiverTest.Aminotransferase) ? "no ALT or AST"
            : !found.Contains(LiverTest.Bilirubin) ? "no total bilirubin"
            : null;
    }

    /// <summary>A screen serves one thread.</summary>
    public LiverScreen NewScreen() => new(Data, Baseline, tests, windowDays);

    public override TableResult Count(CancellationToken cancellation)
    {
        var lines = Lines;
        var arms = Data.Population.Arms.Count;
        RefuseIfTooLarge((arms + 1.0) * lines.Length, Names.Count(arms, "arm"));

        var screen = NewScreen();
        var findings = new LiverFinding[Data.Population.Subjects.Count];
        for (var subject = 0; subject < findings.Length; subject++)
        {
            cancellation.ThrowIfCancellationRequested();
            findings[subject] = screen.Screen(subject);
        }

        var section = StartSection(new SectionHeading("", "", "Liver tests"));
        var address = new CellAddress(Data.Table.Id);
        var block = new SafetyBlock(
            section,
            Data.Population,
            address with
            {
                Category = Evaluable,
            },
            "",
            [.. findings.Select(finding => finding.Standing)]
        );
        foreach (var (category, label, record) in lines)
        {
            var members = findings
                .Select(record)
                .Select(
                    (result, subject) => result is { } shown ? new Member(subject, shown.Row, shown.BaselineRow) : (Member?)null
                );
            block.AddMembers(address with { Category = category }, label, [.. members.OfType<Member>()], ShiftDirection.Up);
        }

        var warnings = Unclassified.Warnings(screen.Series.Select(series => (series.Code, series.Unclassified))).ToList();
        if (findings.Count(finding => finding.IsUncheckedRise) is > 0 and var rises)
            warnings.Add(
                $"{Names.Count(rises, "subject")} with ALT or AST of 3 × ULN or more had no bilirubin to screen, and so count in no line."
            );

        section.Notes.AddRange(warnings);
        return Result("Potential Hy's law cases", [section.Build()], Footnotes(), warnings);
    }

    public override Explanation Explain(CellAddress address, int subject)
    {
        var screen = NewScreen();
        var finding = screen.Screen(subject);
        var records = screen.Series.SelectMany(series =>
            series.Records.Explain(series.Judge, ReasonCounted, "Not the highest, and no part of a case.")
        );
        return new Explanation(Verdict(screen, finding, subject), [.. records]);

        string? ReasonCounted(int row) =>
            row == finding.Case?.Aminotransferase.Row
                ? $"The first raised ALT or AST that raised bilirubin followed within {Window}."
            : row == finding.Case?.Bilirubin.Row ? $"The first raised bilirubin within {Window} of it."
            : row == finding.Alp?.Row ? $"The highest ALP within {Window} of the raised ALT or AST."
            : row == finding.HighestAminotransferase?.Row ? "The highest ALT or AST, as a multiple of ULN."
            : row == finding.HighestBilirubin?.Row ? "The highest bilirubin, as a multiple of ULN."
            : null;
    }

    /// <summary>The section mixes tests, so each result says which it is.</summary>
    public override RecordDetail Describe(CellAddress address, int row)
    {
        var record = base.Describe(address, row);
        return record with { Result = $"{parameterColumn.Text(row)} {record.Result}" };
    }

    private static LiverResult? Raised(LiverResult? result) => result is { IsRaised: true } ? result : null;

    private string Verdict(LiverScreen screen, LiverFinding finding, int subject)
    {
        if (finding.Standing.LeftOut is { } leftOut)
            return $"In the N of {ArmOf(subject)} but not counted: for ALT and AST, or for bilirubin, {LaterRecords.InWords(leftOut)}.";

        if (finding.Case is var (enzyme, bilirubin))
        {
            var days = (int)screen.DaysBetween(enzyme.Row, bilirubin.Row);
            var alp = finding.Alp is null ? "no ALP result" : Multiple(finding.Alp);
            return $"A potential case in {ArmOf(subject)}: {Multiple(enzyme)}, then {Multiple(bilirubin)} "
                + $"{(days == 0 ? "on the same day" : $"{Names.Count(days, "day")} later")}, with {alp}.";
        }

        var timing =
            finding.IsTimingUnknown ? ", and the days between them are not known"
            : finding is { HighestAminotransferase.IsRaised: true, HighestBilirubin.IsRaised: true }
                ? $", but bilirubin did not follow within {Window}"
            : "";
        return $"In the denominator of {ArmOf(subject)} but not a potential case: the highest results are "
            + $"{Multiple(finding.HighestAminotransferase)} and {Multiple(finding.HighestBilirubin)}{timing}.";
    }

    /// <summary>Rounded down, so that 2.999 is not shown as the limit of 3.</summary>
    private string Multiple(LiverResult? result) =>
        result is { } known
            ? $"{parameterColumn.Text(known.Row)} {Figures.Fixed(Math.Round(known.TimesUln, 2, MidpointRounding.ToZero), 2)} × ULN"
            : "";

    private IEnumerable<string> Footnotes()
    {
        yield return $"A potential case has ALT or AST of 3 × ULN or more after baseline, and total bilirubin of 2 × ULN or more on that day "
            + $"or up to {Window} later. ALP is the highest in the same days; 2 × ULN or more points to cholestasis. "
            + "This is a screen: each case needs medical review.";
        yield return $"The tests used are {Names.List(tests.Select(each => each.Parameter.Code))}. {RecordsFootnote}";
        yield return "Percentages are of the subjects with a post-baseline ALT or AST and a post-baseline bilirubin that can be compared with ULN.";
    }
}
