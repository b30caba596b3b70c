using ShiftReview.Core.Results;
using ShiftReview.Core.Review;

namespace ShiftReview.Core.Comparison.Runs;

/// <summary>The weightiest way in which a cell differs between two runs.</summary>
public enum CellChangeKind
{
    None,

    /// <summary>The same subjects, but a record of theirs is not the same.</summary>
    Records,

    /// <summary>The same subjects, over a denominator that has others.</summary>
    Denominator,

    /// <summary>The same count of different subjects.</summary>
    Subjects,

    /// <summary>The count or statistic itself.</summary>
    Figure,
    Added,
    Removed,
}

public enum Movement
{
    Entered,
    Left,

    /// <summary>In the cell in both runs, on a record that differs.</summary>
    Stayed,
}

public enum Cause
{
    NewRecord,
    ChangedResult,
    ChangedRange,
    RemovedRecord,
    ChangedArmOrPopulation,
    ChangedPlan,
}

/// <summary>A cell in two runs. One side is null where only the other run has it.</summary>
public sealed record CellChange(Cell? Before, Cell? After, CellChangeKind Kind, int Entered, int Left)
{
    public CellKey Key => CellKey.Of(After ?? Before!);
}

/// <param name="Detail">What changed, in a sentence.</param>
/// <param name="Elsewhere">Where the subject came from or went to in the same matrix or block; empty if nowhere.</param>
public sealed record SubjectChange(string Subject, Movement Movement, Cause Cause, string Detail, string Elsewhere)
{
    /// <summary>As changes.csv spells it.</summary>
    public string MovementName => Movement.ToString().ToLowerInvariant();

    /// <summary>As changes.csv spells it.</summary>
    public string CauseName =>
        Cause switch
        {
            Cause.NewRecord => "new record",
            Cause.ChangedResult => "changed result",
            Cause.ChangedRange => "changed range",
            Cause.RemovedRecord => "removed record",
            Cause.ChangedArmOrPopulation => "changed arm or population",
            _ => "changed plan",
        };
}
