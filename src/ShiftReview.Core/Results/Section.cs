namespace ShiftReview.Core.Results;

/// <summary>What a section is about: enough to list and find it without loading its cells.</summary>
/// <param name="Parameter">The code; empty in a table that is not by parameter.</param>
/// <param name="Title">The parameter's name as shown.</param>
/// <param name="Panel">The laboratory category, such as Chemistry; empty when unknown.</param>
public sealed record SectionHeading(string Group, string Parameter, string Title, string Panel = "");

/// <summary>The part of a table that is stored, loaded and shown together: usually one parameter of one group.</summary>
public sealed record Section(SectionHeading Heading, IReadOnlyList<Cell> Cells, ReadOnlyMemory<Member> Members)
{
    /// <summary>Cells are numbered through the whole run; this is the number of the first one here.</summary>
    public int FirstCellId { get; init; }

    /// <summary>Footnotes that hold for this section alone.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Text that the layout needs and that came from the data, such as a block's column label.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init; } = new Dictionary<string, string>();

    public int IdOf(Cell cell) => FirstCellId + cell.Index;

    public Cell? DenominatorOf(Cell cell) => cell.DenominatorIndex is { } index ? Cells[index] : null;

    public IEnumerable<Member> MembersOf(Cell cell)
    {
        foreach (var range in cell.Ranges)
        {
            for (var i = range.Start; i < range.Start + range.Count; i++)
                yield return Members.Span[i];
        }
    }
}
