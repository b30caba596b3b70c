using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Statistics;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Summaries.Counting;

/// <summary>The test that a block asks for, of whether its levels differ between arms.</summary>
internal sealed class LevelTests
{
    private readonly TableData data;
    private readonly BlockTest test;
    private readonly IReadOnlyList<string> strata;
    private readonly List<Func<Member, int>> strataOf;

    private LevelTests(BlockSource source, BlockTest test, bool eachLevel, IReadOnlyList<string> strata)
    {
        (data, this.test, EachLevel, this.strata) = (source.Data, test, eachLevel, strata);
        strataOf = [.. strata.Select(Reader)];
    }

    public bool EachLevel { get; }

    public string Footnote
    {
        get
        {
            var name = test switch
            {
                BlockTest.ChiSquare => "Pearson's chi-square test, uncorrected,",
                BlockTest.Fisher => "Fisher's exact test, two-sided,",
                _ =>
                    $"the Cochran-Mantel-Haenszel row-mean-scores test{(strata.Count == 0 ? "" : $", stratified by {string.Join(" and ", strata)},")}",
            };
            var compared = EachLevel
                ? "Each row is tested against the rest of its denominator, with no adjustment for multiplicity."
                : "Subjects with no value are not tested.";
            return $"p-values are from {name} across all arms. {compared}";
        }
    }

    public static LevelTests? For(BlockSource source, LevelBlock plan) =>
        plan switch
        {
            CategoricalBlock { Test: { } test } block => new LevelTests(
                source,
                test,
                block.TestEachLevel || plan.Variable is null,
                block.Strata
            ),
            PValueBlock block => new LevelTests(source, block.Test, block.TestEachLevel || plan.Variable is null, block.Strata),
            _ => null,
        };

    public TestOutcome OfLevels(LevelTally tally)
    {
        if (tally.Repeated > 0)
            return TestOutcome.None("some subjects are at more than one level, so test each level or count each subject at one");
        return test == BlockTest.Cmh
            ? Stratified([.. tally.MembersOf(tally.Line(tally.AnyLevel))], tally.AnyLevel)
            : Plain(arm => [.. Enumerable.Range(0, tally.AnyLevel).Select(line => tally.N(arm, [line]))]);
    }

    public TestOutcome OfLine(LevelTally tally, int line, BlockDenominator denominator)
    {
        var (inLine, all) = (tally.Line(line), tally.Denominator(denominator));
        if (test != BlockTest.Cmh)
            return Plain(arm => [tally.N(arm, inLine), tally.N(arm, all) - tally.N(arm, inLine)]);

        var counted = tally.MembersOf(inLine).Select(each => each.Member.Subject).ToHashSet();
        return Stratified(
            [.. tally.MembersOf(all).Select(each => (each.Member, counted.Contains(each.Member.Subject) ? 1 : 0))],
            2
        );
    }

    private TestOutcome Plain(Func<int, int[]> countsOfArm)
    {
        int[][] counts = [.. Enumerable.Range(0, data.Population.Arms.Count).Select(countsOfArm)];
        return test == BlockTest.Fisher ? Contingency.Fisher(counts) : Contingency.ChiSquare(counts);
    }

    private TestOutcome Stratified(List<(Member Member, int Score)> subjects, int scores)
    {
        // Dropping them would bias the test: in an events file, only subjects with an event have a stratum.
        if (subjects.Exists(each => strataOf.Exists(of => of(each.Member) == ColumnValues.Blank)))
        {
            return TestOutcome.None(
                $"some subjects have no value of {Names.List(strata)}, so filter them out or take the strata from the population"
            );
        }

        var byStratum = subjects.GroupBy(each => string.Join(' ', strataOf.Select(of => of(each.Member)))).ToList();
        var arms = data.Population.Arms.Count;
        if ((double)byStratum.Count * arms * Math.Max(arms, scores) > TableCounter.MostCells)
        {
            return TestOutcome.None("there are too many strata and levels to test");
        }

        var counts = new int[byStratum.Count, arms, scores];
        foreach (var (stratum, held) in byStratum.Index())
        {
            foreach (var (member, score) in held)
                counts[stratum, data.Population.ArmOf[member.Subject], score]++;
        }

        return CochranMantelHaenszel.RowMeanScores(counts) is { } p
            ? new TestOutcome(p)
            : TestOutcome.None("the test is undefined, as no stratum has two arms and two outcomes to compare");
    }

    private Func<Member, int> Reader(string name)
    {
        var listed = data.Population.Dataset?.Find(name);
        var values = new ColumnValues(listed ?? data.Column(name)).Of;
        return listed is not null
            ? member => values[data.Population.Rows[member.Subject]]
            : member => member.Row == Member.NoRow ? ColumnValues.Blank : values[member.Row];
    }
}
