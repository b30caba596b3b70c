namespace ShiftReview.Core.Plans;

internal enum BlockDenominator
{
    Population,

    /// <summary>The subjects at any level.</summary>
    Evaluable,

    /// <summary>The subjects of the population who match the by columns and conditions that describe a subject, such as sex.</summary>
    Group,
}

internal enum LevelOrder
{
    Listed,
    CountDescending,
    CountAscending,
    NameAscending,
    NameDescending,
}

internal enum LevelChoice
{
    EveryLevel,
    HighestLevel,
    LastRecord,
}

internal enum SummaryLine
{
    Off,
    On,
    WithPercent,

    /// <summary>In place of the levels.</summary>
    Alone,
}

internal enum BlockPresentation
{
    /// <summary>A heading, with a row under it for each level.</summary>
    Vertical,

    /// <summary>No heading: each level is a line that carries the label.</summary>
    Itemised,

    /// <summary>The levels are columns under each arm.</summary>
    Horizontal,
}

internal enum BlockTest
{
    ChiSquare,
    Fisher,
    Anova,
    Cmh,
}

internal enum SummaryStatistic
{
    N,
    Mean,
    Sd,
    Median,
    Q1,
    Q3,
    Min,
    Max,
}

internal enum BinomialMethod
{
    ClopperPearson,
    Wilson,
}

internal enum DifferenceMethod
{
    MiettinenNurminen,
    Newcombe,
    Wald,
}
