using System.Text.RegularExpressions;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Summaries;

/// <summary>The values found in a column, in display order. Spellings of one word, or of one number, are one value.</summary>
internal sealed partial class ColumnValues
{
    public const int Blank = -1;

    /// <param name="twin">A numeric column that orders it, such as AGEGR1N.</param>
    /// <param name="rank">Orders it in place of a twin.</param>
    public ColumnValues(Column column, Column? twin = null, Func<string, double>? rank = null)
    {
        var spellings = new DistinctValues(column);
        var lowest = spellings.LowestOf(twin);
        var found = Enumerable
            .Range(1, spellings.Names.Count - 1)
            .GroupBy(place => RowFilter.MatchKey(spellings.Names[place]))
            .Select(same =>
                (
                    Name: NameOf(same.Key, same.Select(place => spellings.Names[place]).Min(StringComparer.Ordinal)!),
                    Rank: same.Min(place => rank?.Invoke(spellings.Names[place]) ?? lowest[place]),
                    Places: same
                )
            )
            .ToList();
        var banded = found.Exists(value => value.Name is ['<' or '>' or '≤' or '≥', ..]);
        var ordered = found
            .OrderBy(value => value.Rank)
            .ThenBy(value => Size(value.Name, banded))
            .ThenBy(value => value.Name, NaturalOrder.Instance)
            .ToList();

        var valueOfPlace = new int[spellings.Names.Count];
        valueOfPlace[0] = Blank;
        foreach (var (index, value) in ordered.Index())
        {
            foreach (var place in value.Places)
                valueOfPlace[place] = index;
        }

        Names = [.. ordered.Select(value => value.Name)];
        Of = new Coded<int>(column.Codes, Array.ConvertAll(spellings.Of.Values, place => valueOfPlace[place]));
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>Each row's place in <see cref="Names"/>, or <see cref="Blank"/>.</summary>
    public Coded<int> Of { get; }

    /// <summary>"4.0" is shown as 4, as a SAS file would give it.</summary>
    private static string NameOf(string key, string text) =>
        text.Contains('.', StringComparison.Ordinal) && !double.IsNaN(Column.ParseNumber(text)) ? key : text;

    /// <summary>Puts numbers in order of size, and bands too: "&lt;65", "65-80", "&gt;80".</summary>
    private static (double Number, int Side) Size(string name, bool banded)
    {
        var number = Column.ParseNumber(banded ? FirstNumber().Match(name).Value : name);
        return (
            double.IsNaN(number) ? double.PositiveInfinity : number,
            name[0] switch
            {
                '<' or '≤' => -1,
                '>' or '≥' => 1,
                _ => 0,
            }
        );
    }

    [GeneratedRegex(@"-?[0-9]+(\.[0-9]+)?")]
    private static partial Regex FirstNumber();
}
