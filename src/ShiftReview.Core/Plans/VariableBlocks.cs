using System.Text.Json.Serialization;

namespace ShiftReview.Core.Plans;

/// <summary>A block about one column.</summary>
internal abstract record VariableBlock : BlockPlan
{
    /// <summary>Without one, a block that counts subjects counts those with any record.</summary>
    [JsonPropertyOrder(-2)]
    public string? Variable { get; init; }

    internal override string Name => Id ?? Variable ?? "";
}

/// <summary>The mean and spread of a number, with one value a subject.</summary>
internal sealed record ContinuousBlock : VariableBlock
{
    /// <summary>The rows to show, in order. Unset: n, mean, SD, median, min and max. All are counted either way.</summary>
    public IReadOnlyList<SummaryStatistic>? Statistics { get; init; }

    /// <summary>Of the minimum and maximum; the mean and quartiles get one more, and the SD two. Unset: as the data has, up to 3.</summary>
    public int? Decimals { get; init; }

    public BlockPresentation Presentation { get; init; }

    public BlockTest? Test { get; init; }

    internal override IEnumerable<string> Faults(string owner)
    {
        foreach (var fault in base.Faults(owner))
            yield return fault;
        if (Variable is null)
            yield return $"{owner} needs a variable.";
        if (Decimals is < 0 or > 6)
            yield return $"{owner} needs decimals from 0 to 6.";
        if (Statistics is [])
            yield return $"{owner} lists no statistics. List some, or leave the setting out.";
        if (Test is not (null or BlockTest.Anova))
            yield return $"{owner} is continuous, so its test can only be anova.";
    }
}

/// <summary>A block that sorts subjects into the levels of a column.</summary>
internal abstract record LevelBlock : VariableBlock
{
    /// <summary>Values or bands, kept when empty. Unset: the values found.</summary>
    public IReadOnlyList<LevelPlan> Levels { get; init; } = [];

    /// <summary>Where a subject with several records is counted.</summary>
    public LevelChoice CountAt { get; init; }

    public BlockDenominator Denominator { get; init; }

    public LevelOrder Order { get; init; }

    internal override IEnumerable<string> Faults(string owner)
    {
        foreach (var fault in base.Faults(owner))
            yield return fault;
        if (Levels.Count == 0)
        {
            if (CountAt == LevelChoice.HighestLevel)
            {
                yield return $"{owner} counts each subject at their highest level, so it must list its levels from lowest to highest.";
            }

            yield break;
        }

        if (Variable is null)
            yield return $"{owner} has levels but no variable. Name one.";
        foreach (var fault in new ScalePlan { Levels = Levels }.Faults(owner))
            yield return fault;
    }
}

/// <summary>Distinct subjects at each level, and at any level.</summary>
internal sealed record CategoricalBlock : LevelBlock
{
    public MissingRule Missing { get; init; }

    /// <summary>The line of subjects at any level. Unset: on when it is the denominator, with percent in a nested block, else off.</summary>
    public SummaryLine? SummaryLine { get; init; }

    public BlockPresentation Presentation { get; init; }

    /// <summary>Show the number of records beside each number of subjects.</summary>
    public bool Events { get; init; }

    public BlockTest? Test { get; init; }

    /// <summary>Test each row by itself, subjects in it against the rest of its denominator.</summary>
    public bool TestEachLevel { get; init; }

    /// <summary>The columns that stratify the CMH test.</summary>
    public IReadOnlyList<string> Strata { get; init; } = [];

    internal override IEnumerable<string> Faults(string owner)
    {
        foreach (var fault in base.Faults(owner))
            yield return fault;
        if (Test == BlockTest.Anova)
            yield return $"{owner} is categorical, so its test can be chi-square, fisher or cmh.";
        if (TestEachLevel && Test is null)
            yield return $"{owner} tests each level but names no test. Choose one.";
        if (Strata.Count > 0 && Test != BlockTest.Cmh)
            yield return $"{owner} has strata, which only the cmh test uses. Choose that test or remove them.";
    }
}

/// <summary>A test that the arms differ, without the counts behind it.</summary>
internal sealed record PValueBlock : LevelBlock
{
    public required BlockTest Test { get; init; }

    /// <inheritdoc cref="CategoricalBlock.TestEachLevel"/>
    public bool TestEachLevel { get; init; }

    /// <inheritdoc cref="CategoricalBlock.Strata"/>
    public IReadOnlyList<string> Strata { get; init; } = [];

    internal override IEnumerable<string> Faults(string owner)
    {
        foreach (var fault in base.Faults(owner))
            yield return fault;
        if (Strata.Count > 0 && Test != BlockTest.Cmh)
            yield return $"{owner} has strata, which only the cmh test uses. Choose that test or remove them.";
        if (Test == BlockTest.Anova && (Variable is null || Levels.Count > 0 || TestEachLevel))
        {
            yield return $"{owner} uses anova, which needs a numeric variable and no levels.";
        }
    }
}

/// <summary>A block that puts a confidence interval on the share of subjects at a level.</summary>
internal abstract record ProportionBlock : LevelBlock
{
    /// <summary>The values that count as a response, shown as one row. Unset: a row for each level.</summary>
    public IReadOnlyList<string>? Response { get; init; }

    /// <summary>In per cent.</summary>
    public decimal Confidence { get; init; } = 95;

    internal override IEnumerable<string> Faults(string owner)
    {
        foreach (var fault in base.Faults(owner))
            yield return fault;
        if (Confidence is < 50 or > 99.999m)
            yield return $"{owner} needs a confidence in per cent, from 50 to 99.999. Write 95 for 95%.";
        if (Response is null)
            yield break;
        if (Response.Count == 0 || Response.Any(string.IsNullOrWhiteSpace) || Variable is null)
        {
            yield return $"{owner} needs a variable and the values of it that are a response.";
        }

        if (Levels.Count > 0)
            yield return $"{owner} has both a response and levels. Keep one.";
    }
}

internal sealed record BinomialBlock : ProportionBlock
{
    public BinomialMethod Method { get; init; }
}

internal sealed record RiskDifferenceBlock : ProportionBlock
{
    /// <summary>The arm that the others are compared with. Unset: the first.</summary>
    public string? Reference { get; init; }

    public DifferenceMethod Method { get; init; }
}
