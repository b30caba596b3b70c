using ShiftReview.Core.Comparison.Runs;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Tests.Comparison;

/// <summary>The first table of two runs, compared.</summary>
internal sealed class TwoRuns
{
    public TwoRuns(Plan earlierPlan, DataCut earlier, Plan laterPlan, DataCut later)
    {
        var (before, after) = (new Analysis(earlierPlan, earlier), new Analysis(laterPlan, later));
        (Before, After) = (before.Run().Tables[0], after.Run().Tables[0]);
        var table = new TableComparison(
            new TableVersion(before, earlier, Before.Outline),
            new TableVersion(after, later, After.Outline)
        );
        Sections = TableComparison
            .Pair(Before.Sections, After.Sections, section => section.Heading)
            .ConvertAll(pair => table.Compare(pair.Before, pair.After));
    }

    public TableResult Before { get; }

    public TableResult After { get; }

    public List<SectionComparison> Sections { get; }

    public IEnumerable<CellChange> Changed =>
        Sections.SelectMany(section => section.Changes).Where(change => change.Kind != CellChangeKind.None);

    public IEnumerable<(CellAddress Address, SubjectChange Change)> Moves => Sections.SelectMany(section => section.AllMoves());

    /// <summary>The moves of the inner cells of the Total arm, as "S1 left Normal>High: changed result".</summary>
    public string[] InnerMoves() =>
        [
            .. Moves
                .Where(move =>
                    move.Address is { Arm: CellAddress.Total, Baseline: not CellAddress.Total, Category: not CellAddress.Total }
                )
                .Select(move =>
                    $"{move.Change.Subject} {move.Change.MovementName} {move.Address.Baseline}>{move.Address.Category}: {move.Change.CauseName}"
                )
                .Order(StringComparer.Ordinal),
        ];
}
