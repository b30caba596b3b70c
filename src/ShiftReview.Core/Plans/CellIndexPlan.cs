namespace ShiftReview.Core.Plans;

/// <summary>How a table's cell index is listed. Columns are those of the table's dataset or of the population.</summary>
internal sealed record CellIndexPlan
{
    /// <summary>Columns to show beside each subject.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    public CellIndexOrder Order { get; init; }

    /// <summary>Hidden columns that order the subjects of a cell, and the cells by their first subject.</summary>
    public IReadOnlyList<string> OrderBy { get; init; } = [];

    /// <summary>A page for each value of these: columns, or the table's own block, group, parameter, visit, arm, baseline or category.</summary>
    public IReadOnlyList<string> PageBy { get; init; } = [];
}

internal enum CellIndexOrder
{
    Table,
    CountDescending,
}
