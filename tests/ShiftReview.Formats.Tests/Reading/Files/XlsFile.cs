using System.Text;

namespace ShiftReview.Formats.Tests.Reading.Files;

/// <summary>Lays out a minimal Excel 97 workbook: BIFF8 records in a compound file of at most 63 KB.</summary>
internal static class XlsFile
{
    private const int Sector = 512;
    private const int EndOfChain = -2;

    public static byte[] Of(Table table)
    {
        var sheetStart = Globals(0).Length;
        var cells = table
            .Rows.Prepend([.. table.Names])
            .SelectMany((row, number) => row.SelectMany((cell, column) => Cell(number, column, cell)));
        byte[] workbook = [.. Globals(sheetStart), .. Begin(0x10), .. cells, .. Record(0x0A, [])];
        var sectors = Math.Max(8, (workbook.Length + Sector - 1) / Sector);

        // Sector 0 is the allocation table, sector 1 the directory, and the workbook follows.
        byte[] header =
        [
            0xD0,
            0xCF,
            0x11,
            0xE0,
            0xA1,
            0xB1,
            0x1A,
            0xE1,
            .. new byte[16],
            .. Shorts(0x3E, 3, 0xFFFE, 9, 6, 0, 0, 0),
            .. Integers(0, 1, 1, 0, 4096, EndOfChain, 0, EndOfChain, 0, 0),
        ];
        return
        [
            .. XptFile.Padded(header, Sector, 0xFF),
            .. XptFile.Padded(Integers([-3, EndOfChain, .. Enumerable.Range(3, sectors - 1), EndOfChain]), Sector, 0xFF),
            .. XptFile.Padded(
                [.. Entry("Root Entry", 5, 1, EndOfChain, 0), .. Entry("Workbook", 2, -1, 2, sectors * Sector)],
                Sector,
                0
            ),
            .. XptFile.Padded(workbook, sectors * Sector, 0),
        ];
    }

    /// <summary>Two cell formats, General and a date, and the place of the one sheet.</summary>
    private static byte[] Globals(int sheetStart) =>
        [
            .. Begin(0x05),
            .. Record(0xE0, [.. Shorts(0, 0), .. new byte[16]]),
            .. Record(0xE0, [.. Shorts(0, 14), .. new byte[16]]),
            .. Record(0x85, [.. Integers(sheetStart), 0, 0, 4, 0, .. "Labs"u8]),
            .. Record(0x0A, []),
        ];

    private static byte[] Cell(int row, int column, object? cell) =>
        cell switch
        {
            string text => Record(0x204, [.. Shorts(row, column, 0, text.Length), 1, .. Encoding.Unicode.GetBytes(text)]),
            double number => Record(0x203, [.. Shorts(row, column, 0), .. BitConverter.GetBytes(number)]),
            DateOnly date => Record(
                0x203,
                [.. Shorts(row, column, 1), .. BitConverter.GetBytes(date.ToDateTime(default).ToOADate())]
            ),
            _ => [],
        };

    private static byte[] Entry(string name, byte type, int child, int start, int size) =>
        [
            .. XptFile.Padded(Encoding.Unicode.GetBytes(name), 64, 0),
            .. Shorts(2 * (name.Length + 1)),
            type,
            1,
            .. Integers(-1, -1, child),
            .. new byte[36],
            .. Integers(start, size, 0),
        ];

    private static byte[] Begin(int kind) => Record(0x809, [.. Shorts(0x600, kind), .. new byte[12]]);

    private static byte[] Record(int type, byte[] body) => [.. Shorts(type, body.Length), .. body];

    private static byte[] Shorts(params int[] values) => [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

    private static byte[] Integers(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];
}
