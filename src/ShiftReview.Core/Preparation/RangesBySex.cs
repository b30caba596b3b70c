using System.Text.RegularExpressions;

namespace ShiftReview.Core.Preparation;

/// <summary>A range for each sex in one cell: "M: 13-17; F: 12-15" or "13-17 (M), 12-15 (F)".</summary>
/// <param name="Male">A text that <see cref="RangeText"/> reads.</param>
internal readonly partial record struct RangesBySex(string Male, string Female)
{
    private const string Sex = @"(?<sex>\b(?:m|males?|men|f|w|females?|women)(?!\p{L})|[♂♀])";
    private const string Between = @"\s*[;,/|]?\s*";

    public static RangesBySex? Parse(string text)
    {
        if (text.Length > 120 || Pair().Match(text) is not { Success: true } match)
            return null;

        var (sexes, ranges) = (match.Groups["sex"].Captures, match.Groups["range"].Captures);
        if (IsMale(sexes[0].Value) == IsMale(sexes[1].Value) || ranges.Any(range => RangeText.Parse(range.Value) is null))
            return null;
        return IsMale(sexes[0].Value) == true ? new(ranges[0].Value, ranges[1].Value) : new(ranges[1].Value, ranges[0].Value);
    }

    /// <summary>Null when the sex is blank or in a code, such as 1, that could mean either.</summary>
    public string? For(string sex) =>
        IsMale(sex) switch
        {
            true => Male,
            false => Female,
            null => null,
        };

    private static bool? IsMale(string sex) =>
        sex.ToUpperInvariant() switch
        {
            "M" or "MALE" or "MALES" or "MEN" or "♂" => true,
            "F" or "W" or "FEMALE" or "FEMALES" or "WOMEN" or "♀" => false,
            _ => null,
        };

    [GeneratedRegex(
        $@"^(?:{Sex}\s*[:=]?\s*(?<range>.+?){Between}{Sex}\s*[:=]?\s*(?<range>.+)|(?<range>.+?)\s*\({Sex}\){Between}(?<range>.+?)\s*\({Sex}\))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pair();
}
