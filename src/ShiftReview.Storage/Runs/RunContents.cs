using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;

namespace ShiftReview.Storage.Runs;

/// <summary>A finished run's table of contents: everything but its cells. One copy serves every reviewer.</summary>
/// <param name="Plan">As it was counted, with a subgroup's conditions in the population.</param>
internal sealed record RunContents(Guid RunId, Guid StudyId, Guid CutId, Plan Plan, IReadOnlyList<TableContents> Tables)
{
    public TableContents? Find(string tableId) => Tables.FirstOrDefault(table => table.Outline.Id == tableId);
}

internal sealed record TableContents(
    TablePlan Plan,
    TableOutline Outline,
    IReadOnlyList<SectionEntry> Sections,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>Equal in two runs only if the table is the very same in both.</summary>
    public Guid CountedTableId { get; init; }
}

/// <param name="Index">Its place in the table.</param>
public sealed record SectionEntry(int Index, SectionHeading Heading, int FirstCellId, int CellCount)
{
    public bool Holds(int cellId) => cellId >= FirstCellId && cellId - FirstCellId < CellCount;
}

internal sealed record LocatedCell(TableContents Table, SectionEntry Entry, Section Section, Cell Cell);
