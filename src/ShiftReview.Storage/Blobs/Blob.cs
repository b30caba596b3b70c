using System.Text;

namespace ShiftReview.Storage.Blobs;

/// <summary>A compressed binary value that starts with the version of its layout.</summary>
internal static class Blob
{
    public static byte[] Write(byte version, Action<BinaryWriter> write)
    {
        using var plain = new MemoryStream();
        using var writer = new BinaryWriter(plain, Encoding.UTF8);
        writer.Write(version);
        write(writer);
        return Zstd.Compress(plain.GetBuffer().AsSpan(0, (int)plain.Length));
    }

    public static BinaryReader Open(byte[] blob, byte version)
    {
        var plain = Zstd.Decompress(blob);
        return plain[0] == version
            ? new BinaryReader(new MemoryStream(plain, 1, plain.Length - 1), Encoding.UTF8)
            : throw new InvalidDataException(
                $"Stored data has layout {plain[0]}, which this release does not know. Install the newer release."
            );
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write7BitEncodedInt(items.Count);
        foreach (var item in items)
            write(item);
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        var items = new T[reader.Read7BitEncodedInt()];
        for (var i = 0; i < items.Length; i++)
            items[i] = read();
        return items;
    }
}
