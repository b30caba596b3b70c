namespace ShiftReview.Core.Results;

public enum RecordUse
{
    Baseline,
    Counted,
    PassedOver,
}

/// <param name="Comparison">What gave the category, such as "62 U/L &gt; ULN 40"; or why there is none.</param>
/// <param name="Reason">The rule that chose the record or passed it over.</param>
public sealed record ExplainedRecord(RecordDetail Record, RecordUse Use, string Category, string Comparison, string Reason);

/// <summary>Where a subject stands in one matrix or block, and why, as told by the code that counts.</summary>
/// <param name="Verdict">One sentence: the cell that they are in, or why they are in none.</param>
/// <param name="Records">The subject's records that were considered, in order.</param>
public sealed record Explanation(string Verdict, IReadOnlyList<ExplainedRecord> Records);
