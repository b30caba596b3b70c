using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Classification;

/// <summary>The columns that hold a dataset's own grades in one direction.</summary>
internal sealed record SuppliedGrades(GradeColumn Post, GradeColumn? Baseline)
{
    /// <returns>Null when the dataset has no grades in that direction.</returns>
    public static SuppliedGrades? Find(RoleColumns roles, bool low)
    {
        var side = low ? "L" : "H";
        var column = roles.IsMapped(Role.Grade) ? roles[Role.Grade] : roles.First("ATOXGR" + side, "ATOXGR");
        if (column is null || (column.CodeCount == 1 && !roles.IsMapped(Role.Grade)))
            return null;

        var baseline =
            roles.IsMapped(Role.BaselineGrade) ? roles[Role.BaselineGrade]
            : column.Name.StartsWith("ATOXGR", StringComparison.OrdinalIgnoreCase)
                ? roles.First("B" + column.Name[1..], "BTOXGR" + side, "BTOXGR")
            : null;
        var signed = new[] { column, baseline }.Any(each => each?.Texts.Any(text => FlagValues.Grade(text) < 0) == true);
        return new SuppliedGrades(
            new GradeColumn(column, signed),
            baseline?.CodeCount > 1 ? new GradeColumn(baseline, signed) : null
        );
    }
}

/// <param name="Signed">Low grades are negative.</param>
internal sealed record GradeColumn(Column Column, bool Signed)
{
    public Coded<int?> Grades { get; } = Coded.FromText(Column, FlagValues.Grade);

    public bool HoldsBothDirections { get; } =
        Column.Name.ToUpperInvariant() is var name
        && (
            name.EndsWith("TOXGR", StringComparison.Ordinal)
            || (Signed && name is not ("ATOXGRL" or "BTOXGRL" or "ATOXGRH" or "BTOXGRH"))
        );

    public bool LacksDirection => HoldsBothDirections && !Signed;
}
