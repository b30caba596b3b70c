using System.Text;
using ShiftReview.Core.Comparison.Runs;
using ShiftReview.Core.Results;

namespace ShiftReview.Formats.Cells;

/// <summary>Writes changes.csv: a row for each subject who entered or left a cell of cells.csv.</summary>
internal static class ChangesCsv
{
    public static void Write(Stream stream, IEnumerable<(CellAddress Address, SubjectChange Change)> moves)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine($"{CellsCsv.AddressHeader},subject,change,cause");
        foreach (var (address, change) in moves)
            writer.WriteLine(
                $"{CellsCsv.Address(address)},{CsvField.Exact(change.Subject)},{change.MovementName},{change.CauseName}"
            );
    }
}
