using System.Buffers.Binary;

namespace ShiftReview.Formats.Reading.ParquetFiles;

/// <summary>
/// Checks that a Parquet footer is whole, by stepping over its values in Thrift's compact protocol.
/// The Parquet library never returns from one that runs past its own end.
/// </summary>
internal sealed class ParquetFooter(byte[] bytes, ReadContext context)
{
    private const int MaxLength = 256 << 20;
    private const int MaxDepth = 20;

    private int at;

    private enum ThriftType
    {
        True = 1,
        False = 2,
        Byte = 3,
        Short = 4,
        Integer = 5,
        Long = 6,
        Double = 7,
        Binary = 8,
        List = 9,
        Set = 10,
        Struct = 12,
    }

    public static void Check(Stream stream, ReadContext context)
    {
        Span<byte> ending = stackalloc byte[8];
        if (stream.Length >= 12)
        {
            stream.Seek(-ending.Length, SeekOrigin.End);
            stream.ReadExactly(ending);
        }

        if (!ending.EndsWith("PAR1"u8))
            throw context.Truncated("before its Parquet footer");

        var length = BinaryPrimitives.ReadUInt32LittleEndian(ending);
        if (length > Math.Min(MaxLength, stream.Length - 12))
            throw Broken(context);

        var footer = new byte[length];
        stream.Seek(-ending.Length - footer.Length, SeekOrigin.End);
        stream.ReadExactly(footer);
        new ParquetFooter(footer, context).Skip(ThriftType.Struct, depth: 0);
    }

    private void Skip(ThriftType type, int depth)
    {
        switch (type)
        {
            case ThriftType.True or ThriftType.False or ThriftType.Byte:
                Advance(1);
                break;
            case ThriftType.Short or ThriftType.Integer or ThriftType.Long:
                Number();
                break;
            case ThriftType.Double:
                Advance(8);
                break;
            case ThriftType.Binary:
                Advance(Number());
                break;
            case ThriftType.List or ThriftType.Set when depth < MaxDepth:
                var list = Next();
                for (var count = list >> 4 == 15 ? Number() : (ulong)(list >> 4); count > 0; count--)
                    Skip((ThriftType)(list & 15), depth + 1);
                break;
            case ThriftType.Struct when depth < MaxDepth:
                for (var field = Next(); field != 0; field = Next())
                {
                    // A field's number follows unless it is a small step, and a truth value is in the type itself.
                    if (field >> 4 == 0)
                        Number();
                    if ((ThriftType)(field & 15) is not (ThriftType.True or ThriftType.False))
                        Skip((ThriftType)(field & 15), depth + 1);
                }

                break;
            default:
                throw Broken(context);
        }
    }

    private ulong Number()
    {
        var value = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var part = Next();
            value |= (ulong)(part & 0x7F) << shift;
            if (part < 0x80)
                return value;
        }

        throw Broken(context);
    }

    private byte Next()
    {
        Advance(1);
        return bytes[at - 1];
    }

    private void Advance(ulong count) => at += count <= (ulong)(bytes.Length - at) ? (int)count : throw Broken(context);

    private static Core.InputException Broken(ReadContext context) => context.Damaged($"its Parquet footer cannot be read");
}
