using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Packs;

internal sealed record PackColumn(string Heading)
{
    /// <summary>It identifies a subject or one of their records, so a pack with no subject-level data leaves it out.</summary>
    public bool IsSubjectLevel { get; init; }

    public static implicit operator PackColumn(string heading) => new(heading);
}

/// <summary>A plain list that goes into a pack after the tables: a sheet in Excel, pages in RTF and PDF.</summary>
/// <param name="Rows">A value for each column.</param>
internal sealed record PackSheet(string Title, IReadOnlyList<PackColumn> Columns, IReadOnlyList<IReadOnlyList<SheetValue>> Rows)
{
    /// <summary>Printed under the title. Say here why the list is empty when it is.</summary>
    public string Description { get; init; } = "";
}
