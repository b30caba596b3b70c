using System.Globalization;
using System.Text.RegularExpressions;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Comparison.Independent;

/// <summary>A percentage or statistic as another program wrote it: rounded, or as a bound such as "&lt;0.001".</summary>
internal readonly record struct WrittenNumber(decimal Value, char Bound)
{
    // Beyond this, two correct programs differ in their arithmetic.
    private const int MostDecimals = 8;

    public static WrittenNumber? Parse(string text)
    {
        var bound = text is ['<' or '>', ..] ? text[0] : '=';
        var digits = text.TrimStart('<', '>').TrimEnd('%', ' ');
        return decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? new WrittenNumber(value, bound)
            : null;
    }

    /// <summary>Whether it is our figure rounded half away from zero.</summary>
    /// <param name="usualDecimals">For a whole number, whose zeros may have been dropped: the decimals of the figures like it.</param>
    public bool Agrees(decimal ours, int usualDecimals)
    {
        if (Bound != '=')
            return Bound == '<' ? ours < Value : ours > Value;
        var decimals = Value.Scale > 0 ? Value.Scale : usualDecimals;
        return decimals >= MostDecimals
            ? Math.Abs(ours - Value) <= 1e-8m * Math.Max(1, Math.Abs(ours))
            : Math.Round(ours, decimals, MidpointRounding.AwayFromZero) == Value;
    }

    /// <summary>Our figure at the precision that it was compared at.</summary>
    public string Show(decimal ours, int usualDecimals) =>
        Figures.Fixed(ours, Math.Min(MostDecimals, Value.Scale > 0 ? Value.Scale : usualDecimals));
}

/// <summary>A count as tables print it: "4", "4 (44.4)", "4/9 (44.4%)".</summary>
internal sealed partial record WrittenCount(string N, string Denominator, string Percent)
{
    public static WrittenCount Parse(string text) =>
        Pattern().Match(text) is { Success: true } parts
            ? new(parts.Groups["n"].Value, parts.Groups["of"].Value, parts.Groups["percent"].Value.Replace(',', '.'))
            : new(text, "", "");

    /// <summary>Null unless it is a whole number. Commas may set thousands apart.</summary>
    public static decimal? Whole(string text) =>
        WrittenNumber.Parse(Thousands().IsMatch(text) ? text.Replace(",", "", StringComparison.Ordinal) : text)
            is { Bound: '=', Value: var value }
        && decimal.IsInteger(value)
        && !text.EndsWith('%')
            ? value
            : null;

    [GeneratedRegex(@"^(?<n>[\d,]+)\s*(/\s*(?<of>[\d,]+))?\s*([(\[]\s*(?<percent>[<>]?\s*[\d.,]*)-?\s*%?\s*[)\]])?$")]
    private static partial Regex Pattern();

    [GeneratedRegex(@"^\d{1,3}(,\d{3})+$")]
    private static partial Regex Thousands();
}
