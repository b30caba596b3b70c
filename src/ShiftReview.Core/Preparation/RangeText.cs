using System.Text.RegularExpressions;
using ShiftReview.Core.Datasets;

namespace ShiftReview.Core.Preparation;

/// <summary>A normal range written in one cell: "3.5-5.0", "3,5 – 5,0 mmol/L", "-2 to 2", "&lt;40" or "≥60".</summary>
/// <param name="Low">The lower limit as it is spelt; empty when there is none.</param>
/// <param name="IsStrict">Written with a bare &lt; or &gt;.</param>
internal readonly partial record struct RangeText(string Low, string High, bool IsStrict)
{
    private const string Number = @"[-+]?(?:[0-9]+(?:[.,][0-9]+|[ '][0-9]{3}(?![0-9]))*|[.,][0-9]+)";
    private const string Unit = @"(?:\s*(?!/[0-9])[\p{L}%/×][^\s;,]*(?:\s?m2)?|\s+10[\^*eE][^\s;,]+)?";

    /// <summary>Null for anything else, such as "Negative" or a range for each sex.</summary>
    public static RangeText? Parse(string text)
    {
        if (text.Length is 0 or > 80)
            return null;

        var plain = Spaces().Replace(Dashes().Replace(text, "-"), " ").Trim(' ', '\'');
        if (plain is ['(' or '[', .. var inner, ')' or ']'])
            plain = inner.Trim();
        if (BothLimits().Match(plain) is { Success: true } both)
        {
            return new RangeText(both.Groups["low"].Value, both.Groups["high"].Value, IsStrict: false);
        }
        if (OneLimit().Match(plain) is not { Success: true } one)
            return null;

        var (limit, strict) = (one.Groups["limit"].Value, one.Groups["sign"].Value is "<" or ">");
        return one.Groups["upper"].Success ? new RangeText("", limit, strict) : new RangeText(limit, "", strict);
    }

    /// <summary>The decimal mark that a column's ranges prove; null when none does.</summary>
    public static DecimalMark? MarkShownBy(IEnumerable<RangeText> ranges)
    {
        var limits = ranges.SelectMany(range => new[] { range.Low, range.High }).Where(limit => limit.Length > 0).ToList();
        var (point, comma) = (
            limits.TrueForAll(limit => Fits(limit, DecimalMark.Point)),
            limits.TrueForAll(limit => Fits(limit, DecimalMark.Comma))
        );
        return point == comma ? null
            : point ? DecimalMark.Point
            : DecimalMark.Comma;
    }

    /// <summary>Whether it is a comma before three digits, which may be decimals or thousands.</summary>
    public static bool IsAmbiguous(string limit) =>
        limit.Contains(',') && Fits(limit, DecimalMark.Point) && Fits(limit, DecimalMark.Comma);

    /// <param name="mark">Decides only where the spelling allows both.</param>
    /// <returns>NaN for an absent limit.</returns>
    public static double ToNumber(string limit, DecimalMark mark)
    {
        if (!Fits(limit, mark))
            mark = mark == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point;
        if (!Fits(limit, mark))
            return double.NaN;

        var separator = mark == DecimalMark.Point ? '.' : ',';
        return Column.ParseNumber(
            string.Concat(limit.Where(each => char.IsAsciiDigit(each) || each == '-' || each == separator)).Replace(',', '.')
        );
    }

    private static bool Fits(string limit, DecimalMark mark) =>
        (mark == DecimalMark.Point ? WithPoint() : WithComma()).IsMatch(limit);

    [GeneratedRegex(@"^[-+]?([0-9]*|[1-9][0-9]{0,2}([, '][0-9]{3})+)(\.[0-9]+)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^[-+]?([0-9]*|[1-9][0-9]{0,2}([. '][0-9]{3})+)(,[0-9]+)?$")]
    private static partial Regex WithComma();

    [GeneratedRegex("[\u2010-\u2015\u2212]")]
    private static partial Regex Dashes();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(
        $@"^(?:>=?|≥)? ?(?<low>{Number})(?: ?%)? ?(?:-|to|bis|à|~|\.{{2,3}}) ?(?:<=?|≤)? ?(?<high>{Number}){Unit}$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex BothLimits();

    [GeneratedRegex(
        $@"^(?<sign>(?<upper><=|=<|< ?or ?=|</=|<|≤|up to|less than|below|max\.?)|>=|=>|> ?or ?=|>/=|>|≥|greater than|more than|above|min\.?) ?(?<limit>{Number}){Unit}$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex OneLimit();
}
