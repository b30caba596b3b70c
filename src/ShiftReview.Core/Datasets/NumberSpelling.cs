using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace ShiftReview.Core.Datasets;

/// <summary>Numbers, limits ("&lt;0,5") and ranges ("3,5-5,0") as they are written around the world. The first convention is the decimal point.</summary>
internal static partial class NumberSpelling
{
    private const string Unit = @"\s*%|\s+[^\s/]*/\p{L}[^\s*]*";
    private const string Flag = @"\s*(?:\*{1,2}|[↑↓]{1,2}|[(\[]?(?:HH?|LL?|High|Low|HIGH|LOW)[)\]]?\*?)";
    private const string Digits =
        @"[-+\u2212\u2013]?(?:[0-9]+(?:[.,'\u2019 \u00A0\u2009\u202F][0-9]+)*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?";

    /// <param name="pointsMayGroup">Whether 1.234 can be over a thousand. It cannot where some other program has formatted the number.</param>
    public static Readings Read(Column column, bool pointsMayGroup)
    {
        var texts = column.Texts;
        var readings = new Reading[texts.Length];
        if (!ColumnHints.IsIdentifier(column.Name))
        {
            for (var code = 1; code < texts.Length; code++)
                readings[code] = Read(texts[code], pointsMayGroup);
        }

        return new Readings(
            texts,
            readings,
            text => text.Contains(',', StringComparison.Ordinal) ? Conventions.None : Conventions.First,
            openPerProof: 4
        );
    }

    /// <summary>The parts of a result that has its unit or flag in the same cell, as "4.1 mmol/L" and "62 H" have; null for any other text.</summary>
    public static (string Result, string Unit, bool IsFlagged)? Annotation(string text) =>
        text is { Length: > 1 and <= 60 }
        && !char.IsAsciiDigit(text[^1])
        && Annotated().Match(text) is { Success: true, Groups: var parts }
            ? (parts["result"].Value, parts["unit"].Value.Trim(), parts["flag"].Success)
            : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Reading Read(string text, bool pointsMayGroup)
    {
        var (points, point, digits) = (0, 0, 0);
        var start = text is ['-' or '+', ..] ? 1 : 0;
        for (var at = start; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at]))
                digits++;
            else if (text[at] == '.')
                (points, point) = (points + 1, at);
        }

        // Nearly every value is plain, or plainly not a number, and is settled without a pattern.
        if (digits == 0 || char.IsLetter(text[0]) || text.Length > 60 || text.AsSpan().Count('-') > 3)
            return default;
        if (start + digits == text.Length)
            return new Reading(text);
        if (start + digits + 1 == text.Length && points == 1)
        {
            var couldGroup = text.Length - point == 4 && point - start is >= 1 and <= 3 && text[start] != '0';
            return new Reading(
                text,
                !couldGroup ? null
                    : pointsMayGroup ? text.Remove(point, 1)
                    : text
            );
        }

        return text is [_, _, _, _, '-', _, _, '-', ..] ? default : ReadSpelled(text, pointsMayGroup);
    }

    private static Reading ReadSpelled(string text, bool pointsMayGroup)
    {
        if (Expression().Match(text) is not { Success: true } match)
            return default;

        var (withPoint, withComma) = (Rewrite(match, '.'), Rewrite(match, ','));
        return pointsMayGroup || withPoint is null || withComma is null || text.Contains(',', StringComparison.Ordinal)
            ? new Reading(withPoint, withComma)
            : new Reading(withPoint);
    }

    private static string? Rewrite(Match match, char mark)
    {
        var text = match.Value;
        foreach (var number in match.Groups["number"].Captures.Reverse())
        {
            if (Standard(number.Value, mark) is not { } standard)
                return null;
            text = text[..number.Index] + standard + text[(number.Index + number.Length)..];
        }

        return text;
    }

    private static string? Standard(string number, char mark)
    {
        var sign =
            number[0] is '-' or '\u2212' or '\u2013' ? "-"
            : number[0] == '+' ? "+"
            : "";
        var exponent = number.AsSpan().IndexOfAny('e', 'E') is >= 0 and var at ? number[at..] : "";
        var parts = number[sign.Length..^exponent.Length].Split(mark);
        if (parts.Length > 2 || (parts.Length == 2 && !parts[1].All(char.IsAsciiDigit)))
            return null;

        var whole = parts[0];
        if (!whole.All(char.IsAsciiDigit) && (exponent.Length > 0 || !Grouped().IsMatch(whole)))
            return null;
        return $"{sign}{string.Concat(whole.Where(char.IsAsciiDigit))}{(parts.Length == 2 ? "." + parts[1] : "")}{exponent}";
    }

    [GeneratedRegex(
        $@"^[(\[]?(?:[<>]=?|[≤≥=])?\s*(?<number>{Digits})(?:\s*(?:[-–—]|to)\s*(?<number>{Digits}))?[)\]]?(?:{Unit})?(?:{Flag})?$"
    )]
    private static partial Regex Expression();

    [GeneratedRegex($@"^(?<result>(?:[<>]=?|[≤≥])?\s*{Digits})(?<unit>{Unit})?(?<flag>{Flag})?$")]
    private static partial Regex Annotated();

    /// <summary>Thousands, or the lakhs and crores of India.</summary>
    [GeneratedRegex(@"^[1-9][0-9]{0,2}([^0-9])[0-9]{3}(?:\1[0-9]{3})*$|^[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}$")]
    private static partial Regex Grouped();
}
