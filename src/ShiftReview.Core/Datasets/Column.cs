using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Datasets;

/// <summary>What the file says that a column holds. Dates and times are kept as ISO 8601 text.</summary>
internal enum ColumnKind
{
    Text = 0,
    Number = 1,
    Date = 2,
    DateTime = 3,
    Time = 4,
}

/// <summary>
/// A dictionary-coded column, so that parsing and matching are done once per distinct value and not once per row.
/// Code 0 is missing; the other entries are distinct, trimmed and not empty.
/// </summary>
internal sealed class Column
{
    private string[]? texts;
    private double[]? numbers;
    private Moment[]? moments;
    private StrongBox<Ambiguity?>? ambiguity;
    private string? fileName;
    private string? header;

    /// <param name="texts">The dictionary; entry 0 is the empty string.</param>
    public Column(string name, string label, CodeArray codes, string[] texts, ColumnKind kind = ColumnKind.Text)
    {
        (Name, Label, Codes, Kind, CodeCount) = (name, label, codes, kind, texts.Length);
        this.texts = texts;
    }

    /// <param name="numbers">The dictionary; entry 0 is NaN.</param>
    public Column(string name, string label, CodeArray codes, double[] numbers)
    {
        (Name, Label, Codes, Kind, CodeCount) = (name, label, codes, ColumnKind.Number, numbers.Length);
        this.numbers = numbers;
    }

    public string Name { get; }

    /// <summary>What the user's file calls it, for messages and footnotes. A mapped column's <see cref="Name"/> is its CDISC one.</summary>
    public string Header => header ?? Name;

    public string Label { get; }

    public ColumnKind Kind { get; }

    public CodeArray Codes { get; }

    public int CodeCount { get; }

    /// <summary>Each code as text.</summary>
    public string[] Texts => texts ??= Array.ConvertAll(numbers!, Figures.Plain);

    /// <summary>Each code as a number; NaN where it is none.</summary>
    /// <exception cref="InputException">The decimal mark is ambiguous.</exception>
    public double[] Numbers => numbers ??= Array.ConvertAll(Standard(NumberReadings(), AmbiguityKind.DecimalMark), ParseNumber);

    /// <summary>Each code as a point in time; unknown where it is none.</summary>
    /// <exception cref="InputException">The order of day and month is ambiguous.</exception>
    public Moment[] Moments =>
        moments ??=
            Kind == ColumnKind.Number
                ? Array.ConvertAll(Numbers, Moment.FromSasNumber)
                : Array.ConvertAll(Standard(DateReadings(), AmbiguityKind.DateOrder), Moment.Parse);

    /// <summary>What the user must settle before <see cref="Numbers"/> or <see cref="Moments"/> can be used; usually null.</summary>
    public Ambiguity? Ambiguity =>
        (
            ambiguity ??= new(
                DateReadings() is { } dates
                    ? dates.Ambiguity(AmbiguityKind.DateOrder, Name)
                    : NumberReadings()?.Ambiguity(AmbiguityKind.DecimalMark, Name)
            )
        ).Value;

    public string Text(int row) => texts is null ? Figures.Plain(numbers![Codes[row]]) : texts[Codes[row]];

    public double Number(int row) => Numbers[Codes[row]];

    /// <summary>The same column, naming this file in its messages.</summary>
    public Column InFile(string name)
    {
        if (fileName == name)
            return this;

        var copy = (Column)MemberwiseClone();
        copy.fileName = name;
        return copy;
    }

    public Column WithHeader(string uploaded)
    {
        var copy = (Column)MemberwiseClone();
        copy.header = uploaded;
        return copy;
    }

    /// <summary>The column with each dictionary entry replaced. Entries that become equal are merged, and an empty one is missing.</summary>
    public Column Respell(string[] replacements)
    {
        if (replacements.AsSpan().SequenceEqual(Texts))
            return this;

        var (map, dictionary) = Encode(replacements, "");
        var codes = Codes;
        if (dictionary.Length < CodeCount)
        {
            codes = new CodeArray(Codes.Length, dictionary.Length);
            Codes.MapInto(codes, 0, [.. Enumerable.Range(0, CodeCount).Select(code => map[code])]);
        }

        return new Column(Name, Label, codes, dictionary, Kind) { fileName = fileName, header = header };
    }

    public static Column FromTexts(string name, IEnumerable<string?> values, string label = "", ColumnKind kind = ColumnKind.Text)
    {
        var (codes, dictionary) = Encode(values.Select(value => value?.Trim() ?? ""), "");
        return new Column(name, label, codes, dictionary, kind);
    }

    public static Column FromNumbers(string name, IEnumerable<double> values, string label = "")
    {
        var (codes, dictionary) = Encode(values, double.NaN);
        return new Column(name, label, codes, dictionary);
    }

    public static double ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : double.NaN;

    private Readings? NumberReadings() => Kind == ColumnKind.Text ? NumberSpelling.Read(this, pointsMayGroup: false) : null;

    private Readings? DateReadings() => Kind == ColumnKind.Number ? null : DateSpelling.Read(this);

    private string[] Standard(Readings? readings, AmbiguityKind kind) =>
        readings?.Ambiguity(kind, Name) is { } open
            ? throw open.Refusal(fileName)
            : readings?.Standard(Conventions.None) ?? Texts;

    private static (CodeArray Codes, T[] Dictionary) Encode<T>(IEnumerable<T> values, T missing)
        where T : notnull
    {
        var known = new Dictionary<T, int> { [missing] = 0 };
        List<T> dictionary = [missing];
        List<int> codes = [];
        foreach (var value in values)
        {
            if (!known.TryGetValue(value, out var code))
            {
                known[value] = code = dictionary.Count;
                dictionary.Add(value);
            }

            codes.Add(code);
        }

        return (CodeArray.Pack(CollectionsMarshal.AsSpan(codes), dictionary.Count), [.. dictionary]);
    }
}
