using ShiftReview.Core.Datasets;

namespace ShiftReview.Core.Records;

/// <summary>A column's values with letter case and runs of spaces ignored, so "WEEK 4" and "Week 4" are one visit.</summary>
internal sealed class DistinctValues
{
    private readonly Dictionary<string, int> places = [];

    public DistinctValues(Column? column)
    {
        var texts = column?.Texts ?? [""];
        List<string> names = [];
        var placeOfCode = new int[texts.Length];
        for (var code = 0; code < texts.Length; code++)
        {
            var key = Key(texts[code]);
            if (places.TryAdd(key, names.Count))
                names.Add(texts[code]);
            placeOfCode[code] = places[key];
        }

        if (column is not null && names.Count < texts.Length)
            PreferCommonSpellings(column, placeOfCode, names);
        Names = names;
        Of = new Coded<int>(column?.Codes, placeOfCode);
    }

    /// <summary>Place 0 is the missing value.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Each row's place in <see cref="Names"/>.</summary>
    public Coded<int> Of { get; }

    public static string Key(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();

    /// <returns>-1 when no row has it.</returns>
    public int PlaceOf(string name) => places.GetValueOrDefault(Key(name), -1);

    /// <summary>For each value, the lowest number that another column has beside it; infinity where it has none.</summary>
    public double[] LowestOf(Column? numbers)
    {
        var lowest = Enumerable.Repeat(double.PositiveInfinity, Names.Count).ToArray();
        var number = Coded.Numbers(numbers);
        for (var row = 0; row < (numbers?.Codes.Length ?? 0); row++)
        {
            if (number[row] < lowest[Of[row]])
                lowest[Of[row]] = number[row];
        }

        return lowest;
    }

    private static void PreferCommonSpellings(Column column, int[] placeOfCode, List<string> names)
    {
        var uses = new int[placeOfCode.Length];
        for (var row = 0; row < column.Codes.Length; row++)
            uses[column.Codes[row]]++;
        foreach (
            var code in Enumerable
                .Range(0, uses.Length)
                .OrderBy(code => uses[code])
                .ThenBy(code => column.Texts[code], StringComparer.Ordinal)
        )
        {
            names[placeOfCode[code]] = column.Texts[code];
        }
    }
}
