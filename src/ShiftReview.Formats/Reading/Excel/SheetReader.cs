using System.Globalization;
using System.Text;
using ExcelDataReader;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Text;
using ShiftReview.Formats.Reading.Columns;

namespace ShiftReview.Formats.Reading.Excel;

/// <summary>The workbook's current sheet, with each cell as the text that a standard CSV file would hold.</summary>
internal sealed class SheetReader(IExcelDataReader sheet, ReadContext context)
{
    private readonly HashSet<int> columnsWithFractions = [];
    private int width = (int)Math.Min(sheet.FieldCount, context.Options.MaxColumns + 1L);

    /// <summary>Null for an empty sheet.</summary>
    public Dataset? Read()
    {
        using var rows = Rows().GetEnumerator();
        List<string[]> sample = [];
        while (sample.Count < HeaderRow.Sample && rows.MoveNext())
            sample.Add(rows.Current);
        if (sample.Count == 0)
            return null;

        var (top, last) = HeaderRow.Extent(sample, HeaderRow.Find(sample));
        var header = sample[top];

        // Cells to the right of the header have no name to be known by.
        width = HeaderRow.Reach(header);
        var named = header[..width];
        var names = new ColumnNames(named, context);
        var cells = Array.ConvertAll(names.Wanted, _ => new CellCollector());
        var (rowCount, noteCount) = (0, 0);
        var noteReach = HeaderRow.NoteReach(header);

        foreach (var row in sample.Skip(last + 1))
            Add(row);
        while (rows.MoveNext())
            Add(rows.Current);

        var columns = names
            .Wanted.Select((position, index) => cells[index].Finish().ToTexts(names.All[position], "", Encoding.UTF8.GetString))
            .Where((column, index) => column.CodeCount > 1 || header[names.Wanted[index]].Length > 0);
        var computed = columnsWithFractions.Where(column => column < width).Select(column => names.All[column]).ToHashSet();
        return new Dataset("", rowCount, Spellings.Normalise([.. columns], computed))
        {
            IsUntyped = true,
            SkippedColumns = names.Skipped,
            Warnings =
                noteCount == 0
                    ? names.Warnings
                    :
                    [
                        .. names.Warnings,
                        context.Warning(
                            $"has {Names.Count(noteCount, "row")} with only a note or a total. Such rows are left out."
                        ),
                    ],
        };

        void Add(string[] row)
        {
            var reach = Array.FindLastIndex(row, width - 1, cell => cell.Length > 0) + 1;
            if (reach == 0 || row.AsSpan(0, width).SequenceEqual(header.AsSpan(0, width)))
                return;
            if (reach <= noteReach ? HeaderRow.IsNote(row[reach - 1]) : reach > 1 && Footers.IsFooter(row[..width], named))
            {
                noteCount++;
                return;
            }

            context.CheckRows(++rowCount, width);
            for (var index = 0; index < cells.Length; index++)
                cells[index].Add(row[names.Wanted[index]]);
        }
    }

    /// <summary>The rows that hold something. A cell that is merged downwards gives its value to each of its rows.</summary>
    private IEnumerable<string[]> Rows()
    {
        var merges = (sheet.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        var carried = new Dictionary<int, (int LastRow, string Text)>();
        var row = new string[width];
        for (var number = 0; sheet.Read(); number++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var filled = false;
            for (var column = 0; column < width; column++)
                filled |= (row[column] = Text(column)).Length > 0;
            if (!filled)
                continue;

            foreach (var range in merges[number].Where(range => range.FromColumn < width))
                carried[range.FromColumn] = (range.ToRow, row[range.FromColumn]);
            foreach (var (column, (lastRow, text)) in carried)
            {
                if (number <= lastRow)
                    row[column] = text;
            }

            yield return row[..width];
        }
    }

    private string Text(int column) =>
        sheet.GetValue(column) switch
        {
            null => "",
            string text => TypedText.Standard(TextDecoder.Trim(text)),
            double number => Number(number, column),
            int number => Number(number, column),
            DateTime { Year: < 1900 } time => IsoText.Time(ToSecond(time).TimeOfDay),
            DateTime moment
                when moment.TimeOfDay == TimeSpan.Zero && !Format(column).Contains('h', StringComparison.OrdinalIgnoreCase) =>
                IsoText.Date(moment),
            DateTime moment => IsoText.DateAndTime(ToSecond(moment)),
            TimeSpan time => IsoText.Time(TimeSpan.FromSeconds((long)Math.Round(time.TotalSeconds))),
            bool truth => truth ? "TRUE" : "FALSE",
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>A format such as 0000 or 000-000 is how a sheet shows an identifier's leading zeros.</summary>
    private string Number(double number, int column)
    {
        if (!double.IsInteger(number))
            columnsWithFractions.Add(column);

        var couldBeIdentifier = double.IsInteger(number) && number is >= 0 and < 1e15;
        return couldBeIdentifier && Format(column) is ['0', '0', ..] format && !format.AsSpan().ContainsAnyExcept("0-\\\"")
            ? number.ToString(format, CultureInfo.InvariantCulture)
            : Figures.Plain(number);
    }

    private string Format(int column) => sheet.GetNumberFormatString(column) ?? "";

    private static DateTime ToSecond(DateTime moment) =>
        new((moment.Ticks + (TimeSpan.TicksPerSecond / 2)) / TimeSpan.TicksPerSecond * TimeSpan.TicksPerSecond);
}
