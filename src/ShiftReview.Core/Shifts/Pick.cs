using ShiftReview.Core.Classification;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Shifts;

/// <summary>How far a subject's best record in a period got. A later state outranks an earlier one.</summary>
internal enum PickState : byte
{
    NoResult,
    NotAfterBaseline,
    FilteredOut,
    Unclassifiable,
    CarriedForward,
    Classified,
}

/// <summary>The record that stands for a subject in one period.</summary>
internal readonly record struct Pick(PickState State, int Row, int Level)
{
    public static Pick None { get; } = new(PickState.NoResult, Member.NoRow, Classifier.Missing);
}
