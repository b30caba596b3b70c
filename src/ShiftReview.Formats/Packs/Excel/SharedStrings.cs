using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace ShiftReview.Formats.Packs.Excel;

/// <summary>A workbook's table of texts: those that ClosedXML wrote, and after them those of the streamed rows.</summary>
internal sealed partial class SharedStrings
{
    private readonly List<string> escaped;
    private readonly Dictionary<string, int> added = [];

    public SharedStrings(Stream saved) =>
        escaped = [.. XDocument.Load(saved, LoadOptions.PreserveWhitespace).Root!.Elements().Select(item => item.Value)];

    /// <summary>As the file holds it.</summary>
    public string this[int index] => escaped[index];

    /// <summary>A spreadsheet file writes what XML cannot hold as _x0007_, so text that already looks like that is escaped too.</summary>
    public static string Escape(string text) =>
        Unsafe().Replace(text, found => FormattableString.Invariant($"_x{(int)found.Value[0]:X4}_"));

    public int IndexOf(string text)
    {
        if (added.TryGetValue(text, out var index))
            return index;
        escaped.Add(Escape(ExcelLimits.Fit(text)));
        return added[text] = escaped.Count - 1;
    }

    public void Write(Stream stream)
    {
        var space = WorkbookFinisher.Main.NamespaceName;
        using var xml = XmlWriter.Create(
            stream,
            new XmlWriterSettings { Encoding = WorkbookFinisher.Utf8, NewLineHandling = NewLineHandling.Entitize }
        );
        xml.WriteStartElement("sst", space);
        foreach (var text in escaped)
        {
            xml.WriteStartElement("si", space);
            xml.WriteStartElement("t", space);
            if (text.AsSpan().Trim().Length < text.Length || text.Contains('\n', StringComparison.Ordinal))
                xml.WriteAttributeString("xml", "space", null, "preserve");
            xml.WriteString(text);
            xml.WriteEndElement();
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }

    [GeneratedRegex(
        @"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]|_(?=x[0-9A-Fa-f]{4}_)"
    )]
    private static partial Regex Unsafe();
}
