using System.Runtime.InteropServices;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Statistics;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Summaries.Counting;

/// <summary>Counts a continuous block, or a p-value block that is an analysis of variance. Each subject gives one value.</summary>
internal sealed class ContinuousCounter : VariableCounter
{
    private const int MostDecimals = 3;

    private static readonly SummaryStatistic[] Statistics = Enum.GetValues<SummaryStatistic>();

    private readonly Coded<double> numbers;
    private readonly bool describes;
    private readonly bool tests;

    public ContinuousCounter(BlockSource source)
        : base(source)
    {
        var variable = source.Variable!;
        numbers = Coded.Numbers(variable);
        (describes, tests) = source.Plan is ContinuousBlock block ? (true, block.Test is not null) : (false, true);
        if (variable.CodeCount > 1 && Array.TrueForAll(variable.Numbers, double.IsNaN))
        {
            throw new InputException(
                $"{Mention}, needs numbers, but column {variable.Name} holds text such as \"{variable.Texts[1]}\". Choose another column, or make the block categorical."
            );
        }
    }

    protected override string UnfitPhrase => "which is not a number";

    protected override string WhyPassedOver => $"A subject counts with {Source.LastRecordRule}.";

    public override BlockSize Size() => new(Groups.Count, (long)Groups.Count * Statistics.Length);

    protected override int CountGroup(SummarySection section, BlockGroup group, CellAddress address)
    {
        var (population, builder) = (Data.Population, section.Builder);
        var (members, buckets) = (new Member[population.Subjects.Count], new int[population.Subjects.Count]);
        var values = population.Arms.Select(_ => new List<double>()).ToList();
        var order = new Lazy<RecordOrder>(() => new RecordOrder(Data));
        List<int> usable = [];
        var (from, repeated) = (0, 0);
        for (var subject = 0; subject < members.Length; subject++)
        {
            var rows = Source.Groups.RowsOf(group, subject, ref from);
            var row = Choose(rows, usable, order);
            if (usable.Count > 1)
                repeated++;
            if (row != Member.NoRow)
            {
                values[population.ArmOf[subject]].Add(numbers[row]);
            }
            else
            {
                (var absence, row) = Source.WhyAbsent(group, subject, rows);
                buckets[subject] = 1 + (int)absence;
            }

            members[subject] = new Member(subject, row);
        }

        var sorted = new ArmBuckets(builder, population, members, buckets, 1 + Absences);
        double[][] samples = [.. values.Select(arm => arm.ToArray()), [.. values.SelectMany(arm => arm)]];
        foreach (var sample in samples)
            Array.Sort(sample);
        foreach (var statistic in describes ? Statistics : [SummaryStatistic.N])
        {
            for (var arm = 0; arm < samples.Length; arm++)
            {
                var place = address with { Arm = sorted.ArmName(arm), Category = SummaryNames.Of(statistic) };
                var cell = builder.Add(describes ? CellKind.Statistic : CellKind.Denominator, place, sorted.Ranges(arm, 0));
                builder.Update(cell with { Value = Samples.Describe(samples[arm], statistic) });
            }
        }

        builder.Labels[SummaryNames.DecimalsKey(address.Block, group.Name)] = Figures.Whole(Decimals(samples[^1]));
        if (tests)
            AddTest(builder, address, sorted.Ranges(population.Arms.Count, 0), Samples.Anova(samples[..^1]));
        AddLeftOut(builder, sorted, 1, address, []);
        return repeated;
    }

    protected override IEnumerable<string> Rules(bool repeats)
    {
        if (describes)
            yield return "n is the subjects with a value.";
        if (repeats)
            yield return WhyPassedOver;
        if (
            Source.Plan is ContinuousBlock { Statistics: { } shown }
            && shown.Any(statistic => statistic is SummaryStatistic.Q1 or SummaryStatistic.Q3)
        )
        {
            yield return "Quartiles are as SAS computes them by default (definition 5).";
        }

        if (tests)
            yield return "p-values are from a one-way analysis of variance across all arms.";
    }

    protected override (IReadOnlyList<int> Counted, string Place) Place(int[] rows) =>
        Choose(rows, [], new(() => new RecordOrder(Data))) is not Member.NoRow and var row
            ? ([row], $"with the value {Figures.Plain(numbers[row])}")
            : ([], "");

    protected override bool HasValue(int row) => !double.IsNaN(numbers[row]);

    /// <summary>The decimals that the values were recorded with.</summary>
    private static int Decimals(double[] values)
    {
        var decimals = 0;
        foreach (var value in values)
        {
            while (decimals < MostDecimals && Math.Abs(value - Math.Round(value, decimals)) > 1e-9)
                decimals++;
        }

        return decimals;
    }

    private int Choose(ReadOnlySpan<int> rows, List<int> usable, Lazy<RecordOrder> order)
    {
        usable.Clear();
        foreach (var row in rows)
        {
            if (HasValue(row) && Data.Filter.Passes(row))
                usable.Add(row);
        }

        return usable.Count == 0 ? Member.NoRow : Source.Last(CollectionsMarshal.AsSpan(usable), order);
    }
}
