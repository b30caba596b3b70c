using System.Buffers;
using System.Globalization;
using System.Text;

namespace ShiftReview.Formats.Demo;

/// <summary>Writes UTF-8 CSV with a header row, ISO dates and empty fields for missing values.</summary>
internal sealed class CsvRowWriter : RowWriter
{
    private const int LongestNumber = 32;
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    private bool rowStarted;

    public CsvRowWriter(Stream stream, IReadOnlyList<Variable> variables)
        : base(stream)
    {
        foreach (var variable in variables)
            Text(variable.Name);
        EndRow();
    }

    public override void Text(string? value)
    {
        StartField();
        if (string.IsNullOrEmpty(value))
            return;

        if (value.AsSpan().ContainsAny(NeedQuotes))
            value = $"\"{value.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        Advance(Encoding.UTF8.GetBytes(value, Room(value.Length * 3)));
    }

    public override void Number(double? value)
    {
        StartField();
        if (value is not { } number)
            return;

        int size;
        if (number == (int)number)
            ((int)number).TryFormat(Room(LongestNumber), out size, default, CultureInfo.InvariantCulture);
        else
            number.TryFormat(Room(LongestNumber), out size, default, CultureInfo.InvariantCulture);
        Advance(size);
    }

    public override void Date(DateOnly? value)
    {
        StartField();
        if (value is not { } date)
            return;

        date.TryFormat(Room(LongestNumber), out var size, "O", CultureInfo.InvariantCulture);
        Advance(size);
    }

    public override void EndRow()
    {
        Take(1)[0] = (byte)'\n';
        rowStarted = false;
    }

    private void StartField()
    {
        if (rowStarted)
            Take(1)[0] = (byte)',';
        rowStarted = true;
    }
}
