using System.Text;

namespace ShiftReview.Formats.Tests.Reading.Files;

internal enum RowPacking
{
    None,
    RunLength,
    Ross,
}

/// <summary>Lays out a minimal sas7bdat file from the format's public description.</summary>
/// <param name="Word">4 or 8.</param>
internal sealed record Sas7bdatFile(int Word = 8, bool BigEndian = false, RowPacking Packing = RowPacking.None)
{
    private const int PageSize = 4096;

    /// <summary>The code page, and SAS's number for it.</summary>
    public (int CodePage, byte Id) Charset { get; init; } = (65001, 20);

    /// <summary>Follows each row with a deleted copy.</summary>
    public bool WithDeletedRows { get; init; }

    /// <summary>Puts the column names on an amendment page at the end.</summary>
    public bool Renamed { get; init; }

    private int PageHeader => (4 * Word) + 8;

    public byte[] Of(Table table)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(Charset.CodePage) ?? Encoding.UTF8;
        var rows = table
            .Rows.Select(row =>
                row.SelectMany(
                        (cell, column) =>
                            table.Holds<string>(column)
                                ? XptFile.Padded(encoding.GetBytes(cell as string ?? ""), table.Width(column))
                                : Integer(BitConverter.DoubleToInt64Bits(Table.SasNumber(cell) ?? double.NaN), 8)
                    )
                    .ToArray()
            )
            .SelectMany(row =>
                WithDeletedRows
                    ? new[] { (Bytes: row, Deleted: false), (Bytes: row, Deleted: true) }
                    : [(Bytes: row, Deleted: false)]
            )
            .ToList();

        byte[] names =
        [
            .. Signature(-3),
            .. new byte[8],
            .. table.Names.SelectMany(name => Encoding.ASCII.GetBytes(name.PadRight(32))),
        ];
        var descriptions = Describe(table, rows[0].Bytes.Length, rows.Count, rows.Count(row => row.Deleted), names);
        List<byte[]> pages = [Page(0, descriptions.ConvertAll(subheader => (subheader, 0)))];
        foreach (var chunk in rows.Chunk(8))
        {
            // Every third row stays as it is, as SAS leaves a row that compression would not shorten.
            pages.Add(
                Packing == RowPacking.None
                    ? DataPage(chunk)
                    : Page(
                        0,
                        [
                            .. chunk.Select(
                                (row, index) =>
                                    (
                                        index % 3 == 0 ? row.Bytes : Pack(row.Bytes),
                                        (index % 3 == 0 ? 0 : 4) | (row.Deleted ? 5 : 0)
                                    )
                            ),
                        ]
                    )
            );
        }

        if (Renamed)
            pages.Add(Page(0x0400, [(names, 0)]));

        var header = new byte[1024];
        Convert.FromHexString("C2EA8160B31411CFBD92080009C7318C181F1011").CopyTo(header, 12);
        header[32] = header[35] = (byte)(Word == 8 ? 0x33 : 0x22);
        (header[37], header[70]) = ((byte)(BigEndian ? 0 : 1), Charset.Id);
        byte[] sizes = [.. Integer(header.Length, 4), .. Integer(PageSize, 4), .. Integer(pages.Count, Word)];
        sizes.CopyTo(header, 192 + Word);
        return [.. header, .. pages.SelectMany(page => page)];
    }

    private List<byte[]> Describe(Table table, int rowLength, int rowCount, int deletedCount, byte[] names)
    {
        var columns = Enumerable.Range(0, table.Names.Length).ToList();
        var method = Packing switch
        {
            RowPacking.RunLength => "SASYZCRL",
            RowPacking.Ross => "SASYZCR2",
            _ => "        ",
        };
        var attributes = columns.SelectMany(
            IEnumerable<byte> (column) =>
                [
                    .. Integer(columns.Take(column).Sum(table.Width), Word),
                    .. Integer(table.Width(column), 4),
                    0,
                    0,
                    (byte)(table.Holds<string>(column) ? 2 : 1),
                    0,
                ]
        );
        return
        [
            [
                .. Signature(0xF7F7F7F7),
                .. new byte[4 * Word],
                .. Integer(rowLength, Word),
                .. Integer(rowCount, Word),
                .. Integer(deletedCount, Word),
                .. new byte[400],
            ],
            [.. Signature(0xF6F6F6F6), .. Integer(columns.Count, Word), .. new byte[Word]],
            [.. Signature(-3), .. new byte[12], .. Encoding.ASCII.GetBytes(method + "DATE")],
            .. Renamed ? Array.Empty<byte[]>() : [names],
            [
                .. Signature(-1),
                .. new byte[8],
                .. columns.SelectMany(IEnumerable<byte> (column) => [.. Reference(1, 8 + (32 * column), 32), 0, 0]),
                .. new byte[Word + 4],
            ],
            [.. Signature(-4), .. new byte[8], .. attributes, .. new byte[Word + 4]],
            .. columns.Select(
                byte[] (column) =>
                    [
                        .. Signature(-1026),
                        .. new byte[(2 * Word) + 22],
                        .. Reference(0, 20, table.Holds<DateOnly>(column) ? 4 : 0),
                        .. new byte[12],
                    ]
            ),
        ];
    }

    private byte[] Page(int type, List<(byte[] Bytes, int Flags)> subheaders)
    {
        var page = EmptyPage(type, subheaders.Count, subheaders.Count);
        var end = PageSize;
        foreach (var (index, (bytes, flags)) in subheaders.Index())
        {
            bytes.CopyTo(page, end -= bytes.Length);
            byte[] pointer = [.. Integer(end, Word), .. Integer(bytes.Length, Word), (byte)flags, 1];
            pointer.CopyTo(page, PageHeader + (3 * Word * index));
        }

        return page;
    }

    private byte[] DataPage((byte[] Bytes, bool Deleted)[] rows)
    {
        var page = EmptyPage(WithDeletedRows ? 0x0180 : 0x0100, rows.Length, 0);
        byte[] data = [.. rows.SelectMany(row => row.Bytes)];
        data.CopyTo(page, PageHeader);
        Integer(PageSize - PageHeader - data.Length - 1, Word).CopyTo(page, 3 * Word);
        page[^1] = (byte)rows.Select((row, index) => row.Deleted ? 0x80 >> index : 0).Sum();
        return page;
    }

    private byte[] EmptyPage(int type, int blocks, int subheaders) =>
        XptFile.Padded(
            [.. new byte[4 * Word], .. Integer(type, 2), .. Integer(blocks, 2), .. Integer(subheaders, 2)],
            PageSize,
            0
        );

    /// <summary>Uses one command for runs and one for single bytes; the other commands are tested on their own.</summary>
    private byte[] Pack(byte[] row)
    {
        List<byte[]> items = [];
        for (int at = 0, run; at < row.Length; at += run)
        {
            run = row.Skip(at).Take(18).TakeWhile(next => next == row[at]).Count() is >= 3 and var length ? length : 1;
            items.Add(
                Packing == RowPacking.RunLength ? [(byte)(run > 1 ? 0xC0 + run - 3 : 0x80), row[at]]
                : run > 1 ? [(byte)(run - 3), row[at]]
                : [row[at]]
            );
        }

        return Packing == RowPacking.RunLength ? [.. items.SelectMany(item => item)] : [.. items.Chunk(16).SelectMany(Marked)];

        static byte[] Marked(byte[][] items)
        {
            var marks = items.Select((item, index) => item.Length > 1 ? 0x8000 >> index : 0).Sum();
            return [(byte)(marks >> 8), (byte)marks, .. items.SelectMany(item => item)];
        }
    }

    private byte[] Signature(long value) => Integer(value, Word);

    private byte[] Reference(int block, int offset, int length) =>
        [.. Integer(block, 2), .. Integer(offset, 2), .. Integer(length, 2)];

    private byte[] Integer(long value, int size) =>
        [.. Enumerable.Range(0, size).Select(index => (byte)(value >> (8 * (BigEndian ? size - 1 - index : index))))];
}
