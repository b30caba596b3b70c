using ShiftReview.Core.Classification;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Criteria;

/// <summary>Works out a parameter's toxicity grades in one direction. With no rule for it, no record has a grade.</summary>
internal sealed class DerivedGradeClassifier : Classifier
{
    private readonly RecordGrader? grader;
    private readonly RangeClassifier? baselineRange;
    private readonly string noRule;

    private DerivedGradeClassifier(TableData data, LabParameter parameter, RuleSet criteria, bool low)
    {
        Axis = low ? Axis.GradeLow : Axis.GradeHigh;
        noRule = $"not graded, as {criteria.Name} has no limits for {(low ? "low" : "high")} results of this test";
        var test = new RecognisedTest(data.Roles, parameter.Code, parameter.Rows);
        if (criteria.Find(test.Analyte, low ? RuleDirection.Low : RuleDirection.High) is not { } rule)
            return;

        grader = new RecordGrader(data, test, rule);
        baselineRange = rule.ShowsBaselineRange ? new RangeClassifier(data.Measurements) : null;
        var levels = rule.Steps.Select(step => step.Level).Distinct().Order();
        var grades = levels.Select(level => $"{Axis.Levels[level]}: {rule.Describe(level, grader.Unit)}.");
        Note = $"{rule.Term}. {string.Join(' ', grades)} {rule.Note}".TrimEnd();
    }

    public override Axis Axis { get; }

    public override Axis BaselineAxis => baselineRange?.Axis ?? Axis;

    public override string? Note { get; }

    public static Scale ScaleOf(TableData data, ShiftTablePlan plan, string title, bool low)
    {
        if (!data.Measurements.HasResults)
            data.Roles.Require(Role.Value);

        var criteria = Ctcae.Of(plan.Criteria);
        var footnote =
            $"Grades are worked out from the results under {criteria.Name} ({criteria.Source}), in each result's own unit. "
            + "A test or unit that is not known is not graded. "
            + "A baseline record, and any result of a subject with none, is graded without reference to baseline.";
        return new Scale(title, footnote, parameter => new DerivedGradeClassifier(data, parameter, criteria, low));
    }

    public override int Classify(int row, int baselineRow, Why? why = null) =>
        grader is null ? Lacking(why, noRule) : grader.Judge(row, baselineRow, why)?.Level ?? Missing;

    public override int ClassifyBaseline(int row, Why? why = null) =>
        baselineRange?.ClassifyBaseline(row, why) ?? Classify(row, row, why);

    public override int CarriedBaseline(int row, Why? why = null) =>
        baselineRange?.CarriedBaseline(row, why) ?? grader?.JudgeCarriedBaseline(row, why)?.Level ?? Missing;
}
