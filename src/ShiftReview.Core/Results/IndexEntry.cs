using ShiftReview.Core.Datasets;

namespace ShiftReview.Core.Results;

/// <summary>A record as a drill-down shows it. What the dataset does not have is empty or null.</summary>
/// <param name="Result">The result as text: a number, "&lt;5", or a category.</param>
/// <param name="Date">ISO 8601, perhaps partial.</param>
public sealed record RecordDetail(
    SourceRow Source,
    string Result,
    double? Value,
    string Unit,
    double? Low,
    double? High,
    string Visit,
    string Date
);

/// <summary>A line of a cell index: a subject and the records that put them in the cell.</summary>
public sealed record IndexEntry(Subject Subject, RecordDetail? Record, RecordDetail? Baseline);
