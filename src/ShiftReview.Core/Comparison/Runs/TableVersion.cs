using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Comparison.Runs;

/// <summary>A table as one run has it.</summary>
/// <param name="Cut">The run's datasets as they were uploaded.</param>
internal sealed record TableVersion(Analysis Analysis, DataCut Cut, TableOutline Outline)
{
    public TableCounter Counter => Analysis.CounterOf(Outline.Id);

    /// <summary>The plan with this table alone.</summary>
    public Plan Plan => Analysis.Plan with { Tables = [Analysis.Plan.Table(Outline.Id)], Notes = [] };

    /// <returns>-1 for a subject outside the population.</returns>
    public int PlaceOf(string subjectId) => places.Value.GetValueOrDefault(subjectId, -1);

    private readonly Lazy<Dictionary<string, int>> places = new(() =>
        Outline.Subjects.Index().ToDictionary(subject => subject.Item.Id, subject => subject.Index)
    );
}
