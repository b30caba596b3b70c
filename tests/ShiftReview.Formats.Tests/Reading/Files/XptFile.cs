using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace ShiftReview.Formats.Tests.Reading.Files;

/// <summary>Lays out SAS transport files byte by byte, odd ones included.</summary>
internal static class XptFile
{
    public static byte[] Of(
        Table table,
        bool version8 = false,
        byte padding = (byte)' ',
        Encoding? encoding = null,
        string member = "ADLB"
    )
    {
        var fields = table
            .Names.Select(
                (name, column) =>
                    new Field(
                        name,
                        !table.Holds<string>(column),
                        table.Width(column),
                        table.Holds<DateOnly>(column) ? "DATE" : ""
                    )
            )
            .ToArray();
        var data = table.Rows.SelectMany(row =>
            row.SelectMany(
                (cell, column) =>
                    fields[column].IsNumber
                        ? Ibm(Table.SasNumber(cell))
                        : Padded((encoding ?? Encoding.UTF8).GetBytes(cell as string ?? ""), fields[column].Length, padding)
            )
        );
        return Of(fields, [.. data], version8, padding, member);
    }

    public static byte[] Of(Field[] fields, byte[] data, bool version8 = false, byte padding = (byte)' ', string member = "ADLB")
    {
        var longLabels = fields.Index().Where(field => field.Item.Label.Length > 40).ToList();
        var labels = longLabels.SelectMany(
            IEnumerable<byte> (field) =>
                [
                    0,
                    (byte)(field.Index + 1),
                    0,
                    (byte)field.Item.Name.Length,
                    0,
                    (byte)field.Item.Label.Length,
                    .. Encoding.ASCII.GetBytes(field.Item.Name + field.Item.Label),
                ]
        );
        return
        [
            .. Header(version8 ? "LIBV8" : "LIBRARY"),
            .. Text("SAS     SAS     SASLIB  9.4", 160),
            .. Header(version8 ? "MEMBV8" : "MEMBER", "000000000000000001600000000140"),
            .. Header(version8 ? "DSCPTV8" : "DSCRPTR"),
            .. Text($"SAS     {member.PadRight(version8 ? 32 : 8)}SASDATA 9.4", 160),
            .. Header(version8 ? "NAMSTV8" : "NAMESTR", fields.Length.ToString("D10", CultureInfo.InvariantCulture)),
            .. Records([.. fields.SelectMany(field => Describe(field, version8))], (byte)' '),
            .. longLabels.Count > 0
                ? [.. Header("LABELV8", $"{longLabels.Count, -30}"), .. Records([.. labels], (byte)' ')]
                : Array.Empty<byte>(),
            .. Header(version8 ? "OBSV8" : "OBS"),
            .. Records(data, padding),
        ];
    }

    public static byte[] Ibm(double? number)
    {
        if (number is not { } value)
            return [(byte)'.', 0, 0, 0, 0, 0, 0, 0];
        var bytes = new byte[8];
        if (value == 0)
            return bytes;

        var (fraction, exponent) = (Math.Abs(value), 64);
        for (; fraction >= 1; fraction /= 16)
            exponent++;
        for (; fraction < 1.0 / 16; fraction *= 16)
            exponent--;
        BinaryPrimitives.WriteInt64BigEndian(bytes, (long)Math.ScaleB(fraction, 56));
        bytes[0] = (byte)(exponent | (value < 0 ? 0x80 : 0));
        return bytes;
    }

    public static byte[] Padded(byte[] bytes, int length, byte padding = (byte)' ') =>
        [.. bytes.Concat(Enumerable.Repeat(padding, length)).Take(length)];

    private static byte[] Describe(Field field, bool version8) =>
        [
            0,
            (byte)(field.IsNumber ? 1 : 2),
            0,
            0,
            (byte)(field.Length >> 8),
            (byte)field.Length,
            0,
            0,
            .. Text(field.Name, 8),
            .. Text(field.Label, 40),
            .. Text(field.Format, 8),
            .. new byte[24],
            .. version8 ? Text(field.Name, 32) : new byte[32],
            .. new byte[20],
        ];

    private static byte[] Header(string name, string digits = "") =>
        Text($"HEADER RECORD*******{name,-8}HEADER RECORD!!!!!!!{digits.PadRight(30, '0')}", 80);

    private static byte[] Text(string text, int length) => Padded(Encoding.ASCII.GetBytes(text), length);

    private static byte[] Records(byte[] bytes, byte padding) => Padded(bytes, (bytes.Length + 79) / 80 * 80, padding);

    internal sealed record Field(string Name, bool IsNumber, int Length, string Format = "", string Label = "");
}
