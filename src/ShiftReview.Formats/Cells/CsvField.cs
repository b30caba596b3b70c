using System.Buffers;

namespace ShiftReview.Formats.Cells;

internal static class CsvField
{
    private static readonly SearchValues<char> Special = SearchValues.Create(",\"\r\n");

    /// <summary>The text unchanged, quoted only where CSV needs it. For files that programs read.</summary>
    public static string Exact(string text) =>
        text.AsSpan().ContainsAny(Special) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
