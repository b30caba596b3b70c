using System.Text.Json.Serialization;

namespace ShiftReview.Core.Plans;

/// <summary>Subjects who became low or high after baseline.</summary>
internal sealed record EmergentTablePlan : LabTablePlan
{
    public FlagSource Flags { get; init; }
}

/// <summary>Subjects beyond each of the FDA's abnormality levels.</summary>
internal sealed record OutlierTablePlan : LabTablePlan
{
    public OutlierCriteria Criteria { get; init; }
}

/// <summary>Potential Hy's law cases.</summary>
internal sealed record HysLawTablePlan : LabTablePlan
{
    /// <summary>How long after a raised ALT or AST a raised bilirubin makes a potential case.</summary>
    public int WindowDays { get; init; } = 30;

    internal override IEnumerable<string> Faults() => WindowDays < 0 ? [$"{Mention} needs windowDays of 0 or more."] : [];
}

internal enum OutlierCriteria
{
    [JsonStringEnumMemberName("fda-2025")]
    Fda2025,
}
