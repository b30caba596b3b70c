using System.Globalization;

namespace ShiftReview.Core.Datasets;

/// <summary>The date part of a spelling: 05JAN2025, 5 January 2025, 2025/1/5, 5.1.25, UN-JAN-2025.</summary>
internal static class CalendarDate
{
    /// <summary>A two-digit year below this is in the 2000s, as in SAS.</summary>
    private const int CenturyPivot = 40;

    // English, German, French, Spanish, Italian, Portuguese and Dutch. A word may be cut to three letters or more.
    private static readonly string[][] Months = Array.ConvertAll<string, string[]>(
        [
            "january januar jänner janvier enero gennaio janeiro januari",
            "february februar février fevrier febrero febbraio fevereiro februari",
            "march märz mrz mars marzo março maart mrt",
            "april avril abril aprile",
            "may mai mayo maggio maio mei",
            "june juni juin junio giugno junho",
            "july juli juillet julio luglio julho",
            "august août aout agosto augustus",
            "september septembre septiembre settembre setembro",
            "october oktober octobre octubre ottobre outubro",
            "november novembre noviembre novembro",
            "december dezember décembre diciembre dicembre dezembro",
        ],
        names => names.Split(' ')
    );

    private static readonly string[] Fillers =
    [
        "st",
        "nd",
        "rd",
        "th",
        "de",
        "年",
        "月",
        "日",
        "년",
        "월",
        "일",
        "mon",
        "tue",
        "wed",
        "thu",
        "fri",
        "sat",
        "sun",
        "monday",
        "tuesday",
        "wednesday",
        "thursday",
        "friday",
        "saturday",
        "sunday",
    ];

    private static readonly string[] Unknowns = ["un", "unk", "uk", "xx", "xxx", "00"];

    /// <param name="yearFirst">Whether three short numbers start with the year.</param>
    public static Reading Read(string text, bool yearFirst) =>
        Words(text) switch
        {
            [{ Length: 4 } year, var month, var day] when IsNumber(year) => new Reading(Iso(year, month, day)),
            [var month, var day, var year] when IsMonthName(month) && IsNumber(day) => new Reading(Iso(year, month, day)),
            [var day, var month, var year] when !IsNumber(month) => new Reading(Iso(year, month, day)),
            [var year, var month, var day] when yearFirst => new Reading(Iso(year, month, day)),
            [var first, var second, var year] => new Reading(Iso(year, second, first), Iso(year, first, second)),
            [var month, { Length: 4 } year] when IsMonthName(month) || (month.Length == 2 && text[2] == '/') => new Reading(
                Iso(year, month, "un")
            ),
            [{ Length: 4 } year, var month] when IsMonthName(month) || text[4] == '/' => new Reading(Iso(year, month, "un")),
            _ => default,
        };

    /// <summary>In 25-01-05, 25-02-28, ... the part that hardly moves is the year, although each could be a day first.</summary>
    public static bool HasShortYearsFirst(string[] texts)
    {
        var (firsts, lasts) = (new HashSet<string>(), new HashSet<string>());
        foreach (var text in texts)
        {
            if (text.Length == 0 || MissingMarkers.IsMarker(text))
                continue;
            if (text is not ([_, _, '-' or '/', _, _, '-' or '/', _, _] or [_, _, '-' or '/', _, _, '-' or '/', _, _, ' ', ..]))
                return false;
            if (!Read(text[..8], yearFirst: true).Exists)
                return false;
            firsts.Add(text[..2]);
            lasts.Add(text[6..8]);
        }

        return lasts.Count > 2 * firsts.Count && lasts.Count > 4;
    }

    /// <summary>Up to four runs of digits or of letters, in lower case; none if there is anything else.</summary>
    private static List<string> Words(string text)
    {
        List<string> words = [];
        for (var at = 0; at < text.Length && words.Count < 4;)
        {
            var (start, digits) = (at, char.IsAsciiDigit(text[at]));
            while (at < text.Length && (digits ? char.IsAsciiDigit(text[at]) : char.IsLetter(text[at])))
                at++;
            if (at == start && !char.IsWhiteSpace(text[at]) && text[at] is not ('-' or '/' or '.' or ','))
                return [];

            var word = text[start..at].ToLowerInvariant();
            if (at == start)
                at++;
            else if (words.Count == 0 && word is ['u', 'n' or 'k', _, _, _])
                words.AddRange(word[..2], word[2..]);
            else if (digits || !Fillers.Contains(word))
                words.Add(word);
        }

        return words;
    }

    private static string? Iso(string yearText, string monthText, string dayText)
    {
        if (yearText.Length is not (2 or 4) || !IsNumber(yearText) || dayText.Length > 3)
            return null;

        var year =
            Number(yearText)
            + (
                yearText.Length == 4 ? 0
                : Number(yearText) < CenturyPivot ? 2000
                : 1900
            );
        if (year is < 1880 or > 2199)
            return null;
        if (Unknowns.Contains(monthText))
            return Unknowns.Contains(dayText) ? string.Create(CultureInfo.InvariantCulture, $"{year}") : null;

        var month = IsNumber(monthText)
            ? monthText.Length <= 2
                ? Number(monthText)
                : 0
            : MonthNumber(monthText);
        if (month is < 1 or > 12)
            return null;
        if (Unknowns.Contains(dayText))
            return string.Create(CultureInfo.InvariantCulture, $"{year}-{month:00}");

        var day = IsNumber(dayText) && dayText.Length <= 2 ? Number(dayText) : 0;
        return day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? string.Create(CultureInfo.InvariantCulture, $"{year}-{month:00}-{day:00}")
            : null;
    }

    private static bool IsNumber(string word) => char.IsAsciiDigit(word[0]);

    private static int Number(string word) => int.Parse(word, CultureInfo.InvariantCulture);

    private static bool IsMonthName(string word) => !IsNumber(word) && MonthNumber(word) > 0;

    /// <summary>From 1; 0 for a word that is no month.</summary>
    private static int MonthNumber(string word) =>
        word.Length < 3
            ? 0
            : Array.FindIndex(Months, names => Array.Exists(names, name => name.StartsWith(word, StringComparison.Ordinal))) + 1;
}
