using ClosedXML.Excel;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Packs.Excel;

/// <param name="Length">Of its longest value, in characters.</param>
internal sealed record ListColumn(string Heading, int Length);

/// <summary>
/// A long list. ClosedXML makes its title, header and settings, and <see cref="WorkbookFinisher"/> streams the rows in.
/// Rows are promised first, so that links to them are known before any is written.
/// </summary>
internal sealed class ListSheet(Book book, string name, string title, string description, IReadOnlyList<ListColumn> columns)
{
    public const int HeaderRow = 3;
    public const int WidestColumn = 60;

    private readonly List<(IXLWorksheet Sheet, int Rows)> sheets = [];

    /// <summary>In the order of the promises. The same array may be given again for the next row.</summary>
    public IEnumerable<IReadOnlyList<SheetValue>> Rows { get; set; } = [];

    public IReadOnlyList<ListColumn> Columns => columns;

    public IEnumerable<(string Name, int Rows)> Sheets => sheets.Select(each => (each.Sheet.Name, each.Rows));

    public IEnumerable<ContentsEntry> Entries =>
        sheets.Select(
            (each, i) => new ContentsEntry(new SheetPlace(each.Sheet.Name, 1), i == 0 ? title : title + PageFlow.Continued, [])
        );

    /// <summary>The looks that streamed cells can have, left in the first row for the finisher to find and remove.</summary>
    public static IReadOnlyList<Look> Looks { get; } =
    [
        Look.Plain with
        {
            AtTop = true,
        },
        Look.Plain with
        {
            AtTop = true,
            Align = XLAlignmentHorizontalValues.Right,
            Indent = 1,
        },
        Look.Plain with
        {
            AtTop = true,
            Format = "yyyy\\-mm\\-dd",
        },
        Look.Plain with
        {
            AtTop = true,
            Format = "yyyy\\-mm\\-dd\\ hh:mm",
        },
        Look.Plain with
        {
            AtTop = true,
            Wrap = true,
        },
        Look.Link with
        {
            AtTop = true,
        },
    ];

    public static int LookOf(SheetValue value) =>
        value.Link is not null
            ? 5
            : value.Kind switch
            {
                SheetValueKind.Number => 1,
                SheetValueKind.Date => 2,
                SheetValueKind.DateTime => 3,
                _ => value.Text!.Length > WidestColumn || value.Text.Contains('\n', StringComparison.Ordinal) ? 4 : 0,
            };

    public static ListSheet Of(Book book, PackSheet sheet)
    {
        var columns = sheet.Columns.Select(
            (column, i) => new ListColumn(column, sheet.Rows.Select(row => row[i].ToString().Length).DefaultIfEmpty().Max())
        );
        var list = new ListSheet(book, sheet.Title, sheet.Title, sheet.Description, [.. columns]) { Rows = sheet.Rows };
        list.Promise(sheet.Rows.Count);
        return list;
    }

    /// <summary>Sets the next rows aside: one block, unless they are more than a sheet holds.</summary>
    public List<SheetPlace> Promise(int count)
    {
        var capacity = book.Limits.Rows - HeaderRow;
        List<SheetPlace> blocks = [];
        do
        {
            var rows = Math.Min(count, capacity);
            if (sheets.Count == 0 || sheets[^1].Rows + rows > capacity)
                sheets.Add((book.AddSheet(name), 0));

            var (sheet, before) = sheets[^1];
            sheets[^1] = (sheet, before + rows);
            blocks.Add(new SheetPlace(sheet.Name, HeaderRow + before + 1, 1, rows, columns.Count));
            count -= rows;
        } while (count > 0);
        return blocks;
    }

    /// <summary>Call once every row is promised. Moves the sheets to the end of the workbook.</summary>
    public void Draw()
    {
        foreach (var ((sheet, rows), entry) in sheets.Zip(Entries))
        {
            sheet.Position = book.Workbook.Worksheets.Count;
            book.Put(sheet, 1, 1, entry.Title, Look.Title);
            sheet.Row(1).Height = 22;
            book.PutContentsLink(sheet);
            book.Put(sheet, 2, book.Contents is null ? 1 : 2, description, Look.Note with { Wrap = false });

            sheet.Row(HeaderRow).Height = 30;
            for (var i = 0; i < columns.Count; i++)
            {
                // The filter's button takes some of the heading's room.
                var heading =
                    Math.Max(columns[i].Heading.Split(' ').Max(word => word.Length), columns[i].Heading.Length / 2) + 4.5;
                sheet.Column(i + 1).Width = Math.Min(WidestColumn, Math.Max(Math.Max(heading, 9), columns[i].Length + 2));
                book.Put(sheet, HeaderRow, i + 1, columns[i].Heading, Look.Header with { Rules = Rules.Top | Rules.Bottom });
            }

            sheet.Range(HeaderRow, 1, HeaderRow + rows, columns.Count).SetAutoFilter();
            for (var i = 0; i < Looks.Count; i++)
                book.Put(sheet, HeaderRow + 1, i + 1, 0, Looks[i]);
            sheet.SheetView.FreezeRows(HeaderRow);
            sheet.PageSetup.SetRowsToRepeatAtTop(1, HeaderRow);
        }
    }
}
