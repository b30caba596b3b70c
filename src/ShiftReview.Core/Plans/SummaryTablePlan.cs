namespace ShiftReview.Core.Plans;

/// <summary>A stack of blocks over the same arm columns.</summary>
internal sealed record SummaryTablePlan : TablePlan;
