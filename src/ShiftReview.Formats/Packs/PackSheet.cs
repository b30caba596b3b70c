using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Packs;

/// <summary>A plain list that goes into a pack after the tables: a sheet in Excel, pages in RTF and PDF.</summary>
/// <param name="Rows">A value for each column. Whoever makes a sheet for a pack without subject-level data leaves out rows about one subject.</param>
internal sealed record PackSheet(string Title, IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<SheetValue>> Rows)
{
    /// <summary>Printed under the title. Say here why the list is empty when it is.</summary>
    public string Description { get; init; } = "";
}
