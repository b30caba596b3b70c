using System.Globalization;
using System.Text.RegularExpressions;

namespace ShiftReview.Core.Datasets;

/// <summary>Dates and times as people and programs write them, read into ISO 8601. The first convention puts the day before the month.</summary>
internal static partial class DateSpelling
{
    /// <summary>The readings of a column of dates or times; null for any other column.</summary>
    public static Readings? Read(Column column)
    {
        var texts = column.Texts;
        var values = texts.Length - 1 - MissingMarkers.Count(texts);
        if (values == 0 || ColumnHints.IsIdentifier(column.Name))
            return null;

        var named = ColumnHints.IsDate(column.Name);
        var timed = ColumnHints.IsTime(column.Name);
        var yearFirst = CalendarDate.HasShortYearsFirst(texts);
        var readings = new Reading[texts.Length];
        var (misses, yearsInFull) = (0, true);
        for (var code = 1; code < texts.Length; code++)
        {
            var text = texts[code];
            readings[code] = IsIso(text) ? new Reading(text) : Read(text, named, timed, yearFirst);
            if (readings[code].Exists)
                yearsInFull &= text.Contains((readings[code].First ?? readings[code].Second)![..4], StringComparison.Ordinal);
            else if (!MissingMarkers.IsMarker(text) && 2 * ++misses > values)
                return null;
        }

        // 1.2.10 or 01-02-03 may as well be a code, unless the name or every other value says otherwise.
        if (misses > 0 && !named && !yearsInFull)
            return null;

        // No country writes the month first with points.
        return new Readings(texts, readings, text => text.AsSpan(0, 3).Contains('.') ? Conventions.First : Conventions.None);
    }

    private static bool IsIso(string text) =>
        text is ['1' or '2', '8' or '9' or '0' or '1', _, _, '-', '0' or '1', _, ..]
        && char.IsAsciiDigit(text[2])
        && char.IsAsciiDigit(text[3])
        && char.IsAsciiDigit(text[6])
        && (
            text.Length == 7
            || (text[7] == '-' && (text.Length == 10 || (text.Length > 12 && text[10] == 'T' && text[12] != ':')))
        );

    private static Reading Read(string text, bool namedAsDate, bool namedAsTime, bool yearFirst)
    {
        if (text.Length is < 4 or > 60)
            return default;
        if (char.IsAsciiDigit(text[0]) && Column.ParseNumber(text) is var number && !double.IsNaN(number))
        {
            return namedAsDate ? new Reading(FromNumber(text, number)) : default;
        }

        var colon = text.IndexOf(':', StringComparison.Ordinal);
        if (colon < 0)
            return CalendarDate.Read(text, yearFirst);
        if (colon <= 2)
            return namedAsTime ? new Reading(Time(text)) : default;

        // SAS joins the time on with a colon; others use a space or a T.
        var hourStart = text.AsSpan(0, colon).LastIndexOfAnyExceptInRange('0', '9') + 1;
        var spaced =
            hourStart > 0
            && colon - hourStart <= 2
            && text[hourStart - 1] is ' ' or 'T'
            && !text.AsSpan(0, hourStart).EndsWith("OCT");
        var date = CalendarDate.Read(spaced ? text[..(hourStart - 1)] : text[..colon], yearFirst);
        if (!date.Exists || Time(text[(spaced ? hourStart : colon + 1)..]) is not { } time)
            return default;
        return new Reading(At(date.First, time), At(date.Second, time));
    }

    private static string? At(string? date, string time) => date is { Length: 10 } ? $"{date}T{time}" : date;

    /// <summary>A year, a date without separators, or a spreadsheet's day count, which as SAS's would lie after 2060.</summary>
    private static string? FromNumber(string text, double number)
    {
        if (text.Length == 4 && number is >= 1900 and < 2100)
            return text;
        if (text.Length == 8 && number is >= 1900_01_01 and < 2100_01_01)
        {
            return CalendarDate.Read($"{text[..4]}-{text[4..6]}-{text[6..]}", yearFirst: true).First;
        }

        if (number is < 36_526 or > 60_000)
            return null;

        var moment = DateTime.FromOADate(0).AddSeconds(Math.Round(number * Moment.SecondsPerDay));
        return moment.ToString(double.IsInteger(number) ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);
    }

    private static string? Time(string text)
    {
        if (Clock().Match(text) is not { Success: true, Groups: var parts })
            return null;

        var hour = int.Parse(parts["hour"].ValueSpan, CultureInfo.InvariantCulture);
        if (parts["half"].Success)
            hour = hour > 12 ? hour : (hour % 12) + (parts["half"].Value is "p" or "P" ? 12 : 0);
        return hour < 24
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"{hour:00}{parts["rest"].Value.Replace(',', '.')}{parts["zone"].Value}"
            )
            : null;
    }

    [GeneratedRegex(
        @"^(?<hour>[0-9]{1,2})(?<rest>:[0-5][0-9](?::[0-5][0-9](?:[.,][0-9]+)?)?)"
            + @"\s*(?:(?<half>[AaPp])\.?\s?[Mm]\.?)?\s*(?:(?<zone>Z|[-+][0-9:]{2,5})|[A-Z]{3,4})?$"
    )]
    private static partial Regex Clock();
}
