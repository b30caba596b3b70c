using System.Diagnostics;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Listings;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Preparation;
using ShiftReview.Core.Results;
using ShiftReview.Core.Safety;
using ShiftReview.Core.Shifts;
using ShiftReview.Core.Summaries;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core;

/// <param name="Table">The title or id of the table being counted.</param>
internal readonly record struct RunProgress(int TablesDone, int Tables, string Table);

/// <summary>A plan applied to a cut: it counts the tables, and describes and explains their members. Safe to share between threads.</summary>
internal sealed class Analysis
{
    private readonly SharedWork shared = new();

    public Analysis(Plan plan, DataCut cut)
    {
        PlanRules.Check(plan, "The plan");
        Plan = plan;
        Uploaded = Spellings.Resolve(cut, plan.DateOrder, plan.DecimalMark);
        Data = Preparer.Apply(plan, Uploaded);
    }

    public Plan Plan { get; }

    /// <summary>The datasets as they were read. A record's source row is a row of these.</summary>
    public DataCut Uploaded { get; }

    /// <summary>The datasets as the tables see them. A member's rows are rows of these.</summary>
    public DataCut Data { get; }

    public RunResult Run(IProgress<RunProgress>? progress = null, CancellationToken cancellation = default) =>
        RunOnly(Plan.Tables, progress, cancellation);

    /// <summary>Counts some of the plan's tables, exactly as a whole run would.</summary>
    public RunResult RunOnly(IReadOnlyList<TablePlan> wanted, IProgress<RunProgress>? progress, CancellationToken cancellation)
    {
        Check(wanted);
        List<TableResult> tables = [];
        foreach (var table in wanted)
        {
            progress?.Report(new RunProgress(tables.Count, wanted.Count, table.Title ?? table.Id));
            tables.Add(Count(table.Id, cancellation));
        }

        return RunResult.Number(
            tables,
            [
                .. Data
                    .Datasets.SelectMany(dataset => dataset.Warnings)
                    .Concat(tables.SelectMany(table => table.Warnings))
                    .Distinct(),
            ]
        );
    }

    /// <summary>Refuses a plan that names what the cut does not have, without counting anything.</summary>
    public void Check(IReadOnlyList<TablePlan>? only = null)
    {
        foreach (var table in only ?? Plan.Tables)
            CellIndexListing.Check(CounterOf(table.Id));
    }

    /// <summary>One table, with its cells not yet numbered.</summary>
    public TableResult Count(string tableId, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        return CounterOf(tableId).Count(cancellation);
    }

    public TableData DataOf(string tableId) => CounterOf(tableId).Data;

    public IndexEntry Describe(TableOutline table, Cell cell, Member member)
    {
        var counter = CounterOf(table.Id);
        return new IndexEntry(table.Subjects[member.Subject], Detail(member.Row), Detail(member.BaselineRow));

        RecordDetail? Detail(int row) => row == Member.NoRow ? null : counter.Describe(cell.Address, row);
    }

    /// <summary>Where a subject stands in the matrix or block of an address. Its arm, baseline and category are ignored.</summary>
    public Explanation Explain(CellAddress address, string subjectId)
    {
        var counter = CounterOf(address.Table);
        var subject = counter.Data.Population.PlaceOf(subjectId);
        return subject >= 0
            ? counter.Explain(address, subject)
            : new Explanation(Populations.Outsiders.Explain(counter.Data, subjectId), []);
    }

    public TableCounter CounterOf(string tableId) =>
        shared.Once(tableId, () => CounterFor(new TableData(Plan, Plan.Table(tableId), Data, shared)));

    public static TableCounter CounterFor(TableData data) =>
        data.Table switch
        {
            ShiftTablePlan shift => new ShiftCounter(data, shift),
            EmergentTablePlan emergent => new EmergentCounter(data, emergent),
            OutlierTablePlan outliers => new OutlierCounter(data, outliers),
            HysLawTablePlan hysLaw => new HysLawCounter(data, hysLaw),
            SummaryTablePlan summary => new SummaryCounter(data, summary),
            _ => throw new UnreachableException(),
        };
}
