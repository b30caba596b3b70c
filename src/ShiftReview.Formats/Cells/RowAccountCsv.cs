using System.Text;
using ShiftReview.Core.Checks;
using ShiftReview.Core.Text;

namespace ShiftReview.Formats.Cells;

/// <summary>Writes row-account.csv: a line for every uploaded row.</summary>
internal static class RowAccountCsv
{
    public static void Write(Stream stream, IEnumerable<RowAccount> accounts)
    {
        using var file = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        file.WriteLine("dataset,row,status,reason");
        var endings = Enum.GetValues<RowFate>()
            .ToDictionary(fate => fate, fate => $"{(fate.IsUsed() ? "used" : "left out")},{CsvField.Exact(fate.InWords())}");
        foreach (var account in accounts)
        {
            var dataset = CsvField.Exact(account.Dataset);
            for (var row = 0; row < account.Fates.Length; row++)
                file.WriteLine($"{dataset},{Figures.Whole(row + 1)},{endings[account.Fates[row]]}");
        }
    }
}
