using ShiftReview.Core.Results;

namespace ShiftReview.Core.Safety;

/// <summary>Where one subject stands in one block: the level that they reached, or why they are not in its denominator.</summary>
/// <param name="Level">0 for a subject of the denominator who reached none.</param>
/// <param name="Row">The record that decided it.</param>
internal readonly record struct Finding(int Level, int Row, int BaselineRow, string? LeftOut = null)
{
    public Member MemberOf(int subject) => new(subject, Row, BaselineRow);
}
