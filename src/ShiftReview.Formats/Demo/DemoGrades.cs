using ShiftReview.Core.Criteria;
using ShiftReview.Core.Records;

namespace ShiftReview.Formats.Demo;

/// <summary>A result's grades as ADaM spells them; null in a direction that has no criteria.</summary>
internal readonly record struct DemoGrade(string? Signed, string? Low, string? High);

/// <summary>Grades the results of one demo test under CTCAE 5.0, as a study's programmer would have.</summary>
internal sealed class DemoGrades(DemoTest test)
{
    private static readonly string[] Grades = ["0", "1", "2", "3", "4"];
    private static readonly string[] LowGrades = ["0", "-1", "-2", "-3", "-4"];

    private readonly Grader? low = GraderOf(test, RuleDirection.Low);
    private readonly Grader? high = GraderOf(test, RuleDirection.High);
    private readonly LabResult belowReported = LabResult.Parse(test.BelowReported).GetValueOrDefault();

    /// <param name="baseline">Null for a result that does not come after one.</param>
    public DemoGrade Of(DemoResult result, DemoResult? baseline, (double Low, double High) range)
    {
        if (low is null && high is null)
            return default;

        var sample = new Sample(ResultOf(result), (decimal)range.Low, (decimal)range.High)
        {
            Baseline = baseline is { } known ? ResultOf(known) : null,
            BaselineIsHigh = baseline?.Value > range.High,
        };
        var (down, up) = (low?.Judge(sample).Level, high?.Judge(sample).Level);
        return new DemoGrade(
            down > 0 ? Spell(LowGrades, down) : Spell(Grades, up ?? down),
            Spell(Grades, down),
            Spell(Grades, up)
        );
    }

    private static string? Spell(string[] spellings, int? grade) => grade is { } known ? spellings[known] : null;

    private static Grader? GraderOf(DemoTest test, RuleDirection direction) =>
        Ctcae.Version5.Find(TestNames.Recognise(test.Code, test.Name), direction) is { } rule
            ? Grader.For(rule, test.Unit)
            : null;

    private LabResult ResultOf(DemoResult result) => LabResult.Of(result.Value ?? double.NaN) ?? belowReported;
}
