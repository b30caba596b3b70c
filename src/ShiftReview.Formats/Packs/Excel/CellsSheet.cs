using ShiftReview.Core.Datasets;
using ShiftReview.Core.Listings;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Packs.Excel;

/// <summary>Every cell as plain numbers, for pivoting: the rows of cells.csv.</summary>
internal static class CellsSheet
{
    public static ListSheet Add(Book book)
    {
        var cells = book.Pack.Tables.SelectMany(table =>
            table.Sections.SelectMany(section => section.Cells.Where(IsWanted).Select(cell => (table, section, cell)))
        );
        var (count, lengths) = (0, new int[AddressPart.All.Count]);
        foreach (var (_, _, cell) in cells)
        {
            count++;
            for (var i = 0; i < lengths.Length; i++)
                lengths[i] = Math.Max(lengths[i], AddressPart.All[i].Of(cell.Address).Length);
        }

        ListColumn[] columns =
        [
            new("Cell", 7),
            new("Table", 8),
            new("Table id", book.Pack.Tables.Max(table => table.Outline.Id.Length)),
            .. AddressPart.All.Select((part, i) => new ListColumn(part.Heading, lengths[i])),
            new("Is a total", 3),
            new("n", 7),
            new("Denominator", 7),
            new("Percent", 7),
            new("Value", 12),
        ];
        var sheet = new ListSheet(
            book,
            "Cells",
            "Every cell as plain numbers",
            "Keep to \"Is a total\" = No when adding up, or subjects are counted more than once.",
            columns
        );
        sheet.Promise(count);
        sheet.Rows = cells.Select(each => Row(each.table, each.section, each.cell));
        return sheet;

        bool IsWanted(Cell cell) => cell.IsOutput && book.Pack.Options.Shows(cell.Address);
    }

    private static SheetValue[] Row(PackTable table, Section section, Cell cell)
    {
        var address = cell.Address;
        var isCount = cell is { Kind: CellKind.Count, IsBlank: false };
        var denominator = isCount ? section.DenominatorOf(cell)?.N : null;
        return
        [
            section.IdOf(cell),
            table.Name,
            address.Table,
            address.Block,
            address.Group,
            address.Parameter,
            address.Visit,
            address.Arm,
            address.Baseline,
            address.Category,
            PackTable.IsTotal(address) ? "Yes" : "No",
            isCount ? (double?)cell.N : null,
            (double?)denominator,
            Column.ParseNumber(Figures.Percent(cell.N, denominator ?? 0, table.Plan.DecimalsOf(address))),
            isCount ? null : cell.Value,
        ];
    }
}
