using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace ShiftReview.Formats.Reading.Sas;

/// <summary>The observations of one transport member. Nothing says how many there are: they run until the next member or the end.</summary>
internal sealed class XptRows(Input input, int rowLength, ReadContext context) : ISasRows
{
    private const int Record = XptReader.RecordLength;

    private long position;
    private bool ended;

    public int RowLength => rowLength;

    public long Count { get; private set; }

    public int Fill(Span<byte> buffer)
    {
        if (ended)
            return 0;

        // Two records of look-ahead show whether the block's last rows are only the final record's padding.
        var blockLength = (buffer.Length - SasTable.Slack) / rowLength * rowLength;
        var bytes = buffer[..input.Fill(buffer[..(blockLength + SasTable.Slack)])];
        var end = NextMember(bytes);
        if (end < 0 && bytes.Length < blockLength + SasTable.Slack)
            end = bytes.Length;
        ended = end >= 0;

        var used = ended ? end : blockLength;
        input.Unread(bytes[used..]);
        position += used;
        var count = ended ? LastRows(bytes[..end]) : blockLength / rowLength;
        Count += count;
        return count;
    }

    /// <summary>IBM hexadecimal floating point: a sign, a power of 16, and a fraction of up to 56 bits.</summary>
    public double Number(ReadOnlySpan<byte> bytes)
    {
        Span<byte> whole = stackalloc byte[8];
        bytes.CopyTo(whole);
        var fraction = BinaryPrimitives.ReadInt64BigEndian(whole) & 0x00FF_FFFF_FFFF_FFFF;
        if (fraction == 0)
            return bytes[0] is (byte)'.' or (byte)'_' or (>= (byte)'A' and <= (byte)'Z') ? double.NaN : 0;

        var size = Math.ScaleB(fraction, (4 * ((bytes[0] & 0x7F) - 64)) - 56);
        return bytes[0] < 0x80 ? size : -size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextMember(ReadOnlySpan<byte> bytes)
    {
        for (var start = (int)((Record - (position % Record)) % Record); start + Record <= bytes.Length; start += Record)
        {
            if (bytes[start] == 'H' && XptReader.StartsMember(bytes.Slice(start, Record)))
                return start;
        }

        return -1;
    }

    private int LastRows(ReadOnlySpan<byte> bytes)
    {
        var count = bytes.Length / rowLength;
        var rest = bytes[(count * rowLength)..];
        if (position % Record != 0 || !IsPadding(rest) || (rest.Length > Record && rest.Contains((byte)' ')))
        {
            throw context.Truncated(FormattableString.Invariant($"in the middle of row {Count + count + 1:N0}"));
        }

        while (count > 0 && bytes.Length - ((count - 1) * rowLength) < Record && IsPadding(bytes[((count - 1) * rowLength)..]))
            count--;
        return count;
    }

    private static bool IsPadding(ReadOnlySpan<byte> bytes) =>
        !bytes.ContainsAnyExcept((byte)' ') || !bytes.ContainsAnyExcept((byte)0);
}
