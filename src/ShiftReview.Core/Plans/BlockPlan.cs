using System.Text.Json.Serialization;

namespace ShiftReview.Core.Plans;

/// <summary>The settings that every block of a summary table has.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(CategoricalBlock), "categorical")]
[JsonDerivedType(typeof(ContinuousBlock), "continuous")]
[JsonDerivedType(typeof(BinomialBlock), "binomial")]
[JsonDerivedType(typeof(RiskDifferenceBlock), "risk-difference")]
[JsonDerivedType(typeof(PValueBlock), "p-value")]
[JsonDerivedType(typeof(LabCategoriesBlock), "lab-categories")]
[JsonDerivedType(typeof(ShiftBlock), "shift")]
internal abstract record BlockPlan
{
    /// <summary>In an address, sets a block's name apart from one of its further figures: "AEDECOD:events".</summary>
    public const char PartSeparator = ':';

    /// <summary>Its name in cell addresses. Unset: the variable.</summary>
    [JsonPropertyOrder(-3)]
    public string? Id { get; init; }

    /// <summary>Its heading. Unset: the variable's label. Empty: no heading.</summary>
    [JsonPropertyOrder(-1)]
    public string? Label { get; init; }

    /// <summary>Read this dataset in place of the table's, whose filter and columns then do not apply.</summary>
    public string? Dataset { get; init; }

    public IReadOnlyList<Condition> Where { get; init; } = [];

    /// <summary>The block is repeated within each combination of these columns.</summary>
    public IReadOnlyList<string> By { get; init; } = [];

    public BlockPlacement Placement { get; init; }

    [JsonPropertyOrder(1)]
    public BlockFormat Format { get; init; } = new();

    internal abstract string Name { get; }

    internal virtual IEnumerable<string> Faults(string owner)
    {
        if (string.IsNullOrWhiteSpace(Name))
            yield return $"{owner} needs a variable or an id.";
        if (Name.Contains(PartSeparator, StringComparison.Ordinal))
            yield return $"{owner} has a colon in its name. Give it an id without one.";
        foreach (var column in PlanRules.Repeated(By))
            yield return $"{owner} is by {column} twice. Remove one.";
        foreach (var fault in PlanRules.Faults(Where, owner).Concat(Format.Faults(owner)))
            yield return fault;
    }
}

/// <summary>How a block's figures and labels are written. Widths, gaps and indents are in characters.</summary>
internal sealed record BlockFormat
{
    private const int Widest = 20;

    /// <summary>Show the percentage beside each count.</summary>
    public bool Percent { get; init; } = true;

    /// <summary>Unset: the table's decimals.</summary>
    public int? PercentDecimals { get; init; }

    public bool PercentSign { get; init; }

    /// <summary>Pad counts on the left to this width.</summary>
    public int? CountWidth { get; init; }

    /// <summary>Pad percentages, inside their bracket, to this width.</summary>
    public int? PercentWidth { get; init; }

    /// <summary>Between a count and its percentage.</summary>
    public int Gap { get; init; } = 1;

    /// <summary>Of the rows under a heading.</summary>
    public int Indent { get; init; } = 2;

    /// <summary>Of the heading and the summary line.</summary>
    public int SummaryIndent { get; init; }

    internal IEnumerable<string> Faults(string owner)
    {
        if (PercentDecimals is < 0 or > 6)
            yield return $"{owner} needs percentDecimals from 0 to 6.";
        int?[] sizes = [CountWidth, PercentWidth, Gap, Indent, SummaryIndent];
        if (sizes.Any(size => size is < 0 or > Widest))
            yield return $"{owner} needs widths, a gap and indents from 0 to {Widest}.";
    }
}

internal enum BlockPlacement
{
    Below,

    /// <summary>To the right of the block before it, with rows of the same name on one line.</summary>
    Beside,
}
