using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ShiftReview.Formats.Reading.Columns;

/// <summary>Numbers the distinct values of a column by their bytes, so that no cell becomes a string.</summary>
internal sealed class ValueDictionary
{
    // A secret multiplier keeps a crafted file from putting every value in one slot.
    private readonly ulong multiplier = ((ulong)Random.Shared.NextInt64() << 1) | 1;

    private int[] slots = new int[16];
    private Entry[] entries = new Entry[8];
    private byte[] store = new byte[64];
    private int stored;

    public int Count { get; private set; }

    public ReadOnlySpan<byte> this[int code] => store.AsSpan(entries[code].Start, entries[code].Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CodeOf(ReadOnlySpan<byte> value)
    {
        var digest = Digest(value);
        var mask = slots.Length - 1;
        for (var slot = Home(digest) & mask; ; slot = (slot + 1) & mask)
        {
            var code = slots[slot] - 1;
            if (code < 0)
                return Add(value, digest, slot);

            ref var entry = ref entries[code];
            if (entry.Digest != digest || entry.Length != value.Length)
                continue;
            if (value.Length <= sizeof(ulong) || value.SequenceEqual(store.AsSpan(entry.Start, entry.Length)))
                return code;
        }
    }

    /// <summary>Up to eight bytes are their own digest, which spares most cells a comparison.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Digest(ReadOnlySpan<byte> value)
    {
        if (value.Length == 0)
            return 0;
        if (value.Length < 4)
            return value[0] | ((ulong)value[value.Length / 2] << 8) | ((ulong)value[^1] << 16);
        if (value.Length <= 8)
            return MemoryMarshal.Read<uint>(value) | ((ulong)MemoryMarshal.Read<uint>(value[^4..]) << 32);

        var digest = MemoryMarshal.Read<ulong>(value[^8..]);
        for (; value.Length > 8; value = value[8..])
            digest = BitOperations.RotateLeft(digest * multiplier, 29) ^ MemoryMarshal.Read<ulong>(value);
        return digest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Home(ulong digest)
    {
        var mixed = digest * multiplier;
        return (int)(((mixed ^ (mixed >> 32)) * 0x9E3779B97F4A7C15) >> 33);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Add(ReadOnlySpan<byte> value, ulong digest, int slot)
    {
        if (store.Length - stored < value.Length)
            Array.Resize(ref store, (int)Math.Min(Array.MaxLength, 2L * stored + value.Length));
        value.CopyTo(store.AsSpan(stored));
        entries[Count] = new Entry(digest, stored, value.Length);
        stored += value.Length;
        slots[slot] = ++Count;
        if (Count == entries.Length)
            Grow();
        return Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        Array.Resize(ref entries, 2 * Count);
        slots = new int[4 * Count];
        var mask = slots.Length - 1;
        for (var code = 0; code < Count; code++)
        {
            var slot = Home(entries[code].Digest) & mask;
            while (slots[slot] != 0)
                slot = (slot + 1) & mask;
            slots[slot] = code + 1;
        }
    }

    private readonly record struct Entry(ulong Digest, int Start, int Length);
}
