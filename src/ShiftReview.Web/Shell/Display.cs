using System.Globalization;
using ShiftReview.Core.Text;

namespace ShiftReview.Web.Shell;

/// <summary>How pages write times, sizes and lists.</summary>
internal static class Display
{
    public static string Time(DateTimeOffset time) =>
        time.UtcDateTime.ToString("d MMM yyyy, HH:mm 'UTC'", CultureInfo.InvariantCulture);

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Bytes(long length) =>
        length switch
        {
            < 1000 => Names.Count(length, "byte"),
            < 1_000_000 => $"{Figures.Fixed(length / 1e3, 0)} kB",
            < 1_000_000_000 => $"{Figures.Fixed(length / 1e6, 1)} MB",
            _ => $"{Figures.Fixed(length / 1e9, 2)} GB",
        };

    /// <summary>The parts that are not empty, with dots between.</summary>
    public static string Line(params IEnumerable<string?> parts) =>
        string.Join(" · ", parts.Where(part => !string.IsNullOrEmpty(part)));

    /// <summary>The value of aria-current; null leaves the attribute out.</summary>
    public static string? Current(bool isCurrent) => isCurrent ? "true" : null;

    /// <summary>Whether every word of a search is in one of the texts.</summary>
    public static bool Matches(string search, params string?[] texts) =>
        search
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .All(word => texts.Any(text => text?.Contains(word, StringComparison.OrdinalIgnoreCase) == true));
}
