using System.Diagnostics;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Summaries.Counting;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Summaries;

/// <summary>Counts a summary table, block by block, over one population.</summary>
internal sealed class SummaryCounter : TableCounter
{
    // A table by parameter that has more rows than this gets a section for each parameter.
    private const int MostRowsOnAPage = 200;

    // Each subject is stored once in every group, counted or left out.
    private const long MostPlaces = 100_000_000;

    private readonly SummaryTablePlan plan;
    private readonly Dictionary<string, BlockCounter> blocks;

    public SummaryCounter(TableData data, SummaryTablePlan plan)
        : base(data)
    {
        this.plan = plan;
        blocks = plan.Blocks.ToDictionary(block => block.Name, CounterFor);
    }

    public override TableResult Count(CancellationToken cancellation)
    {
        var sizes = plan.Blocks.Select(block => blocks[block.Name].Size()).ToList();
        var (arms, groups) = (Data.Population.Arms.Count, sizes.Sum(size => size.Groups));
        var shape =
            $"{Names.Count(sizes.Sum(size => size.Rows), "row")} in {Names.Count(groups, "group")}, {Names.Count(arms, "arm")}";
        RefuseIfTooLarge((arms + 1.0) * sizes.Sum(size => (double)size.Rows * size.FiguresInARow), shape);
        if (groups * Data.Population.Subjects.Count > MostPlaces)
        {
            throw new InputException(
                $"{plan.Mention} would sort {Names.Count(Data.Population.Subjects.Count, "subject")} into {Names.Count(groups, "group")}, which is too many. "
                    + "Check that no column with a value for each subject or record was chosen to group by, or narrow the table with a filter."
            );
        }

        var byParameter = plan.Blocks.Any(block => block is LabBlock) || sizes.Sum(size => size.Rows) > MostRowsOnAPage;
        var sections = new SummarySections(Data, byParameter);
        var reports = plan
            .Blocks.Select(block => (Block: block, Report: blocks[block.Name].Count(sections, cancellation)))
            .ToList();
        var counted = sections.Build().ToList();
        var result = Result(
            $"Summary of {Names.List(reports.Select(each => each.Report.Label).Where(label => label.Length > 0).Distinct().DefaultIfEmpty(plan.Dataset), 3)}",
            counted,
            Footnotes(reports),
            counted.Count == 0 ? ["It is empty: no record passes its filter."] : []
        );
        return result with
        {
            Warnings = [.. result.Warnings.Concat(reports.SelectMany(each => each.Report.Warnings)).Distinct()],
        };
    }

    public override Explanation Explain(CellAddress address, int subject) =>
        CounterOf(address)?.Explain(address, subject)
        ?? new Explanation($"In the N of {Data.Population.Subjects[subject].Arm}, as a subject of the population.", []);

    public override Dataset DatasetOf(CellAddress address) => (CounterOf(address)?.Data ?? Data).Dataset;

    public override RecordDetail Describe(CellAddress address, int row) =>
        CounterOf(address)?.Describe(address, row) ?? base.Describe(address, row);

    /// <summary>A rule that holds for every block is printed once; any other follows the names of its blocks.</summary>
    private static IEnumerable<string> Footnotes(List<(BlockPlan Block, BlockReport Report)> reports) =>
        from each in reports
        from rule in each.Report.Rules.Prepend(Records(each.Block)).Distinct()
        where rule.Length > 0
        group each.Report.Label.Length > 0 ? each.Report.Label : each.Block.Name by rule into same
        select same.Count() == reports.Count ? same.Key : $"{Names.List(same.Distinct())}: {same.Key}";

    private static string Records(BlockPlan block) =>
        (block.Dataset, block.Where.Count) switch
        {
            (null, 0) => "",
            (null, _) => $"Only records with {RowFilter.Describe(block.Where)} are counted.",
            (_, 0) => $"Counted from {block.Dataset}, with no other filter.",
            _ => $"Counted from the records of {block.Dataset} with {RowFilter.Describe(block.Where)}, with no other filter.",
        };

    private BlockCounter? CounterOf(CellAddress address) => plan.BlockOf(address) is { } block ? blocks[block.Name] : null;

    private BlockCounter CounterFor(BlockPlan block)
    {
        var data = Data.For(
            block.Dataset is null
                ? plan with
                {
                    Where = [.. plan.Where, .. block.Where],
                }
                : plan with
                {
                    Dataset = block.Dataset,
                    Where = block.Where,
                    Columns = new Dictionary<Role, string>(),
                }
        );
        if (data.Population != Data.Population && !data.Population.Subjects.SequenceEqual(Data.Population.Subjects))
        {
            throw new InputException(
                $"{plan.MentionOf(block)} reads {data.Dataset.FileName}, whose subjects or arms are not those of {Data.Dataset.FileName}. "
                    + "Give the plan a population dataset, and use one subject id column in both files."
            );
        }

        return block switch
        {
            ContinuousBlock continuous => new ContinuousCounter(new BlockSource(data, continuous)),
            PValueBlock { Test: BlockTest.Anova } anova => new ContinuousCounter(new BlockSource(data, anova)),
            LevelBlock levels => new LevelCounter(new BlockSource(data, levels), levels),
            LabCategoriesBlock categories => new LabCategoriesCounter(data, categories),
            ShiftBlock shift => new ShiftBlockCounter(data, shift),
            _ => throw new UnreachableException(),
        };
    }
}
