using ShiftReview.Core.Results;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Browser.Tests;

/// <summary>A cell as it is stored, to hold a page against.</summary>
internal sealed record StoredCell(int Id, IReadOnlyList<string> Subjects);

internal static class StoredCells
{
    public static async Task<StoredCell> CellAsync(
        this BrowserApp shared,
        Guid runId,
        CellAddress address,
        CellKind kind = CellKind.Count
    )
    {
        var table = await shared.App.Get<RunReader>().TableAsync(runId, address.Table);
        var section = table.Sections.Single(each =>
            (each.Heading.Group, each.Heading.Parameter) == (address.Group, address.Parameter)
        );
        var cell = section.Cells.Single(each => each.Kind == kind && each.Address == address);
        var subjects = section
            .MembersOf(cell)
            .Select(member => member.Subject)
            .Order()
            .Select(subject => table.Outline.Subjects[subject].Id);
        return new StoredCell(section.IdOf(cell), [.. subjects]);
    }
}
