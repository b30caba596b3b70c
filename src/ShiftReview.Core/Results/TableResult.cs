namespace ShiftReview.Core.Results;

/// <summary>A subject of a table's population.</summary>
public readonly record struct Subject(string Id, string Arm);

/// <summary>Everything about a counted table but its cells.</summary>
/// <param name="Id">The table's id in the plan.</param>
/// <param name="Arms">In display order, without Total.</param>
/// <param name="Footnotes">The population, the choice of records and the denominator, in words.</param>
public sealed record TableOutline(
    string Id,
    string Title,
    IReadOnlyList<string> Arms,
    IReadOnlyList<Subject> Subjects,
    IReadOnlyList<string> Footnotes
);

internal sealed record TableResult(TableOutline Outline, IReadOnlyList<Section> Sections)
{
    /// <summary>What was left out or could not be classified, with counts.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>One plan counted on one cut.</summary>
internal sealed record RunResult(IReadOnlyList<TableResult> Tables, IReadOnlyList<string> Warnings)
{
    /// <summary>Numbers the cells of the tables from 1, in order.</summary>
    public static RunResult Number(IEnumerable<TableResult> tables, IReadOnlyList<string> warnings)
    {
        var next = 1;
        return new RunResult([.. tables.Select(table => table with { Sections = [.. table.Sections.Select(Place)] })], warnings);

        Section Place(Section section)
        {
            next += section.Cells.Count;
            return section with { FirstCellId = next - section.Cells.Count };
        }
    }
}
