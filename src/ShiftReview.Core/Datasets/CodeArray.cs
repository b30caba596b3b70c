using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ShiftReview.Core.Datasets;

/// <summary>A column's dictionary codes, one per row, in one, two or four bytes each.</summary>
internal sealed class CodeArray
{
    private readonly byte[]? narrow;
    private readonly ushort[]? medium;
    private readonly int[]? wide;

    /// <summary>All zero, and wide enough for codes below <paramref name="codeCount"/>.</summary>
    public CodeArray(int length, int codeCount)
    {
        Length = length;
        if (codeCount <= 1 << 8)
            narrow = new byte[length];
        else if (codeCount <= 1 << 16)
            medium = new ushort[length];
        else
            wide = new int[length];
    }

    public int Length { get; }

    public int Width =>
        narrow is not null ? 1
        : medium is not null ? 2
        : 4;

    public int this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            narrow is not null ? narrow[row]
            : medium is not null ? medium[row]
            : wide![row];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            if (narrow is not null)
                narrow[row] = (byte)value;
            else if (medium is not null)
                medium[row] = (ushort)value;
            else
                wide![row] = value;
        }
    }

    /// <summary>The memory behind a run of rows, for bulk reads and writes.</summary>
    public Span<byte> Bytes(int start, int count) =>
        narrow is not null ? narrow.AsSpan(start, count)
        : medium is not null ? MemoryMarshal.AsBytes(medium.AsSpan(start, count))
        : MemoryMarshal.AsBytes(wide.AsSpan(start, count));

    /// <summary>Writes each code, translated by <paramref name="map"/>, to the rows of <paramref name="target"/> from <paramref name="start"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MapInto(CodeArray target, int start, ReadOnlySpan<int> map)
    {
        if (narrow is not null && target.narrow is not null)
            Map<byte>(narrow, target.narrow.AsSpan(start, Length), map);
        else if (medium is not null && target.medium is not null)
            Map<ushort>(medium, target.medium.AsSpan(start, Length), map);
        else
            for (var row = 0; row < Length; row++)
                target[start + row] = map[this[row]];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CodeArray Pack(ReadOnlySpan<int> codes, int codeCount)
    {
        var packed = new CodeArray(codes.Length, codeCount);
        if (packed.narrow is not null)
            Narrow<byte>(codes, packed.narrow);
        else if (packed.medium is not null)
            Narrow<ushort>(codes, packed.medium);
        else
            codes.CopyTo(packed.wide);
        return packed;
    }

    // Choosing the width once for a run of rows, and not for each as the indexer does, is several times faster.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Narrow<T>(ReadOnlySpan<int> codes, Span<T> target)
        where T : IBinaryInteger<T>
    {
        for (var row = 0; row < codes.Length; row++)
            target[row] = T.CreateTruncating(codes[row]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Map<T>(ReadOnlySpan<T> codes, Span<T> target, ReadOnlySpan<int> map)
        where T : IBinaryInteger<T>
    {
        for (var row = 0; row < codes.Length; row++)
            target[row] = T.CreateTruncating(map[int.CreateTruncating(codes[row])]);
    }
}
