using ShiftReview.Core.Datasets;
using ShiftReview.Storage.Blobs;

namespace ShiftReview.Storage.Cuts;

/// <summary>
/// A column as segments. The first holds its name, label, kind and dictionary; each of the others holds
/// the little-endian codes of up to <see cref="SegmentRows"/> rows.
/// </summary>
internal static class ColumnCodec
{
    public const int SegmentRows = 1 << 20;

    private const byte Version = 1;

    public static List<byte[]> Encode(Column column)
    {
        List<byte[]> segments = [Blob.Write(Version, writer => WriteDictionary(writer, column))];
        for (var start = 0; start < column.Codes.Length; start += SegmentRows)
        {
            segments.Add(Zstd.Compress(column.Codes.Bytes(start, Math.Min(SegmentRows, column.Codes.Length - start))));
        }

        return segments;
    }

    public static Column Decode(IReadOnlyList<byte[]> segments, int rowCount)
    {
        using var reader = Blob.Open(segments[0], Version);
        var (name, label, kind, width) = (
            reader.ReadString(),
            reader.ReadString(),
            (ColumnKind)reader.ReadByte(),
            reader.ReadByte()
        );
        var codes = new CodeArray(rowCount, width == 4 ? int.MaxValue : 1 << (8 * width));
        for (int start = 0, segment = 1; start < rowCount; start += SegmentRows, segment++)
        {
            Zstd.Decompress(segments[segment], codes.Bytes(start, Math.Min(SegmentRows, rowCount - start)));
        }

        return reader.ReadBoolean()
            ? new Column(name, label, codes, reader.ReadList(reader.ReadDouble))
            : new Column(name, label, codes, reader.ReadList(reader.ReadString), kind);
    }

    private static void WriteDictionary(BinaryWriter writer, Column column)
    {
        writer.Write(column.Name);
        writer.Write(column.Label);
        writer.Write((byte)column.Kind);
        writer.Write((byte)column.Codes.Width);

        var asNumbers = column.Kind == ColumnKind.Number;
        writer.Write(asNumbers);
        if (asNumbers)
            writer.WriteList(column.Numbers, writer.Write);
        else
            writer.WriteList(column.Texts, writer.Write);
    }
}
