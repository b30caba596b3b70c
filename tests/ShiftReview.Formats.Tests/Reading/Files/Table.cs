using System.Globalization;
using System.Text;

namespace ShiftReview.Formats.Tests.Reading.Files;

/// <summary>Records to save in each format. A cell is a string, a double, a <see cref="DateOnly"/> or null.</summary>
internal sealed record Table(string[] Names, object?[][] Rows)
{
    /// <summary>Leading zeros, sodium, accents, a separator inside a value, thousands, and results that equal their limits.</summary>
    public static Table Study { get; } = MakeStudy();

    /// <summary>What `convert` should write.</summary>
    public string Csv => Text(',');

    public bool Holds<T>(int column) => Array.Exists(Rows, row => row[column] is T);

    public int Width(int column) =>
        Holds<string>(column) ? Rows.Max(row => Encoding.UTF8.GetByteCount(row[column] as string ?? "")) + 25 : 8;

    public static double? SasNumber(object? cell) =>
        cell is DateOnly date ? date.DayNumber - new DateOnly(1960, 1, 1).DayNumber : (double?)cell;

    public string Text(
        char separator,
        string dates = "yyyy-MM-dd",
        Func<double, string>? numbers = null,
        string missing = "",
        bool quoteText = false
    )
    {
        return string.Concat(Rows.Prepend([.. Names]).Select(row => string.Join(separator, row.Select(Cell)) + "\n"));

        string Cell(object? cell)
        {
            var text = cell switch
            {
                null => missing,
                DateOnly date => date.ToString(dates, CultureInfo.InvariantCulture),
                double number => numbers?.Invoke(number) ?? number.ToString(CultureInfo.InvariantCulture),
                _ => (string)cell,
            };
            return text.Contains(separator, StringComparison.Ordinal) || (quoteText && cell is string) ? $"\"{text}\"" : text;
        }
    }

    private static Table MakeStudy()
    {
        (string Code, string Name, double Low, double High)[] tests =
        [
            ("NA", "Sodium (mmol/L)", 135, 145),
            ("CK", "Créatine kinase, total (µkat/L)", 0.5, 3.6),
            ("NEUT", "Neutrophils (/µL)", 1500, 7700.5),
        ];
        var rows =
            from subject in Enumerable.Range(1, 6)
            from test in tests
            from visit in Enumerable.Range(0, 3)
            let values = new double?[] { test.Low - 0.25, test.Low, test.High, test.High + 1, null }
            select new object?[]
            {
                $"00{subject}",
                subject % 2 == 0 ? "Active" : "Placebo",
                test.Code,
                test.Name,
                visit == 0 ? "Baseline" : $"Week {2 * visit}",
                2.0 * visit,
                new DateOnly(2025, 1, 4 + subject).AddDays(14 * visit),
                visit == 0 ? "Y" : null,
                values[((subject * (visit + 1)) + test.Code.Length + visit) % values.Length],
                test.Low,
                test.High,
            };
        return new Table(
            ["USUBJID", "TRTA", "PARAMCD", "PARAM", "AVISIT", "AVISITN", "ADT", "ABLFL", "AVAL", "ANRLO", "ANRHI"],
            [.. rows]
        );
    }
}
