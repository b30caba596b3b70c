using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Summaries.Counting;

/// <summary>How large a block will be, known before it is counted.</summary>
/// <param name="FiguresInARow">For each arm.</param>
internal readonly record struct BlockSize(long Groups, long Rows, int FiguresInARow = 1);

/// <param name="Rules">Its footnotes.</param>
internal sealed record BlockReport(string Label, IReadOnlyList<string> Rules, IReadOnlyList<string> Warnings);

/// <summary>Counts one block of a summary table, and explains its counts with the same code.</summary>
internal abstract class BlockCounter(TableData data)
{
    /// <summary>The block's dataset, under the table's filter and its own.</summary>
    public TableData Data => data;

    public abstract BlockSize Size();

    public abstract BlockReport Count(SummarySections sections, CancellationToken cancellation);

    public abstract Explanation Explain(CellAddress address, int subject);

    public virtual RecordDetail Describe(CellAddress address, int row) => TableCounter.Describe(data, row);

    /// <summary>The shift table whose rules a laboratory block follows.</summary>
    protected static ShiftTablePlan AsShiftTable(TablePlan table, LabBlock block) =>
        new()
        {
            Id = table.Id,
            Dataset = table.Dataset,
            Where = table.Where,
            Columns = table.Columns,
            By = block.By,
            Scale = block.Scale,
            Flags = block.Flags,
            Criteria = block.Criteria,
            Timepoint = block.Timepoint,
            Baseline = block.Baseline,
            Unscheduled = block.Unscheduled,
        };
}
