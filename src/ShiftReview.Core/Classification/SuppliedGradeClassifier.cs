using ShiftReview.Core.Criteria;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Classification;

/// <summary>Grades in one direction from the file. In a column that holds both directions, the other one is Grade 0.</summary>
internal sealed class SuppliedGradeClassifier : Classifier
{
    private readonly bool low;
    private readonly SuppliedGrades grades;

    // What tells the direction of a grade that has no sign: the range flag, the limits, and then the test.
    private readonly Classifier[] ranges = [];
    private readonly bool? testGradesLow;

    public SuppliedGradeClassifier(TableData data, LabParameter parameter, SuppliedGrades grades, bool low)
    {
        (this.grades, this.low) = (grades, low);
        if (!grades.Post.LacksDirection && grades.Baseline?.LacksDirection != true)
            return;

        ranges = [Scale.RangeClassifierFor(data, FlagSource.Supplied), new RangeClassifier(data.Measurements)];
        var analyte = new RecognisedTest(data.Roles, parameter.Code, parameter.Rows).Analyte;
        var directions = Ctcae
            .Version403.Rules.Concat(Ctcae.Version5.Rules)
            .Where(rule => rule.Analyte == analyte)
            .Select(rule => rule.Direction);
        testGradesLow = directions.Distinct().ToList() is [var only] ? only == RuleDirection.Low : null;
    }

    public override Axis Axis => low ? Axis.GradeLow : Axis.GradeHigh;

    public override bool CarriesBaseline => grades.Baseline is not null;

    public override int Classify(int row, int baselineRow, Why? why = null) => Read(grades.Post, row, carried: false, why);

    public override int CarriedBaseline(int row, Why? why = null) =>
        grades.Baseline is { } column ? Read(column, row, carried: true, why) : Missing;

    private int Read(GradeColumn from, int row, bool carried, Why? why)
    {
        var column = from.Column;
        if (from.Grades[row] is not { } grade)
        {
            why?.Say(
                column.Codes[row] == 0 ? $"{column.Header} is blank" : $"{column.Header} \"{column.Text(row)}\" fits no level"
            );
            return Missing;
        }

        var otherWay = grade != 0 && from.HoldsBothDirections && (from.Signed ? grade < 0 : IsLow(row, carried)) == !low;
        why?.Say($"{column.Header} = {column.Text(row)}{(otherWay ? ", a grade in the other direction" : "")}");
        return otherWay ? 0 : Math.Abs(grade);
    }

    /// <summary>Null when nothing tells, and then the grade must not be passed off as Grade 0.</summary>
    private bool? IsLow(int row, bool carried)
    {
        foreach (var range in ranges)
        {
            var level = carried ? range.CarriedBaseline(row) : range.Classify(row, row);
            if (level is RangeClassifier.Low or RangeClassifier.High)
                return level == RangeClassifier.Low;
        }

        return testGradesLow;
    }
}
