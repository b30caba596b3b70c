namespace ShiftReview.Core.Datasets;

/// <summary>The two conventions of a spelling: day or month first for dates, point or comma for decimals.</summary>
[Flags]
internal enum Conventions
{
    None = 0,
    First = 1,
    Second = 2,
    Both = First | Second,
}

/// <summary>A value in standard spelling under each convention; null under one that it cannot follow.</summary>
internal readonly record struct Reading(string? First, string? Second)
{
    public Reading(string? either)
        : this(either, either) { }

    public bool Exists => First is not null || Second is not null;

    public bool IsOpen => First is not null && Second is not null && First != Second;

    /// <summary>The convention that this value proves, if any.</summary>
    public Conventions Evidence =>
        (First, Second) switch
        {
            (not null, null) => Conventions.First,
            (null, not null) => Conventions.Second,
            _ => Conventions.None,
        };
}

/// <summary>The ways to read each entry of a column's dictionary as a number, or as a date.</summary>
internal sealed class Readings
{
    private readonly string[] texts;
    private readonly Reading[] readings;
    private readonly Func<string, Conventions> usual;

    /// <param name="usual">The convention to take for an open value when nothing speaks against it; none if it has to be asked for.</param>
    /// <param name="openPerProof">How many open values one value that proves a convention can decide; beyond that it may be a slip.</param>
    public Readings(string[] texts, Reading[] readings, Func<string, Conventions> usual, int openPerProof = int.MaxValue)
    {
        (this.texts, this.readings, this.usual) = (texts, readings, usual);
        var (proofs, open) = (0L, 0);
        for (var code = 0; code < readings.Length; code++)
        {
            var reading = readings[code];
            Evidence |= reading.Evidence;
            if (reading.Exists)
                Count++;
            if (reading.Evidence != Conventions.None)
                proofs++;
            if (reading.IsOpen && open++ == 0)
                FirstOpen = texts[code];
        }

        if (IsSingle(Evidence) && open > proofs * openPerProof)
            Evidence = Conventions.None;
    }

    public Conventions Evidence { get; }

    /// <summary>How many entries can be read at all.</summary>
    public int Count { get; }

    /// <summary>The first value that reads differently under the two conventions.</summary>
    public string? FirstOpen { get; }

    /// <summary>Whether the open values have to be settled from outside the column.</summary>
    private bool IsUndecided => FirstOpen is not null && !IsSingle(Evidence);

    private static bool IsSingle(Conventions conventions) => conventions is Conventions.First or Conventions.Second;

    /// <summary>The first value that the column's own evidence leaves open.</summary>
    public Ambiguity? Ambiguity(AmbiguityKind kind, string column)
    {
        for (var code = 1; IsUndecided && code < texts.Length; code++)
        {
            if (Read(code, Conventions.None) is null && readings[code] is ({ } first, { } second))
                return new(kind, column, texts[code], first, second);
        }

        return null;
    }

    /// <summary>The dictionary in standard spelling. A column that stays ambiguous is left whole, to keep its evidence.</summary>
    /// <param name="fallback">The convention for what the column's own evidence leaves open.</param>
    public string[] Standard(Conventions fallback)
    {
        var standard = new string[texts.Length];
        for (var code = 0; code < texts.Length; code++)
        {
            if (Read(code, fallback) is not { } text)
                return texts;
            standard[code] = text;
        }

        return standard;
    }

    private string? Read(int code, Conventions fallback)
    {
        var reading = readings[code];
        if (!reading.IsOpen)
            return reading.First ?? reading.Second ?? texts[code];

        // In a column that mixes both conventions, a value in its usual spelling is taken at face value.
        var convention =
            IsSingle(Evidence) ? Evidence
            : Evidence == Conventions.Both && usual(texts[code]) != Conventions.None ? usual(texts[code])
            : IsSingle(fallback) ? fallback
            : usual(texts[code]);
        return convention == Conventions.First ? reading.First
            : convention == Conventions.Second ? reading.Second
            : null;
    }
}
