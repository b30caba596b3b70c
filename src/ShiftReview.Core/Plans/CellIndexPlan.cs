namespace ShiftReview.Core.Plans;

/// <summary>How a table's cell index is listed.</summary>
internal sealed record CellIndexPlan
{
    /// <summary>Columns of the table's dataset or the population to show beside each subject.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];
}
