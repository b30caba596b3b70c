using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Packs.Excel;

/// <summary>
/// Copies the workbook that ClosedXML saved, adding what it cannot do at this size: the rows of the lists, and the links.
/// A link is a HYPERLINK formula with its value stored: a sheet holds only 65,530 links of the other kind, and any number of these.
/// </summary>
internal sealed partial class WorkbookFinisher
{
    public static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    public static readonly UTF8Encoding Utf8 = new(false);

    private const string WorkbookPart = "xl/workbook.xml";
    private const string StringsPart = "xl/sharedStrings.xml";

    /// <summary>A formula holds 8,192 characters, and a text within it 255.</summary>
    private const int LongestLinkText = 2000;

    private readonly ZipArchive saved;
    private readonly ZipArchive output;
    private readonly SharedStrings strings;
    private readonly Dictionary<string, string> partOf;
    private readonly Dictionary<string, Dictionary<string, string>> links;

    private WorkbookFinisher(ZipArchive saved, ZipArchive output, Dictionary<string, Dictionary<string, string>> links)
    {
        (this.saved, this.output, this.links) = (saved, output, links);
        using var texts = saved.GetEntry(StringsPart)!.Open();
        strings = new SharedStrings(texts);

        var targets = Load("xl/_rels/workbook.xml.rels")
            .Elements()
            .ToDictionary(each => each.Attribute("Id")!.Value, each => each.Attribute("Target")!.Value);
        partOf = Load(WorkbookPart)
            .Descendants(Main + "sheet")
            .ToDictionary(
                sheet => sheet.Attribute("name")!.Value,
                sheet =>
                    "xl/worksheets/"
                    + Path.GetFileName(targets[sheet.Attributes().Single(each => each.Name.LocalName == "id").Value])
            );
    }

    public static void Write(
        Stream stream,
        Stream drawn,
        Dictionary<string, Dictionary<string, string>> links,
        List<ListSheet> lists,
        PackProgress progress
    )
    {
        using var saved = new ZipArchive(drawn, ZipArchiveMode.Read, leaveOpen: true);
        using var output = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        new WorkbookFinisher(saved, output, links).Write(lists, progress);
    }

    private void Write(List<ListSheet> lists, PackProgress progress)
    {
        WriteWorkbook();
        foreach (
            var entry in saved.Entries.Where(entry =>
                entry.FullName is not (StringsPart or WorkbookPart) && !partOf.ContainsValue(entry.FullName)
            )
        )
        {
            using var from = entry.Open();
            using var to = Create(entry.FullName);
            from.CopyTo(to);
        }

        var streamed = lists.SelectMany(list => list.Sheets).ToList();
        foreach (var name in partOf.Keys.Except(streamed.Select(sheet => sheet.Name)))
        {
            progress.Report("Linking the tables", ExcelPack.TablesShare * 0.9);
            using var writer = new StreamWriter(Create(partOf[name]), Utf8, 1 << 16);
            Linked(name).Save(writer, SaveOptions.DisableFormatting);
        }

        var (done, total) = (0L, streamed.Sum(sheet => (double)sheet.Rows));
        foreach (var list in lists)
        {
            using var rows = list.Rows.GetEnumerator();
            foreach (var (name, count) in list.Sheets)
            {
                Fill(name, count, list.Columns.Count, rows, row =>
                    progress.Report(
                        $"Writing {name}",
                        ExcelPack.TablesShare + ((1 - ExcelPack.TablesShare) * (done + row) / total)
                    )
                );
                done += count;
            }
        }

        using var texts = Create(StringsPart);
        strings.Write(texts);
    }

    /// <summary>ClosedXML names the repeated rows as 1:5, which LibreOffice follows only as $1:$5.</summary>
    private void WriteWorkbook()
    {
        var workbook = Load(WorkbookPart);
        foreach (
            var name in workbook
                .Descendants(Main + "definedName")
                .Where(name => name.Attribute("name")?.Value == "_xlnm.Print_Titles")
        )
        {
            name.Value = RelativeRange().Replace(name.Value, "!$$$1:$$$2");
        }

        using var writer = new StreamWriter(Create(WorkbookPart), Utf8);
        workbook.Save(writer, SaveOptions.DisableFormatting);
    }

    private void Fill(string name, int count, int columns, IEnumerator<IReadOnlyList<SheetValue>> rows, Action<int> report)
    {
        var sheet = Linked(name);
        var samples = sheet.Element(Main + "sheetData")!.Elements().Last();
        int[] styles = [.. samples.Elements().Select(cell => (int)cell.Attribute("s")!)];
        samples.Remove();
        sheet
            .Element(Main + "dimension")
            ?.SetAttributeValue("ref", $"A1:{new SheetPlace(name, ListSheet.HeaderRow + count, columns).Cell}");

        var xml = sheet.ToString(SaveOptions.DisableFormatting);
        var end = xml.IndexOf("</sheetData>", StringComparison.Ordinal);
        using var part = Create(partOf[name]);
        part.Write(Utf8.GetBytes("<?xml version=\"1.0\" encoding=\"utf-8\"?>" + xml[..end]));
        var writer = new RowStream(part, strings, styles, columns);
        for (var row = 0; row < count; row++)
        {
            if (row % 5000 == 0)
                report(row);
            if (!rows.MoveNext())
                throw new InvalidOperationException("A list has fewer rows than it promised.");
            writer.Write(ListSheet.HeaderRow + 1 + row, rows.Current);
        }

        writer.Flush();
        part.Write(Utf8.GetBytes(xml[end..]));
    }

    private XElement Linked(string name)
    {
        var sheet = Load(partOf[name]);

        // Without ClosedXML's prefix, the streamed rows need none either.
        sheet
            .Attributes()
            .Where(attribute => attribute.IsNamespaceDeclaration && attribute.Value == Main.NamespaceName)
            .Remove();
        if (!links.TryGetValue(name, out var targets))
            return sheet;

        foreach (var cell in sheet.Element(Main + "sheetData")!.Elements().Elements())
        {
            if (!targets.TryGetValue(cell.Attribute("r")!.Value, out var target) || cell.Element(Main + "v") is not { } value)
                continue;

            var shown = value.Value;
            if (cell.Attribute("t") is { Value: "s" } type)
            {
                if (strings[(int)value].Length > LongestLinkText)
                    continue;
                (type.Value, value.Value) = ("str", strings[(int)value]);
                shown = Quoted(value.Value);
            }

            value.AddBeforeSelf(new XElement(Main + "f", $"HYPERLINK(\"#{target}\",{shown})"));
        }

        return sheet;
    }

    private static string Quoted(string text)
    {
        var pieces = text.Length <= 120 ? [text] : text.EnumerateRunes().Chunk(120).Select(string.Concat<Rune>);
        return string.Join('&', pieces.Select(piece => $"\"{piece.Replace("\"", "\"\"", StringComparison.Ordinal)}\""));
    }

    [GeneratedRegex(@"!(\w+):(\w+)")]
    private static partial Regex RelativeRange();

    private XElement Load(string part)
    {
        using var stream = saved.GetEntry(part)!.Open();
        return XElement.Load(stream);
    }

    private Stream Create(string part) => output.CreateEntry(part, CompressionLevel.Optimal).Open();
}
