using System.Globalization;
using System.Text.Unicode;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Packs.Excel;

/// <summary>Writes the rows of a list as sheet XML. A value that repeats the one above, as most do, is copied and not encoded again.</summary>
/// <param name="styles">The workbook's number for each of <see cref="ListSheet.Looks"/>.</param>
internal sealed class RowStream(Stream stream, SharedStrings strings, int[] styles, int columns)
{
    private const int LongestCell = 512;

    private readonly byte[] buffer = new byte[(1 << 17) + ((columns + 1) * LongestCell)];
    private readonly (SheetValue Value, byte[] Xml, int Length)[] above =
    [
        .. Enumerable.Range(0, columns).Select(_ => (new SheetValue(SheetValueKind.Text, null, 0), new byte[LongestCell], 0)),
    ];

    private int used;

    public void Write(int number, IReadOnlyList<SheetValue> row)
    {
        Utf8.TryWrite(buffer.AsSpan(used), CultureInfo.InvariantCulture, $"<row r=\"{number}\">", out var length);
        used += length;
        for (var i = 0; i < above.Length; i++)
        {
            ref var cell = ref above[i];
            var value = row[i];
            if (value != cell.Value)
                (cell.Value, cell.Length) = (value, Encode(value, cell.Xml));
            Append(cell.Xml.AsSpan(0, cell.Length));
        }

        Append("</row>"u8);
        if (used >= 1 << 17)
            Flush();
    }

    public void Flush()
    {
        stream.Write(buffer, 0, used);
        used = 0;
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(buffer.AsSpan(used));
        used += bytes.Length;
    }

    private int Encode(SheetValue value, Span<byte> xml)
    {
        if (value.Kind == SheetValueKind.Empty)
            return WorkbookFinisher.Utf8.GetBytes("<c/>", xml);

        var (style, invariant) = (styles[ListSheet.LookOf(value)], CultureInfo.InvariantCulture);
        int length;
        if (value.Kind == SheetValueKind.Text)
            Utf8.TryWrite(xml, invariant, $"<c s=\"{style}\" t=\"s\"><v>{strings.IndexOf(value.Text!)}</v></c>", out length);
        else if (value.Link is { } target)
            Utf8.TryWrite(
                xml,
                invariant,
                $"<c s=\"{style}\"><f>HYPERLINK(\"#{target}\",{value.Number})</f><v>{value.Number}</v></c>",
                out length
            );
        else
            Utf8.TryWrite(xml, invariant, $"<c s=\"{style}\"><v>{value.Number}</v></c>", out length);
        return length;
    }
}
