using ShiftReview.Core.Datasets;

namespace ShiftReview.Core.Preparation;

/// <summary>Makes columns from columns. The work is done on dictionaries, and no result keeps a value that none of its rows has.</summary>
internal static class ColumnOperations
{
    /// <summary>The same values under another name, sharing their memory.</summary>
    public static Column Named(this Column column, string name) =>
        With(column, name, column.Label.Length > 0 ? column.Label : column.Name, column.Codes);

    public static Column MapTexts(this Column column, string name, Func<string, string> map) =>
        Expand(Column.FromTexts(name, column.Texts.Select(map)), [(column, column.Codes.Length)]);

    public static Column MapNumbers(this Column column, string name, Func<string, double> map) =>
        Expand(Column.FromNumbers(name, column.Texts.Select(map)), [(column, column.Codes.Length)]);

    public static Column Constant(string name, string text, int rows) =>
        new Column(name, "", new CodeArray(rows, 1), [""]).MapTexts(name, _ => rows == 0 ? "" : text);

    /// <summary>One column below another. A part that has no column is blank.</summary>
    public static Column Stack(string name, IReadOnlyList<(Column? Column, int Rows)> parts)
    {
        var columns = parts.Select(part => part.Column).OfType<Column>().ToList();
        var label = columns.Select(column => column.Label).FirstOrDefault("");
        var kinds = columns.Where(column => column.CodeCount > 1).Select(column => column.Kind).Distinct().ToList();
        var entries = kinds is [ColumnKind.Number]
            ? Column.FromNumbers(name, columns.SelectMany(column => column.Numbers), label)
            : Column.FromTexts(
                name,
                columns.SelectMany(column => column.Texts),
                label,
                kinds is [var only] ? only : ColumnKind.Text
            );
        return Expand(entries, parts);
    }

    /// <summary>The given rows, in the given order.</summary>
    public static Column Pick(this Column column, int[] rows)
    {
        var (codes, renumbered) = (new CodeArray(rows.Length, column.CodeCount), new int[column.CodeCount]);
        List<int> kept = [0];
        for (var i = 0; i < rows.Length; i++)
        {
            var code = column.Codes[rows[i]];
            if (code != 0 && renumbered[code] == 0)
            {
                renumbered[code] = kept.Count;
                kept.Add(code);
            }

            codes[i] = renumbered[code];
        }

        return column.Kind == ColumnKind.Number
            ? new Column(column.Name, column.Label, codes, kept.Select(code => column.Numbers[code]).ToArray())
            : new Column(column.Name, column.Label, codes, [.. kept.Select(code => column.Texts[code])], column.Kind);
    }

    /// <summary>A value for each pair that occurs in two columns, worked out once.</summary>
    public static Column Combine(string name, Column first, Column second, Func<string, string, string> join)
    {
        var known = new Dictionary<(int, int), string>();
        return Column.FromTexts(name, Enumerable.Range(0, first.Codes.Length).Select(Joined), first.Name);

        string Joined(int row)
        {
            var pair = (first.Codes[row], second.Codes[row]);
            return known.TryGetValue(pair, out var text) ? text : known[pair] = join(first.Text(row), second.Text(row));
        }
    }

    public static int BlankCount(this Column column) =>
        Enumerable.Range(0, column.Codes.Length).Count(row => column.Codes[row] == 0);

    /// <summary>The values of <paramref name="key"/> that occur beside more than one value of <paramref name="other"/>. Blanks are ignored.</summary>
    public static HashSet<string> VaryingIn(this Column key, Column other)
    {
        var seen = new int[key.CodeCount];
        for (var row = 0; row < key.Codes.Length; row++)
        {
            var (code, beside) = (key.Codes[row], other.Codes[row]);
            if (beside != 0)
                seen[code] = seen[code] == 0 || seen[code] == beside ? beside : -1;
        }

        return [.. key.Texts.Where((_, code) => code > 0 && seen[code] < 0)];
    }

    /// <param name="entries">A row for each dictionary entry of each part, holding its new value.</param>
    private static Column Expand(Column entries, IReadOnlyList<(Column? Column, int Rows)> parts)
    {
        var codes = new CodeArray(parts.Sum(part => part.Rows), entries.CodeCount);
        var (start, entry) = (0, 0);
        foreach (var (column, rows) in parts)
        {
            column?.Codes.MapInto(codes, start, [.. Enumerable.Range(entry, column.CodeCount).Select(row => entries.Codes[row])]);
            (start, entry) = (start + rows, entry + (column?.CodeCount ?? 0));
        }

        return With(entries, entries.Name, entries.Label, codes);
    }

    private static Column With(Column values, string name, string label, CodeArray codes) =>
        values.Kind == ColumnKind.Number
            ? new Column(name, label, codes, values.Numbers)
            : new Column(name, label, codes, values.Texts, values.Kind);
}
