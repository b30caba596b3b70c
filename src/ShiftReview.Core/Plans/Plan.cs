using ShiftReview.Core.Datasets;

namespace ShiftReview.Core.Plans;

/// <summary>Which tables to count and how. It holds no data, so it can be reused on any cut.</summary>
internal sealed record Plan
{
    public const int CurrentVersion = 1;

    public int Version { get; init; } = CurrentVersion;

    /// <summary>What the automatic plan left out and why. They change no count.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>For date columns that do not show their order; the others are read as they show.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>For number columns that do not show their decimal mark; the others are read as they show.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>How files that do not follow CDISC, or that belong together, are read.</summary>
    public IReadOnlyList<DatasetPlan> Datasets { get; init; } = [];

    public PopulationPlan? Population { get; init; }

    public ReferenceRangesPlan? ReferenceRanges { get; init; }

    public IReadOnlyList<ConcernLimits> ConcernLimits { get; init; } = [];

    public required IReadOnlyList<TablePlan> Tables { get; init; }

    public TablePlan Table(string id) => Tables.First(table => table.Id == id);
}

/// <summary>Gives every subject's arm and every header N.</summary>
internal sealed record PopulationPlan
{
    /// <summary>One row per subject. Without it, the population is taken from each table's own dataset.</summary>
    public string? Dataset { get; init; }

    public string? Subject { get; init; }

    public string? Arm { get; init; }

    /// <summary>Its name in footnotes, such as "Safety population".</summary>
    public string? Label { get; init; }

    public IReadOnlyList<Condition> Where { get; init; } = [];
}

/// <summary>A dataset of normal ranges by parameter and, optionally, sex and age.</summary>
internal sealed record ReferenceRangesPlan
{
    public required string Dataset { get; init; }

    public string? Parameter { get; init; }

    public string? Low { get; init; }

    public string? High { get; init; }

    public string? Unit { get; init; }

    public string? Sex { get; init; }

    public string? AgeFrom { get; init; }

    public string? AgeTo { get; init; }
}
