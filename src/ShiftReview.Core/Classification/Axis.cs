using ShiftReview.Core.Results;

namespace ShiftReview.Core.Classification;

/// <summary>The levels along one side of a matrix, lowest first.</summary>
/// <param name="Normal">The level that shifts are judged from.</param>
/// <param name="RisesAsResultFalls">True of grades for low results.</param>
internal sealed record Axis(IReadOnlyList<string> Levels, int Normal, bool RisesAsResultFalls = false)
{
    public static Axis Range { get; } = new(["Low", "Normal", "High"], 1);

    public static Axis Concern { get; } = new(["Very low", "Low", "Normal", "High", "Very high"], 2);

    public static Axis Change { get; } = new(["Decrease", "No change", "Increase"], 1);

    public static Axis GradeHigh { get; } = new(["Grade 0", "Grade 1", "Grade 2", "Grade 3", "Grade 4"], 0);

    public static Axis GradeLow { get; } = GradeHigh with { RisesAsResultFalls = true };

    /// <summary>Which way a move between two levels goes, if it ends further from normal on that side.</summary>
    public ShiftDirection Direction(int from, int to) =>
        to > Normal && to > from ? (RisesAsResultFalls ? ShiftDirection.Down : ShiftDirection.Up)
        : to < Normal && to < from ? ShiftDirection.Down
        : ShiftDirection.None;
}
