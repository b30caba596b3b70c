using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Summaries.Counting;

/// <summary>Counts the blocks that sort subjects into levels: categorical, binomial, risk-difference and p-value.</summary>
internal sealed class LevelCounter : VariableCounter
{
    private readonly LevelBlock plan;
    private readonly Lazy<LevelRows> rows;
    private readonly LevelTests? tests;
    private readonly LevelIntervals? intervals;

    public LevelCounter(BlockSource source, LevelBlock plan)
        : base(source)
    {
        this.plan = plan;
        rows = new(() => new LevelRows(source, plan, BlockLevels.For(source, plan)));
        tests = LevelTests.For(source, plan);
        intervals = plan is ProportionBlock proportion ? new LevelIntervals(proportion, Data.Population, Mention) : null;
    }

    protected override IReadOnlyList<BlockGroup> Groups => rows.Value.Groups;

    protected override string UnfitPhrase => "which fits no level";

    protected override bool ShowsMissing => plan is CategoricalBlock { Missing: MissingRule.Show };

    protected override string WhyPassedOver =>
        LevelChooser.ChoiceOf(plan) switch
        {
            LevelChoice.LastRecord => $"A subject counts once, with {Source.LastRecordRule}.",
            LevelChoice.HighestLevel when plan is ProportionBlock { Response: not null } =>
                "A subject counts once, as a responder if any record is a response.",
            LevelChoice.HighestLevel => "A subject counts once, at their highest level.",
            _ => "A subject counts once in each row, however many records they have.",
        };

    private BlockLevels Levels => rows.Value.Levels;

    private bool CountsEvents => plan is CategoricalBlock { Events: true };

    public override BlockSize Size() =>
        new(
            Groups.Count,
            Groups.Sum(group => rows.Value.Of(group).Length + (ShowsMissing ? 2L : 1L)),
            intervals is not null ? 4
                : CountsEvents ? 2
                : 1
        );

    /// <summary>A subject is listed once under a number of events, so their line says how many of the events are theirs.</summary>
    public override RecordDetail Describe(CellAddress address, int row)
    {
        var record = base.Describe(address, row);
        if (
            !CountsEvents
            || address.Block == plan.Name
            || address.Arm.Length == 0
            || Source.Groups.Find(address.Group) is not { } group
        )
            return record;

        var from = 0;
        var hits = Chooser().Choose(Source.Groups.RowsOf(group, Data.SubjectOf[row], ref from)).ToArray();
        var events = hits.Where(hit => address.Category == CellAddress.Total || hit.Level == Levels.Of[row])
            .Sum(hit => hit.Events);
        return record with { Result = Names.Count(events, "event"), Value = events, Unit = "", Low = null, High = null };
    }

    protected override int CountGroup(SummarySection section, BlockGroup group, CellAddress address)
    {
        var tally = new LevelTally(section.Builder, Source, group, Chooser(), rows.Value.Of(group));
        var (builder, sorted) = (section.Builder, tally.Sorted);
        var arms = Enumerable.Range(0, sorted.ArmCount).ToList();
        var taken = tally.Levels.Select(level => Levels.Names[level]).ToHashSet();
        var kind = plan is PValueBlock ? CellKind.Denominator : CellKind.Count;

        var anyLevel = AddLine(kind, CellAddress.Total, tally.Line(tally.AnyLevel));
        var denominators = plan.Denominator switch
        {
            BlockDenominator.Evaluable => anyLevel,
            BlockDenominator.Group => AddLine(
                CellKind.Denominator,
                taken.Claim(SummaryNames.InGroup, " (all)"),
                tally.Denominator(plan.Denominator)
            ),
            _ => section.Headers,
        };
        AddFigures(tally.AnyLevel, CellAddress.Total, anyLevel);

        var lines = Enumerable.Range(0, plan.Variable is null ? 0 : tally.AnyLevel);
        foreach (var line in rows.Value.Ordered(lines, line => tally.N(arms[^1], [line]), NameOf))
        {
            AddFigures(line, NameOf(line), kind == CellKind.Count ? AddLine(kind, NameOf(line), [line]) : []);
        }

        if (ShowsMissing)
        {
            var missing = AddLine(kind, CellAddress.Missing, tally.Absent(Absence.NoResult));

            // Those with no value are no part of the subjects with one, so they have no share of them.
            if (plan.Denominator != BlockDenominator.Evaluable)
                SetDenominators(missing);
        }

        if (tests is { EachLevel: false })
            AddTest(builder, address, anyLevel[^1].Ranges, tests.OfLevels(tally));
        AddLeftOut(builder, sorted, tally.FirstAbsence, address, taken);
        return tally.Repeated;

        string NameOf(int line) => Levels.Names[tally.Levels[line]];

        Cell[] AddLine(CellKind lineKind, string category, int[] buckets) =>
            [
                .. arms.Select(arm =>
                    builder.Add(
                        lineKind,
                        address with
                        {
                            Arm = sorted.ArmName(arm),
                            Category = category,
                        },
                        sorted.Ranges(arm, buckets)
                    )
                ),
            ];

        void SetDenominators(Cell[] counts)
        {
            foreach (var (arm, cell) in counts.Index())
                builder.Update(cell with { DenominatorIndex = denominators[arm].Index });
        }

        void AddFigures(int line, string name, Cell[] counts)
        {
            SetDenominators(counts);
            foreach (var arm in CountsEvents ? arms : [])
            {
                var cell = builder.Add(CellKind.Statistic, counts[arm].Address.Part(SummaryNames.Events), counts[arm].Ranges);
                builder.Update(cell with { Value = tally.Events(line, arm) });
            }

            if (!IsCompared(line == tally.AnyLevel, name))
                return;
            intervals?.Add(builder, counts, Array.ConvertAll(denominators, cell => cell.N));
            if (tests is { EachLevel: true })
            {
                AddTest(
                    builder,
                    address.Part(name),
                    sorted.Ranges(arms[^1], tally.Line(line)),
                    tests.OfLine(tally, line, plan.Denominator)
                );
            }
        }
    }

    protected override IEnumerable<string> Rules(bool repeats)
    {
        if (plan is not PValueBlock || tests is { EachLevel: true })
        {
            yield return (plan is PValueBlock ? "The denominator is " : "Percentages are of ")
                + plan.Denominator switch
                {
                    BlockDenominator.Evaluable => $"the subjects with a value{(plan.By.Count > 0 ? " in the same group" : "")}.",
                    BlockDenominator.Group => "the arm's subjects who belong to the group.",
                    _ => "the arm's N.",
                };
        }

        if (repeats || CountsEvents || LevelChooser.ChoiceOf(plan) != LevelChoice.EveryLevel)
            yield return WhyPassedOver;
        if (CountsEvents)
            yield return "Events are the records behind each count.";
        if (ShowsMissing)
            yield return $"Missing is the subjects{(plan.By.Count + Data.Table.Where.Count > 0 ? " in scope" : "")} who have no value.";
        if (tests is not null)
            yield return tests.Footnote;
        if (intervals is not null)
            yield return intervals.Footnote;
    }

    protected override (IReadOnlyList<int> Counted, string Place) Place(int[] rows)
    {
        var hits = Chooser().Choose(rows).ToArray();
        var place = plan.Variable is null
            ? "as a subject with a record"
            : $"under {Names.List(hits.Select(hit => Levels.Names[hit.Level]))}";
        return (Array.ConvertAll(hits, hit => hit.Row), place);
    }

    protected override bool HasValue(int row) => Levels.Of[row] >= 0;

    protected override string CategoryOf(int row) => HasValue(row) ? Levels.Names[Levels.Of[row]] : "";

    private LevelChooser Chooser() => new(Source, plan, Levels);

    /// <summary>Whether a line gets an interval or a test of its own. The line of any level does where it is a finding, like a body system.</summary>
    private bool IsCompared(bool isAnyLevel, string name) =>
        plan switch
        {
            ProportionBlock { Response: not null } => !isAnyLevel && name != SummaryNames.NoResponse,
            _ when !isAnyLevel || plan.Variable is null => true,
            _ => plan.Denominator != BlockDenominator.Evaluable
                && (plan.By.Count > 0 || plan is CategoricalBlock { SummaryLine: > SummaryLine.Off }),
        };
}
