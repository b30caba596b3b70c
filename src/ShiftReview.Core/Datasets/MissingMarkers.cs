namespace ShiftReview.Core.Datasets;

/// <summary>The words that programs write for a missing value.</summary>
internal static class MissingMarkers
{
    public static bool IsMarker(string text) =>
        text.Length <= 4 && (IsCertain(text) || IsNotAvailable(text) || text is ['.', '_' or (>= 'A' and <= 'Z')]);

    public static int Count(string[] texts) => Array.FindAll(texts, IsMarker).Length;

    /// <summary>The dictionary with its markers emptied.</summary>
    /// <param name="holdsQuantities">Whether it is a column of numbers or dates, where no marker can be a value.</param>
    /// <param name="fileWritesNA">Whether the file writes NA for a missing number.</param>
    public static string[] Remove(Column column, string[] texts, bool holdsQuantities, bool fileWritesNA)
    {
        if (!Array.Exists(texts, IsMarker))
            return texts;

        var isCode =
            ColumnHints.IsTestCode(column.Name)
            || ColumnHints.IsPlace(column.Name)
            || Array.Exists(texts, text => text is "K" or "CL" or "Cl");
        var isFlag =
            ColumnHints.IsFlag(column.Name) || Array.TrueForAll(texts, text => text is "" or "Y" or "N" || IsMarker(text));
        var all = !isCode && (holdsQuantities || isFlag || (fileWritesNA && !HasEmptyCells(column)));
        return Array.ConvertAll(texts, text => IsCertain(text) || (all && IsMarker(text)) ? "" : text);
    }

    private static bool IsCertain(string text) =>
        text is "." or "#N/A" or "NaN" or "nan" or "NaT" or "NULL" or "null" or "<NA>" or @"\N";

    private static bool IsNotAvailable(string text) => text is "NA" or "na" or "N/A" or "n/a" or "N.A." or "n.a.";

    private static bool HasEmptyCells(Column column)
    {
        for (var row = 0; row < column.Codes.Length; row++)
        {
            if (column.Codes[row] == 0)
                return true;
        }

        return false;
    }
}
