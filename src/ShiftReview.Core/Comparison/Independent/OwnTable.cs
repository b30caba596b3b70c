using ShiftReview.Core.Results;

namespace ShiftReview.Core.Comparison.Independent;

/// <summary>A row of cells.csv.</summary>
/// <param name="N">Null for a statistic, a test or a level that does not exist.</param>
internal sealed record OwnFigure(int CellId, CellAddress Address, int? N, int? Denominator, double? Value);

/// <summary>ShiftReview's side of a check, from a run or from the files that <c>compute</c> wrote.</summary>
/// <param name="SubjectsOf">Null when the cell index is not at hand.</param>
internal sealed record OwnTable(string Id, IReadOnlyList<OwnFigure> Figures, Func<int, IEnumerable<string>>? SubjectsOf)
{
    public string Title { get; init; } = Id;

    /// <summary>The names that parameters and blocks are shown by, each with its code.</summary>
    public IReadOnlyList<(string Name, string Code)> Titles { get; init; } = [];

    public static OwnTable Of(TableResult table)
    {
        var cells = table
            .Sections.SelectMany(
                section => section.Cells.Where(cell => cell.IsOutput),
                (section, cell) => (Section: section, Cell: cell)
            )
            .ToDictionary(each => each.Section.IdOf(each.Cell));
        var figures = cells.Select(each =>
            each.Value.Cell is { Kind: CellKind.Count, IsBlank: false } count
                ? new OwnFigure(each.Key, count.Address, count.N, each.Value.Section.DenominatorOf(count)?.N, null)
                : new OwnFigure(each.Key, each.Value.Cell.Address, null, null, each.Value.Cell.Value)
        );
        var titles = table.Sections.SelectMany(section =>
            section.Labels.Select(label => (label.Value, label.Key)).Append((section.Heading.Title, section.Heading.Parameter))
        );
        return new OwnTable(table.Outline.Id, [.. figures], SubjectsOf)
        {
            Title = table.Outline.Title,
            Titles = [.. titles.Distinct()],
        };

        IEnumerable<string> SubjectsOf(int id) =>
            cells[id].Section.MembersOf(cells[id].Cell).Select(member => table.Outline.Subjects[member.Subject].Id);
    }
}
