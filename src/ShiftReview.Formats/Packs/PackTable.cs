using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Formats.Packs;

/// <summary>A table of a pack, with its pages gathered under the headers that they share.</summary>
internal sealed class PackTable
{
    public const string NothingCounted = "No records meet this table's conditions.";

    /// <param name="number">Its place in the plan, so that it has one number in every pack.</param>
    public PackTable(int number, TablePlan plan, TableResult result, LayoutFilter filter)
    {
        (Number, Plan, Outline, Sections) = (number, plan, result.Outline, result.Sections);
        var pages = Sections
            .SelectMany(section => TableLayout.Pages(plan, Outline, section, filter))
            .Where(page => page.Blocks.Count > 0);
        Strips = [.. pages.GroupBy(HeaderKey).Select(same => new TableStrip([.. same]))];
    }

    public int Number { get; }

    public TablePlan Plan { get; }

    public TableOutline Outline { get; }

    public IReadOnlyList<Section> Sections { get; }

    public IReadOnlyList<TableStrip> Strips { get; }

    public string Name => $"Table {Figures.Whole(Number)}";

    public string Title => $"{Name}. {Outline.Title}";

    /// <summary>"Table 3", or the id of a table that the plan no longer has.</summary>
    public static string NameOf(Plan plan, string tableId) =>
        plan.Tables.TakeWhile(table => table.Id != tableId).Count() is var place && place < plan.Tables.Count
            ? $"Table {Figures.Whole(place + 1)}"
            : tableId;

    /// <summary>Adds up other cells, so that its subjects are also in those.</summary>
    public static bool IsTotal(CellAddress cell) =>
        cell.Arm == CellAddress.Total || cell.Baseline == CellAddress.Total || cell.Category == CellAddress.Total;

    /// <summary>Equal for the same subjects in the same order.</summary>
    public static string SubjectsKey(Section section, Cell cell)
    {
        var subjects = section.MembersOf(cell).Select(member => member.Subject).ToArray();
        return Convert.ToBase64String(
            System.Security.Cryptography.SHA256.HashData(System.Runtime.InteropServices.MemoryMarshal.AsBytes(subjects.AsSpan()))
        );
    }

    /// <summary>Two groups may have the same N and yet be different subjects, whom the header links to.</summary>
    private static string HeaderKey(LayoutPage page) =>
        string.Join(
            '\n',
            page.Header.Select(row =>
                string.Join(
                    '\t',
                    row.Select(cell =>
                        $"{cell}\0{cell.Span}\0{(cell.Cell is { } counted ? SubjectsKey(page.Section, counted) : "")}"
                    )
                )
            )
        );
}
