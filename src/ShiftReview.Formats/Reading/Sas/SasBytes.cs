using System.Buffers.Binary;

namespace ShiftReview.Formats.Reading.Sas;

/// <summary>Reads the fields of a sas7bdat file in its platform's word size and byte order, refusing any that lies out of bounds.</summary>
/// <param name="Word">4 or 8.</param>
internal sealed record SasBytes(int Word, bool BigEndian, ReadContext Context)
{
    public ReadOnlySpan<byte> Slice(ReadOnlySpan<byte> bytes, long start, long length) =>
        start >= 0 && length >= 0 && start <= bytes.Length && length <= bytes.Length - start
            ? bytes.Slice((int)start, (int)length)
            : throw Context.Damaged($"a part of it lies outside its page (an encrypted SAS dataset can look like this too)");

    public int Short(ReadOnlySpan<byte> bytes, int at) =>
        BigEndian
            ? BinaryPrimitives.ReadUInt16BigEndian(Slice(bytes, at, 2))
            : BinaryPrimitives.ReadUInt16LittleEndian(Slice(bytes, at, 2));

    public int Integer(ReadOnlySpan<byte> bytes, int at) =>
        BigEndian
            ? BinaryPrimitives.ReadInt32BigEndian(Slice(bytes, at, 4))
            : BinaryPrimitives.ReadInt32LittleEndian(Slice(bytes, at, 4));

    public long WordAt(ReadOnlySpan<byte> bytes, int at) =>
        Word == 4 ? Integer(bytes, at)
        : BigEndian ? BinaryPrimitives.ReadInt64BigEndian(Slice(bytes, at, 8))
        : BinaryPrimitives.ReadInt64LittleEndian(Slice(bytes, at, 8));

    /// <summary>An IEEE double whose least significant bytes may have been dropped. Every missing value is a NaN.</summary>
    public double Number(ReadOnlySpan<byte> bytes)
    {
        Span<byte> whole = stackalloc byte[8];
        bytes.CopyTo(BigEndian ? whole : whole[^bytes.Length..]);
        var number = BigEndian ? BinaryPrimitives.ReadDoubleBigEndian(whole) : BinaryPrimitives.ReadDoubleLittleEndian(whole);
        return double.IsFinite(number) ? number : double.NaN;
    }
}
