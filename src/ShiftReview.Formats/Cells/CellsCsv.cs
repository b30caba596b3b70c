using System.Globalization;
using System.Text;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Formats.Cells;

/// <summary>Writes cells.csv: a row per figure, with its lasting address.</summary>
internal static class CellsCsv
{
    public const string AddressHeader = "table,block,group,parameter,visit,arm,baseline,category";

    public static void Write(Stream stream, IEnumerable<TableResult> tables, Plan plan)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine($"cell,{AddressHeader},n,denominator,percent,value");
        foreach (var table in tables)
        {
            var settings = plan.Table(table.Outline.Id);
            foreach (var section in table.Sections)
            {
                foreach (var cell in section.Cells.Where(cell => cell.IsOutput))
                {
                    writer.WriteLine(
                        $"{Figures.Whole(section.IdOf(cell))},{Address(cell.Address)},{Numbers(section, cell, settings.DecimalsOf(cell.Address))}"
                    );
                }
            }
        }
    }

    public static string Address(CellAddress address) =>
        string.Join(
            ',',
            Array.ConvertAll(
                [
                    address.Table,
                    address.Block,
                    address.Group,
                    address.Parameter,
                    address.Visit,
                    address.Arm,
                    address.Baseline,
                    address.Category,
                ],
                CsvField.Exact
            )
        );

    private static string Numbers(Section section, Cell cell, int decimals)
    {
        if (cell.Kind != CellKind.Count || cell.IsBlank)
            return $",,,{cell.Value?.ToString("R", CultureInfo.InvariantCulture)}";
        var n = cell.N;
        return section.DenominatorOf(cell)?.N is { } of
            ? $"{Figures.Whole(n)},{Figures.Whole(of)},{Figures.Percent(n, of, decimals)},"
            : $"{Figures.Whole(n)},,,";
    }
}
