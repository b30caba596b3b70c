using ShiftReview.Core.Results;

namespace ShiftReview.Core.Records;

/// <summary>A test and its records, as one series per subject of the population.</summary>
/// <param name="rows">By subject, then in record order.</param>
/// <param name="starts">Where each subject's series starts in <paramref name="rows"/>, and last, its length.</param>
internal sealed class LabParameter(string code, string name, string panel, int[] rows, int[] starts)
{
    public string Code => code;

    public string Name => name;

    /// <summary>The laboratory category, such as Chemistry.</summary>
    public string Panel => panel;

    public ReadOnlySpan<int> Rows => rows;

    public ReadOnlySpan<int> Series(int subject) => rows.AsSpan(starts[subject], starts[subject + 1] - starts[subject]);

    public SectionHeading Heading(string group = "") => new(group, Code, Name, Panel);
}
