using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Classification;

/// <summary>Grades in one direction from the file. In a column that holds both directions, the other one is Grade 0.</summary>
internal sealed class SuppliedGradeClassifier : Classifier
{
    private readonly bool low;
    private readonly GradeColumn grades;
    private readonly GradeColumn? baselineGrades;

    /// <param name="range">Tells the direction of a grade in a column that holds both without signs.</param>
    private SuppliedGradeClassifier(bool low, Column column, Column? baselineColumn, Classifier? range)
    {
        this.low = low;
        var signed = new[] { column, baselineColumn }.Any(each => each?.Texts.Any(text => FlagValues.Grade(text) < 0) == true);
        grades = new GradeColumn(column, signed, row => range?.Classify(row, row) == RangeClassifier.Low);
        baselineGrades = baselineColumn is null ? null : new GradeColumn(baselineColumn, signed, row => range?.CarriedBaseline(row) == RangeClassifier.Low);
    }

    public override Axis Axis => low ? Axis.GradeLow : Axis.GradeHigh;

    public override bool CarriesBaseline => baselineGrades is not null;

    public string ColumnName => grades.Column.Name;

    public string? BaselineColumnName => baselineGrades?.Column.Name;

    /// <returns>Null when the dataset has no grades in that direction.</returns>
    public static SuppliedGradeClassifier? Find(RoleColumns roles, bool low, Classifier? range)
    {
        var side = low ? "L" : "H";
        var column = roles.IsMapped(Role.Grade) ? roles[Role.Grade] : roles.First("ATOXGR" + side, "ATOXGR");
        if (column is null || (column.CodeCount == 1 && !roles.IsMapped(Role.Grade))) return null;

        var baseline = roles.IsMapped(Role.BaselineGrade) ? roles[Role.BaselineGrade]
            : column.Name.StartsWith("ATOXGR", StringComparison.OrdinalIgnoreCase) ? roles.First("B" + column.Name[1..], "BTOXGR" + side, "BTOXGR")
            : null;
        return new SuppliedGradeClassifier(low, column, baseline?.CodeCount > 1 ? baseline : null, range);
    }

    public override int Classify(int row, int baselineRow, Why? why = null) => Read(grades, row, why);

    public override int CarriedBaseline(int row, Why? why = null) => baselineGrades is null ? Missing : Read(baselineGrades, row, why);

    private int Read(GradeColumn from, int row, Why? why)
    {
        var column = from.Column;
        if (from.Grades[row] is not { } grade)
        {
            why?.Say(column.Codes[row] == 0 ? $"{column.Name} is blank" : $"{column.Name} \"{column.Text(row)}\" fits no level");
            return Missing;
        }

        var otherWay = grade != 0 && from.HoldsBothDirections && low != (from.Signed ? grade < 0 : from.IsLow(row));
        why?.Say($"{column.Name} = {column.Text(row)}{(otherWay ? ", a grade in the other direction" : "")}");
        return otherWay ? 0 : Math.Abs(grade);
    }

    private sealed record GradeColumn(Column Column, bool Signed, Func<int, bool> IsLow)
    {
        public Coded<int?> Grades { get; } = Coded.FromText(Column, FlagValues.Grade);

        public bool HoldsBothDirections { get; } = Column.Name.ToUpperInvariant() is var name
            && (name.EndsWith("TOXGR", StringComparison.Ordinal) || (Signed && name is not ("ATOXGRL" or "BTOXGRL" or "ATOXGRH" or "BTOXGRH")));
    }
}
