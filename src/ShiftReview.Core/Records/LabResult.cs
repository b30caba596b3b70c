using ShiftReview.Core.Datasets;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Records;

/// <summary>
/// The least and greatest value that a result could stand for, at 15 significant digits. They differ for "&lt;5" and
/// "&gt;500", which belong to a level only if both ends do.
/// </summary>
internal readonly record struct LabResult(decimal Least, decimal Greatest)
{
    /// <summary>The top of "&gt;500": beyond any limit, yet safe to multiply by a unit factor.</summary>
    public const decimal Unbounded = 1e18m;

    public bool IsExact => Least == Greatest;

    /// <summary>A number to rank by: the value, or the stated bound.</summary>
    public decimal Nominal => Greatest == Unbounded ? Least : Greatest;

    /// <summary>Null for NaN and for sizes that no laboratory reports, which could overflow a comparison.</summary>
    public static decimal? ToDecimal(double value) => Math.Abs(value) < 1e15 ? Figures.ToDecimal(value) : null;

    public static LabResult? Of(double value) => ToDecimal(value) is { } exact ? new LabResult(exact, exact) : null;

    public static LabResult? Parse(string text)
    {
        var digits = text.TrimStart('<', '>', '=', '≤', '≥', ' ');
        var sign = text[..^digits.Length].Replace(" ", "", StringComparison.Ordinal);
        if (ToDecimal(Column.ParseNumber(digits)) is not { } bound)
            return null;

        // Far below the 15th digit, so no other result or limit can lie between the bound and the end.
        var step = Math.Max(Math.Abs(bound), 1e-6m) * 1e-18m;
        return sign switch
        {
            "" or "=" => new LabResult(bound, bound),
            "<" when bound > 0 => new LabResult(0, bound - step),
            "<=" or "≤" or "=<" when bound >= 0 => new LabResult(0, bound),
            ">" => new LabResult(bound + step, Unbounded),
            ">=" or "≥" or "=>" => new LabResult(bound, Unbounded),
            _ => null,
        };
    }
}
