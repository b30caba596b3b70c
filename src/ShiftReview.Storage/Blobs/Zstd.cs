using System.Collections.Concurrent;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace ShiftReview.Storage.Blobs;

/// <summary>Zstandard frames with a checksum, at the fastest ordinary level. Safe from any thread.</summary>
internal static class Zstd
{
    private static readonly ConcurrentBag<Compressor> Compressors = [];
    private static readonly ConcurrentBag<Decompressor> Decompressors = [];

    public static byte[] Compress(ReadOnlySpan<byte> plain)
    {
        if (!Compressors.TryTake(out var compressor))
        {
            compressor = new Compressor(level: 1);
            compressor.SetParameter(ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        }

        var room = System.Buffers.ArrayPool<byte>.Shared.Rent(Compressor.GetCompressBound(plain.Length));
        var packed = room[..compressor.Wrap(plain, room.AsSpan())];
        System.Buffers.ArrayPool<byte>.Shared.Return(room);
        Compressors.Add(compressor);
        return packed;
    }

    public static byte[] Decompress(ReadOnlySpan<byte> packed)
    {
        var plain = GC.AllocateUninitializedArray<byte>(checked((int)Decompressor.GetDecompressedSize(packed)));
        Decompress(packed, plain);
        return plain;
    }

    /// <summary>Fills <paramref name="plain"/> exactly, or throws.</summary>
    public static void Decompress(ReadOnlySpan<byte> packed, Span<byte> plain)
    {
        if (!Decompressors.TryTake(out var decompressor))
            decompressor = new Decompressor();

        var length = decompressor.Unwrap(packed, plain);
        Decompressors.Add(decompressor);
        if (length != plain.Length)
            throw new InvalidDataException($"A stored block holds {length} bytes where {plain.Length} belong.");
    }
}
