using ShiftReview.Core.Datasets;

namespace ShiftReview.Core.Comparison.Independent;

/// <summary>A row of the other program's file.</summary>
/// <param name="Index">Counted from 0.</param>
internal sealed record TheirRow(int Index, IReadOnlyDictionary<CountField, Column> Columns)
{
    public string this[CountField field] => Columns.TryGetValue(field, out var column) ? column.Text(Index) : "";

    /// <summary>A program may keep counts and statistics in one column, whichever of the two it was taken for.</summary>
    public string Figure(bool isCount) =>
        (isCount ? Given(CountField.N) ?? Given(CountField.Value) : Given(CountField.Value) ?? Given(CountField.N)) ?? "";

    /// <summary>With the denominator and percentage, from the count's own text or from their columns.</summary>
    public WrittenCount Count
    {
        get
        {
            var count = WrittenCount.Parse(Figure(isCount: true));
            return count with
            {
                Denominator = Given(CountField.Denominator) ?? count.Denominator,
                Percent = Given(CountField.Percent) ?? count.Percent,
            };
        }
    }

    public bool IsZero => this[CountField.Subjects].Length == 0 && (Count.N.Length == 0 || WrittenCount.Whole(Count.N) == 0);

    /// <summary>Separated by commas, semicolons or bars, or failing those by spaces.</summary>
    public string[] Subjects(Func<string, bool> isKnown)
    {
        var text = this[CountField.Subjects];
        var listed = text.Split([',', ';', '|', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return listed.Length == 1 && !isKnown(listed[0]) ? text.Split(' ', StringSplitOptions.RemoveEmptyEntries) : listed;
    }

    private string? Given(CountField field) => this[field] is not ("" or "." or "NA" or "NaN" or "-") and var text ? text : null;
}
