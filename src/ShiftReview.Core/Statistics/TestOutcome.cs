namespace ShiftReview.Core.Statistics;

/// <summary>A p-value, or the reason that there is none.</summary>
/// <param name="Reason">Completes "No p-value: ...".</param>
internal readonly record struct TestOutcome(double? PValue, string Reason = "")
{
    public static TestOutcome None(string reason) => new(null, reason);
}
