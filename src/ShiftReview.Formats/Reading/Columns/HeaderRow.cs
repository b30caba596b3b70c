using ShiftReview.Core.Datasets;

namespace ShiftReview.Formats.Reading.Columns;

/// <summary>Tells the header of a sheet or text file from the titles and notes above it.</summary>
internal static class HeaderRow
{
    /// <summary>How many rows are looked at.</summary>
    public const int Sample = 200;

    /// <summary>The first row that is as wide and about as full as the table's usual row; -1 if all are blank.</summary>
    public static int Find(List<string[]> rows)
    {
        var table = rows.FindAll(row => Filled(row) > 1);
        if (table.Count == 0)
            return rows.FindIndex(row => Filled(row) > 0);

        var (reach, filled) = (Median(table, Reach), Median(table, Filled));
        var header = rows.FindIndex(row => Reach(row) >= reach && Filled(row) >= Math.Max(2, filled - 1));

        // Data may have more cells than the header has names: row names, or notes in a column without one.
        var above = header > 0 && HasNumbers(rows[header]) ? rows.FindLastIndex(header - 1, row => Filled(row) > 0) : -1;
        if (above >= 0 && 2 * Filled(rows[above]) > filled && !HasNumbers(rows[above]))
            return above;
        return header >= 0 ? header : rows.IndexOf(table[0]);
    }

    /// <summary>
    /// The row of names, and the header's last row. They are the row found, unless it and the next are a pair of names
    /// and labels, in either order, as data capture systems export them.
    /// </summary>
    public static (int Names, int Last) Extent(List<string[]> rows, int found)
    {
        if (found + 1 == rows.Count || HasNumbers(rows[found + 1]))
            return (found, found);

        var (upper, lower) = (rows[found], rows[found + 1]);
        if (!upper.Zip(lower).Any(pair => NamesIds(pair.First) && NamesIds(pair.Second)))
            return (found, found);
        return (Phrases(lower) < Phrases(upper) ? found + 1 : found, found + 1);

        static int Phrases(string[] row) => row.Count(cell => cell.Contains(' '));

        // "Patient 1" is an id, and not a name for ids.
        static bool NamesIds(string cell) =>
            !cell.Any(char.IsAsciiDigit)
            && (ColumnHints.IsIdentifier(cell) || cell.Contains("Subject Identifier", StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>A row that reaches no further than this has only the first of three or more columns filled.</summary>
    public static int NoteReach(string[] header) => Filled(header) > 2 ? Array.FindIndex(header, name => name.Length > 0) + 1 : 0;

    /// <summary>Whether such a row's one cell is a note, and not the identifier of a record that is otherwise empty.</summary>
    public static bool IsNote(string cell) => cell.Any(char.IsWhiteSpace) || !cell.Any(char.IsAsciiDigit);

    public static int Filled(string[] row) => row.Count(cell => cell.Length > 0);

    /// <summary>The number of cells up to the last that holds something.</summary>
    public static int Reach(string[] row) => Array.FindLastIndex(row, cell => cell.Length > 0) + 1;

    public static bool HasNumbers(string[] row) =>
        row.Any(cell => cell.Length > 0 && char.IsAsciiDigit(cell[0]) && !cell.Any(char.IsLetter));

    private static int Median(List<string[]> rows, Func<string[], int> measure)
    {
        var sizes = rows.ConvertAll(row => measure(row));
        sizes.Sort();
        return sizes[sizes.Count / 2];
    }
}
