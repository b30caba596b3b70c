using System.Text.Json.Serialization;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Plans;

/// <summary>The settings that every type of table has.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(ShiftTablePlan), "shift")]
[JsonDerivedType(typeof(EmergentTablePlan), "emergent")]
[JsonDerivedType(typeof(OutlierTablePlan), "outliers")]
[JsonDerivedType(typeof(HysLawTablePlan), "hys-law")]
[JsonDerivedType(typeof(SummaryTablePlan), "summary")]
internal abstract record TablePlan
{
    [JsonPropertyOrder(-3)]
    public required string Id { get; init; }

    [JsonPropertyOrder(-2)]
    public string? Title { get; init; }

    [JsonPropertyOrder(-1)]
    public required string Dataset { get; init; }

    public IReadOnlyList<Condition> Where { get; init; } = [];

    /// <summary>Overrides the detected column of a role.</summary>
    public IReadOnlyDictionary<Role, string> Columns { get; init; } = new Dictionary<Role, string>();

    public int Decimals { get; init; } = 1;

    public LayoutPlan Layout { get; init; } = new();

    public CellIndexPlan? CellIndex { get; init; }

    /// <summary>The user's own, printed after the ones that state the rules.</summary>
    public IReadOnlyList<string> Footnotes { get; init; } = [];

    /// <summary>The start of a sentence about this table.</summary>
    internal string Mention => $"Table \"{Id}\"";

    /// <summary>The decimals of a cell's percentage.</summary>
    internal virtual int DecimalsOf(CellAddress address) => Decimals;

    /// <summary>Settings of this type of table that contradict each other.</summary>
    internal virtual IEnumerable<string> Faults() => [];
}

/// <summary>A table that compares records with the subject's baseline.</summary>
internal abstract record LabTablePlan : TablePlan
{
    public BaselinePlan? Baseline { get; init; }
}

internal sealed record BaselinePlan
{
    /// <summary>Compare against this visit.</summary>
    public string? Visit { get; init; }

    /// <summary>Use the records of this BASETYPE.</summary>
    public string? Type { get; init; }
}

internal enum FlagSource
{
    Supplied,
    Derived,
}

internal enum MissingRule
{
    Exclude,
    Show,
}
