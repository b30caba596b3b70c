using System.Globalization;

namespace ShiftReview.Core.Text;

/// <summary>The one place where numbers are rounded and written.</summary>
internal static class Figures
{
    /// <summary>Worked out from the two integers and rounded half away from zero; empty for a zero denominator.</summary>
    public static string Percent(int n, int denominator, int decimals) =>
        denominator == 0 ? "" : Fixed(100m * n / denominator, decimals);

    public static string Fixed(decimal value, int decimals) =>
        Math.Round(value, decimals, MidpointRounding.AwayFromZero).ToString($"F{decimals}", CultureInfo.InvariantCulture);

    public static string Fixed(double value, int decimals) =>
        ToDecimal(value) is { } exact ? Fixed(exact, decimals) : Plain(value);

    /// <summary>At most 15 significant digits, which hides the noise of binary fractions; empty for NaN.</summary>
    public static string Plain(double value) =>
        double.IsNaN(value) ? "" : (value + 0.0).ToString("G15", CultureInfo.InvariantCulture);

    public static string Plain(decimal value) => value.ToString("0.############################", CultureInfo.InvariantCulture);

    public static string Whole(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string PValue(double p) => p < 0.001 ? "<0.001" : Fixed(p, 3);

    /// <summary>The conversion rounds to 15 significant digits, the precision at which results are compared.</summary>
    public static decimal? ToDecimal(double value) => Math.Abs(value) < 1e24 ? (decimal)value : null;
}
