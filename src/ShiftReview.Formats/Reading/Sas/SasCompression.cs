using System.Runtime.CompilerServices;

namespace ShiftReview.Formats.Reading.Sas;

/// <summary>The two ways in which SAS compresses a row. Each says whether the bytes made exactly one row.</summary>
internal static class SasCompression
{
    /// <summary>COMPRESS=CHAR: each control byte holds a command and a count, and copies bytes or repeats one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool ExpandRunLengths(ReadOnlySpan<byte> packed, Span<byte> row)
    {
        while (!packed.IsEmpty)
        {
            var (command, low) = (packed[0] >> 4, packed[0] & 0x0F);
            var used = command switch
            {
                4 => 3,
                0 or 1 or 5 or 6 or 7 or 12 => 2,
                _ => 1,
            };
            if (command == 3 || packed.Length < used)
                return false;

            var count = command switch
            {
                0 => 64 + (low << 8) + packed[1],
                1 => 64 + 4096 + (low << 8) + packed[1],
                2 => 96 + low,
                4 => 18 + (low << 8) + packed[1],
                5 or 6 or 7 => 17 + (low << 8) + packed[1],
                <= 11 => 1 + ((command - 8) << 4) + low,
                12 => 3 + low,
                _ => 2 + low,
            };
            var copies = command is <= 2 or (>= 8 and <= 11);
            if (count > row.Length || (copies && count > packed.Length - used))
                return false;

            if (copies)
                packed.Slice(used, count).CopyTo(row);
            else
                row[..count]
                    .Fill(
                        command switch
                        {
                            4 or 12 => packed[used - 1],
                            5 or 13 => (byte)'@',
                            6 or 14 => (byte)' ',
                            _ => 0,
                        }
                    );
            packed = packed[(copies ? used + count : used)..];
            row = row[count..];
        }

        return row.IsEmpty;
    }

    /// <summary>COMPRESS=BINARY, Ross Data Compression: sixteen bits mark each next item as a plain byte, or as a run or a back reference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool ExpandRoss(ReadOnlySpan<byte> packed, Span<byte> row)
    {
        var (written, marks, mask) = (0, 0, 0);
        while (!packed.IsEmpty)
        {
            if ((mask >>= 1) == 0)
            {
                if (packed.Length < 3)
                    break;
                (marks, mask) = ((packed[0] << 8) | packed[1], 0x8000);
                packed = packed[2..];
            }

            var command = (marks & mask) == 0 ? -1 : packed[0] >> 4;
            var used = command switch
            {
                -1 => 1,
                1 or 2 => 3,
                _ => 2,
            };
            if (packed.Length < used)
                return false;

            var low = packed[0] & 0x0F;
            var count = command switch
            {
                -1 => 1,
                0 => 3 + low,
                1 => 19 + low + (packed[1] << 4),
                2 => 16 + packed[2],
                _ => command,
            };
            var distance = command >= 2 ? 3 + low + (packed[1] << 4) : 0;
            if (count > row.Length - written || distance > written)
                return false;

            for (var end = written + count; written < end; written++)
                row[written] = distance > 0 ? row[written - distance] : packed[used - 1];
            packed = packed[used..];
        }

        return written == row.Length;
    }
}
