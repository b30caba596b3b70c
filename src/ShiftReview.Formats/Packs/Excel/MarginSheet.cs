using ShiftReview.Core.Listings;
using ShiftReview.Core.Results;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Packs.Excel;

/// <summary>The step between a total and its subjects when they are in several places of the index: a linked row for each place.</summary>
internal sealed class MarginSheet(Book book)
{
    private readonly List<(PackTable Table, DrawnCell Figure, List<IndexPart> Parts)> margins = [];

    private readonly ListSheet sheet = new(
        book,
        "Margins",
        "Totals and the cells that they add up",
        "Click a number of subjects to see them in the cell index, or a cell number to go back.",
        [
            new("Cell", 8),
            new("Table", 8),
            new("Parameter", 38),
            new("Total", 48),
            new("n", 6),
            new("Made up of", 56),
            new("Subjects", 8),
        ]
    );

    /// <returns>Null if no total needed it.</returns>
    public ListSheet? Finish()
    {
        sheet.Rows = margins.SelectMany(Rows);
        return margins.Count == 0 ? null : sheet;
    }

    public SheetPlace Add(PackTable table, DrawnCell figure, List<IndexPart> parts)
    {
        margins.Add((table, figure, parts));
        return sheet.Promise(parts.Sum(part => part.Rows.Count))[0];
    }

    private static IEnumerable<IReadOnlyList<SheetValue>> Rows((PackTable Table, DrawnCell Figure, List<IndexPart> Parts) margin)
    {
        var (section, cell, place) = margin.Figure;
        var (back, name) = (
            (SheetValue)section.IdOf(cell) with
            {
                Link = place.ToString(),
            },
            Name(section, cell, cell.Address.Category)
        );
        foreach (var part in margin.Parts)
        {
            foreach (var block in part.Rows)
            {
                var subjects = (SheetValue)block.Rows with { Link = block.ToString() };
                yield return
                [
                    back,
                    margin.Table.Name,
                    IndexRows.ParameterOf(section, cell),
                    name,
                    cell.N,
                    Name(part.Section, part.Listed.Cell, part.Category),
                    subjects,
                ];
            }
        }
    }

    private static string Name(Section section, Cell cell, string category)
    {
        var names = AddressPart
            .All.Where(part => part.Heading is not ("Parameter" or "Baseline" or "Category"))
            .Select(part => part.Text(section, cell));
        var baseline = cell.Address.Baseline;
        return string.Join(
            " · ",
            names.Append(baseline.Length > 0 ? $"{baseline} to {category}" : category).Where(name => name.Length > 0)
        );
    }
}
