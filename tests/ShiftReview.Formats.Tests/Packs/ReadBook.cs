using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using DocumentFormat.OpenXml.Validation;
using ExcelDataReader;

namespace ShiftReview.Formats.Tests.Packs;

/// <summary>Rows and columns count from 1.</summary>
internal sealed record Spot(string Sheet, int Row, int Column, int LastRow);

/// <summary>A workbook as a reader that calculates nothing sees it, with the targets of its links.</summary>
internal sealed partial class ReadBook
{
    public const int HeaderRow = 3;

    private readonly byte[] bytes;

    public ReadBook(byte[] bytes)
    {
        this.bytes = bytes;
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var values = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        do
        {
            Rows[values.Name] = [];
            while (values.Read())
                Rows[values.Name].Add([.. Enumerable.Range(0, values.FieldCount).Select(values.GetValue)]);
        } while (values.NextResult());

        using var document = SpreadsheetDocument.Open(new MemoryStream(bytes), isEditable: false);
        Names = [.. document.WorkbookPart!.Workbook!.Descendants<DefinedName>().Select(name => name.Text)];
        foreach (var sheet in document.WorkbookPart.Workbook.Descendants<Sheet>())
        {
            var part = Sheets[sheet.Name!] = ((WorksheetPart)document.WorkbookPart.GetPartById(sheet.Id!)).Worksheet!;
            foreach (var row in part.Descendants<Row>())
            {
                foreach (var (i, cell) in row.Elements<Cell>().Index().Where(each => each.Item.CellFormula is not null))
                {
                    var column = cell.CellReference?.Value is { } reference
                        ? XLHelper.GetColumnNumberFromAddress(reference)
                        : i + 1;
                    Links.Add(
                        (sheet.Name!, (int)row.RowIndex!.Value, column),
                        Target(cell.CellFormula!.Text, cell.CellValue!.Text)
                    );
                }
            }
        }
    }

    public Dictionary<string, List<object?[]>> Rows { get; } = [];

    public Dictionary<string, Worksheet> Sheets { get; } = [];

    public List<string> Names { get; }

    /// <summary>In reading order.</summary>
    public OrderedDictionary<(string Sheet, int Row, int Column), Spot> Links { get; } = [];

    public IEnumerable<string> Texts => Rows.Values.SelectMany(rows => rows).SelectMany(row => row).OfType<string>();

    public static string Text(object? value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    public int ColumnOf(string sheet, string heading) => Array.IndexOf(Rows[sheet][HeaderRow - 1], heading) + 1;

    public IEnumerable<object?> Column(string sheet, string heading) =>
        Rows[sheet].Skip(HeaderRow).Select(row => row[ColumnOf(sheet, heading) - 1]);

    /// <summary>The rows of the index that a link leads to, at once or by way of the margins.</summary>
    public IEnumerable<(string Sheet, int Row)> Follow(Spot link) =>
        Enumerable
            .Range(link.Row, link.LastRow - link.Row + 1)
            .SelectMany(row =>
                link.Sheet.StartsWith("Margins", StringComparison.Ordinal)
                    ? Follow(Links[(link.Sheet, row, ColumnOf(link.Sheet, "Subjects"))])
                    : [(link.Sheet, row)]
            );

    public string SubjectAt((string Sheet, int Row) line) =>
        (string)Rows[line.Sheet][line.Row - 1][ColumnOf(line.Sheet, "Subject") - 1]!;

    public List<string> Faults()
    {
        using var document = SpreadsheetDocument.Open(new MemoryStream(bytes), isEditable: false);
        return
        [
            .. new OpenXmlValidator(FileFormatVersions.Microsoft365)
                .Validate(document)
                .Select(fault => $"{fault.Part?.Uri} {fault.Path?.XPath}: {fault.Description}"),
        ];
    }

    /// <summary>Also holds that every formula is a link whose stored value is what it would calculate.</summary>
    private static Spot Target(string formula, string stored)
    {
        var parts = Link().Match(formula).Groups;
        Assert.True(parts[0].Success, formula);
        var shown = parts["text"].Success
            ? string.Concat(parts["text"].Captures.Select(piece => piece.Value.Replace("\"\"", "\"", StringComparison.Ordinal)))
            : parts["number"].Value;
        Assert.Equal(stored, shown);
        var row = int.Parse(parts["row"].Value, CultureInfo.InvariantCulture);
        var last = parts["last"].Success ? int.Parse(parts["last"].Value, CultureInfo.InvariantCulture) : row;
        return new Spot(parts["sheet"].Value, row, XLHelper.GetColumnNumberFromLetter(parts["column"].Value), last);
    }

    [GeneratedRegex(
        """^HYPERLINK\("#'(?<sheet>[^']+)'!(?<column>[A-Z]+)(?<row>\d+)(:[A-Z]+(?<last>\d+))?",((?<number>[-\d.E]+)|(&?"(?<text>([^"]|""){0,255})")+)\)$"""
    )]
    private static partial Regex Link();
}
