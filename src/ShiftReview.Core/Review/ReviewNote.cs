namespace ShiftReview.Core.Review;

/// <summary>The numbers are stored.</summary>
public enum ReviewAction
{
    Checked = 0,

    /// <summary>Takes back the author's own earlier checks. Nobody can take back another's.</summary>
    Unchecked = 1,
    Queried = 2,
    Resolved = 3,
    Commented = 4,
}

public enum MarkState
{
    None,
    Checked,
    Queried,

    /// <summary>It was marked in an earlier run, and its subjects, their records or its denominator are no longer the same.</summary>
    Changed,
}

/// <summary>What a note is about: a subject, a table, one section of a table, or a cell.</summary>
public sealed record ReviewTarget
{
    public string? Subject { get; init; }

    public string? Table { get; init; }

    /// <summary>With <see cref="Parameter"/>, the section; both are null for a whole table.</summary>
    public string? Group { get; init; }

    public string? Parameter { get; init; }

    public CellKey? Cell { get; init; }

    public static ReviewTarget OfSubject(string id) => new() { Subject = id };

    public static ReviewTarget OfTable(string id) => new() { Table = id };

    public static ReviewTarget OfSection(string table, Results.SectionHeading section) =>
        new()
        {
            Table = table,
            Group = section.Group,
            Parameter = section.Parameter,
        };

    public static ReviewTarget OfCell(Results.SectionHeading section, Results.Cell cell) =>
        OfSection(cell.Address.Table, section) with
        {
            Cell = CellKey.Of(cell),
        };

    /// <summary>Whether it is this section of its table, a cell of it, or the whole table.</summary>
    public bool Touches(Results.SectionHeading section) =>
        Parameter is null || (Parameter == section.Parameter && Group == section.Group);

    /// <summary>Where it is within its table, or the subject.</summary>
    public string Place => Subject is not null ? $"Subject {Subject}" : Cell?.ToString() ?? SectionName ?? "Whole table";

    private string? SectionName =>
        (Parameter, Group) switch
        {
            ({ Length: > 0 }, { Length: > 0 }) => $"{Parameter} · {Group}",
            ({ Length: > 0 }, _) => Parameter,
            (_, { Length: > 0 }) => Group,
            _ => null,
        };
}

/// <summary>One mark or comment. Notes are only ever added, so two people cannot overwrite each other.</summary>
/// <param name="Id">Later notes have higher ids.</param>
/// <param name="RunId">The run that its author was looking at.</param>
/// <param name="Resolves">The query that it closes.</param>
public sealed record ReviewNote(
    long Id,
    Guid RunId,
    int RunNumber,
    ReviewTarget Target,
    ReviewAction Action,
    string Text,
    long? Resolves,
    string Who,
    DateTimeOffset At
)
{
    /// <summary>The queries among the notes that none of them resolves.</summary>
    public static List<ReviewNote> OpenQueries(IReadOnlyCollection<ReviewNote> notes)
    {
        var resolved = notes.Select(note => note.Resolves).ToHashSet();
        return [.. notes.Where(note => note.Action == ReviewAction.Queried && !resolved.Contains(note.Id))];
    }
}
