using ShiftReview.Core.Plans;
using ShiftReview.Web.Editor.Controls;

namespace ShiftReview.Web.Editor.Forms;

/// <summary>The choices of block settings, in plain words.</summary>
internal static class BlockWording
{
    public static Choice<BlockPlan>[] Types { get; } =
    [
        new(new CategoricalBlock(), "Counts by category", "Subjects at each value of a column, such as sex or preferred term."),
        new(new ContinuousBlock(), "Mean and spread", "Mean, SD, median and range of a number, such as age."),
        new(new BinomialBlock(), "Rate with confidence interval", "Each arm's percentage with its interval."),
        new(
            new RiskDifferenceBlock(),
            "Risk difference",
            "Each arm's percentage minus that of a reference arm, with its interval."
        ),
        new(new PValueBlock { Test = BlockTest.ChiSquare }, "p-value", "A test that the arms differ, without the counts."),
        new(
            new LabCategoriesBlock(),
            "Laboratory categories by visit",
            "Subjects in each category, with those at the visit and those tested."
        ),
        new(new ShiftBlock(), "Shifts as rows", "A shift matrix written as rows, such as Normal to High."),
    ];

    public static Choice<BlockDenominator>[] Denominators { get; } =
    [
        new(BlockDenominator.Population, "Subjects in the arm", "The N in the header."),
        new(BlockDenominator.Evaluable, "Subjects with a value", "Those at any level of this block."),
        new(
            BlockDenominator.Group,
            "Subjects in the group",
            "Those whom the group or filter is about, such as the women of the arm."
        ),
    ];

    public static Choice<LevelOrder>[] Orders { get; } =
    [
        new(LevelOrder.Listed, "As listed", "Your order of the levels, or else their natural one."),
        new(LevelOrder.CountDescending, "Commonest first", "By the count in all arms together."),
        new(LevelOrder.CountAscending, "Rarest first", "By the count in all arms together."),
        new(LevelOrder.NameAscending, "A to Z", "By the level's label."),
        new(LevelOrder.NameDescending, "Z to A", "By the level's label."),
    ];

    public static Choice<LevelChoice>[] CountAt { get; } =
    [
        new(LevelChoice.EveryLevel, "At every level they have", "Once in each, as for adverse event terms."),
        new(LevelChoice.HighestLevel, "At their highest level", "As for worst severity. List the levels from lowest to highest."),
        new(LevelChoice.LastRecord, "At their last record", "The latest record decides."),
    ];

    public static Choice<MissingRule>[] Missing { get; } =
    [
        new(MissingRule.Exclude, "Leave out", "Subjects with no value have no row."),
        new(MissingRule.Show, "Show as Missing", "A last row counts the subjects with no value."),
    ];

    public static Choice<SummaryLine?>[] SummaryLines { get; } =
    [
        new(null, "Where it is needed", "Shown when it is the denominator, and in a nested block."),
        new(SummaryLine.Off, "Off", "No line for the subjects at any level."),
        new(SummaryLine.On, "Count", "A line with the number of subjects at any level."),
        new(
            SummaryLine.WithPercent,
            "Count and percentage",
            "A line with the subjects at any level, and their share of the arm."
        ),
        new(SummaryLine.Alone, "Alone", "That line in place of the levels."),
    ];

    public static Choice<BlockPresentation>[] Presentations { get; } =
    [
        new(BlockPresentation.Vertical, "Rows under a heading", "A row for each level or statistic."),
        new(BlockPresentation.Itemised, "Itemised", "No heading: every line carries the label."),
        new(BlockPresentation.Horizontal, "Columns under each arm", "The levels or statistics stand side by side."),
    ];

    public static Choice<BlockTest>[] Tests { get; } =
    [
        new(BlockTest.ChiSquare, "Chi-square", "Pearson's test, uncorrected. For large counts."),
        new(BlockTest.Fisher, "Fisher's exact", "Two-sided. Also right for small counts."),
        new(BlockTest.Cmh, "Cochran-Mantel-Haenszel", "For ordered levels, and can allow for strata such as site."),
        new(BlockTest.Anova, "Analysis of variance", "Asks whether the arms differ in the mean of a number."),
    ];

    public static Choice<SummaryStatistic>[] Statistics { get; } =
    [
        new(SummaryStatistic.N, "n"),
        new(SummaryStatistic.Mean, "Mean"),
        new(SummaryStatistic.Sd, "SD"),
        new(SummaryStatistic.Median, "Median"),
        new(SummaryStatistic.Q1, "First quartile"),
        new(SummaryStatistic.Q3, "Third quartile"),
        new(SummaryStatistic.Min, "Minimum"),
        new(SummaryStatistic.Max, "Maximum"),
    ];

    public static Choice<BinomialMethod>[] BinomialMethods { get; } =
    [
        new(BinomialMethod.ClopperPearson, "Clopper-Pearson", "The exact interval, which errs on the wide side."),
        new(BinomialMethod.Wilson, "Wilson", "The score interval, without continuity correction."),
    ];

    public static Choice<DifferenceMethod>[] DifferenceMethods { get; } =
    [
        new(DifferenceMethod.MiettinenNurminen, "Miettinen-Nurminen", "The score interval. Sound for rare events too."),
        new(DifferenceMethod.Newcombe, "Newcombe", "Made from each arm's Wilson interval."),
        new(DifferenceMethod.Wald, "Wald", "The normal approximation. Poor for small counts."),
    ];

    public static Choice<BlockPlacement>[] Placements { get; } =
    [
        new(BlockPlacement.Below, "Below the block before", "The blocks are stacked."),
        new(BlockPlacement.Beside, "Beside the block before", "Rows of the same name share a line."),
    ];
}
