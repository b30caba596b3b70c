using System.Buffers.Binary;

namespace ShiftReview.Formats.Reading.Excel;

/// <summary>
/// Checks the container of an .xls file, whose sectors are linked in chains by allocation tables.
/// The Excel library follows a chain that runs in a circle until memory is gone.
/// </summary>
internal sealed class CompoundFile
{
    private const int HeaderLength = 512;

    private readonly Stream stream;
    private readonly ReadContext context;
    private readonly byte[] header = new byte[HeaderLength];
    private readonly int sectorLength;
    private readonly long sectorCount;

    private CompoundFile(Stream stream, ReadContext context)
    {
        (this.stream, this.context) = (stream, context);
        if (stream.ReadAtLeast(header, HeaderLength, throwOnEndOfStream: false) < HeaderLength)
            throw context.Truncated("in its header");
        if (header.AsSpan(30) is not [9 or 12, 0, 6, 0, ..])
            throw Broken();

        sectorLength = 1 << header[30];
        sectorCount = (stream.Length - 1) / sectorLength;
    }

    public static void Check(Stream stream, ReadContext context)
    {
        var file = new CompoundFile(stream, context);
        var table = file.AllocationTable();
        file.CheckChains(table);

        List<int> smallSectors = [];
        for (var sector = Integer(file.header, 60); sector >= 0; sector = table.ElementAtOrDefault(sector))
        {
            if (sector >= table.Count)
                throw file.Broken();
            smallSectors.AddRange(file.Sector(sector));
        }

        file.CheckChains(smallSectors);
        stream.Position = 0;
    }

    /// <summary>The header lists the table's first 109 sectors, and a chain of its own lists the rest.</summary>
    private List<int> AllocationTable()
    {
        var (tableSectors, listSectors) = (Integer(header, 44), Integer(header, 72));
        if (tableSectors < 0 || tableSectors > sectorCount || listSectors < 0 || listSectors > sectorCount)
            throw Broken();

        var places = Enumerable.Range(0, 109).Select(index => Integer(header, 76 + (4 * index))).ToList();
        for (var next = Integer(header, 68); next >= 0 && listSectors-- > 0;)
        {
            var list = Sector(next);
            places.AddRange(list[..^1]);
            next = list[^1];
        }

        return [.. places.Where(place => place >= 0).Take(tableSectors).SelectMany(Sector)];
    }

    private void CheckChains(List<int> table)
    {
        // Each walk marks its sectors with its own number, so meeting that number again is a circle.
        var walks = new int[table.Count];
        for (var start = 0; start < table.Count; start++)
        {
            var sector = start;
            for (; sector >= 0 && sector < table.Count && walks[sector] == 0; sector = table[sector])
                walks[sector] = start + 1;
            if (sector >= 0 && sector < table.Count && walks[sector] == start + 1)
                throw Broken();
        }
    }

    private int[] Sector(int number)
    {
        var bytes = new byte[sectorLength];
        if (number >= sectorCount)
            throw context.Truncated("before its last part");

        stream.Position = (number + 1L) * sectorLength;
        var length = stream.ReadAtLeast(bytes, sectorLength, throwOnEndOfStream: false);
        bytes.AsSpan(length).Fill(0xFF);
        return [.. Enumerable.Range(0, sectorLength / 4).Select(index => Integer(bytes, 4 * index))];
    }

    private Core.InputException Broken() => context.Damaged($"its parts do not fit together, or it is cut short");

    private static int Integer(byte[] bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));
}
