using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using ShiftReview.Core.Datasets;

namespace ShiftReview.Formats.Reading.Sas;

/// <summary>SAS transport files, versions 5 and 8, as SAS's technical paper TS-140 and its version 8 supplement lay them out.</summary>
internal sealed class XptReader(Input input, ReadContext context)
{
    public const int RecordLength = 80;

    private readonly TextDecoder decoder = new(context);

    private static ReadOnlySpan<byte> HeaderMark => "HEADER RECORD*******"u8;

    /// <summary>Files joined end to end repeat the library's header before the member's.</summary>
    public static bool StartsMember(ReadOnlySpan<byte> record) =>
        HeaderName(record) is "MEMBER" or "MEMBV8" or "LIBRARY" or "LIBV8";

    public List<Dataset> Read()
    {
        List<Dataset> members = [];
        do
        {
            if (HeaderName(input.Peek(RecordLength)) is "LIBRARY" or "LIBV8")
                Take(3 * RecordLength);
            members.Add(ReadMember());
        } while (!input.Peek(1).IsEmpty);

        // A lone member goes by the file's name.
        return members is [var only] ? [only with { Name = "" }] : members;
    }

    private Dataset ReadMember()
    {
        var member = Header("MEMBER", "MEMBV8");
        var longNames = HeaderName(member) == "MEMBV8";
        var entryLength = Integer(member.AsSpan(74, 4));
        if (entryLength is not (140 or 136))
            throw context.Damaged($"its column descriptions have an unknown size");

        Header("DSCRPTR", "DSCPTV8");
        var name = decoder.Decode(Take(2 * RecordLength).AsSpan(8, longNames ? 32 : 8));
        var count = Integer(Header("NAMESTR", "NAMSTV8").AsSpan(48, 10));
        context.CheckColumns(count);

        var variables = ReadVariables(count, entryLength, longNames);
        if (HeaderName(input.Peek(RecordLength)) is "LABELV8" or "LABELV9")
            ReadLongLabels(variables);
        var start = Header("OBS", "OBSV8");

        var rows = new XptRows(input, variables.Sum(variable => variable.Length), context);
        var dataset = new SasTable(variables, rows, context).Read(decoder) with { Name = name };

        // Version 8 may say how many rows there are. Blank ones in the last record cannot be told from its padding.
        var declared = longNames && int.TryParse(start.AsSpan(48, 15), CultureInfo.InvariantCulture, out var said) ? said : 0;
        if ((declared - rows.Count) * rows.RowLength < RecordLength)
            return dataset;
        throw context.Truncated(FormattableString.Invariant($"after {rows.Count:N0} of its {declared:N0} rows"));
    }

    private SasVariable[] ReadVariables(int count, int entryLength, bool longNames)
    {
        var entries = Take((count * entryLength) + Padding(count * entryLength));
        var variables = new SasVariable[count];
        var offset = 0;
        for (var index = 0; index < count; index++)
        {
            var entry = entries.AsSpan(index * entryLength, entryLength);
            var (type, length) = (Short(entry), Short(entry[4..]));
            if (type is not (1 or 2))
                throw context.Damaged($"column {index + 1} is neither numeric nor character");

            var name =
                longNames && decoder.Decode(entry.Slice(88, 32)) is { Length: > 0 } longName
                    ? longName
                    : decoder.Decode(entry.Slice(8, 8));
            variables[index] = new SasVariable(
                name,
                decoder.Decode(entry.Slice(16, 40)),
                type == 1,
                offset,
                length,
                decoder.Decode(entry.Slice(56, 8))
            );
            offset += length;
        }

        return variables;
    }

    /// <summary>Labels over 40 characters and, in version 9, format names over 8.</summary>
    private void ReadLongLabels(SasVariable[] variables)
    {
        var header = Take(RecordLength);
        var textCount = HeaderName(header) == "LABELV9" ? 4 : 2;
        var size = 0L;
        while (!HeaderFollows(Padding(size)))
        {
            var lengths = Take(2 + (2 * textCount));
            var index = Short(lengths) - 1;
            if (index < 0 || index >= variables.Length)
                throw context.Damaged($"a label belongs to no column");

            var texts = Enumerable.Range(1, textCount).Select(text => Take(Short(lengths.AsSpan(2 * text)))).ToArray();
            size += lengths.Length + texts.Sum(text => text.Length);
            if (texts[1].Length > 0)
                variables[index] = variables[index] with { Label = decoder.Decode(texts[1]) };
            if (texts is [_, _, { Length: > 0 } format, _])
                variables[index] = variables[index] with { Format = decoder.Decode(format) };
        }

        Take(Padding(size));
    }

    private bool HeaderFollows(int padding)
    {
        var ahead = input.Peek(padding + RecordLength);
        return ahead.Length > padding
            && HeaderName(ahead[padding..]) is not null
            && !ahead[..padding].ContainsAnyExcept((byte)' ', (byte)0);
    }

    private byte[] Header(string version5, string version8)
    {
        var record = Take(RecordLength);
        var name = HeaderName(record);
        return name == version5 || name == version8 ? record : throw context.Damaged($"its {version5} header is missing");
    }

    private byte[] Take(int count) =>
        input.Take(count) is var bytes && bytes.Length == count ? bytes : throw context.Truncated("before its first row");

    private int Integer(ReadOnlySpan<byte> digits) =>
        int.TryParse(digits.Trim((byte)' '), NumberStyles.None, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw context.Damaged($"a count in its header is not a number");

    private static string? HeaderName(ReadOnlySpan<byte> record) =>
        record.Length >= 48 && record.StartsWith(HeaderMark) && record[28..].StartsWith("HEADER RECORD!!!!!!!"u8)
            ? Encoding.ASCII.GetString(record.Slice(20, 8)).TrimEnd()
            : null;

    private static int Short(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt16BigEndian(bytes);

    private static int Padding(long length) => (int)((RecordLength - (length % RecordLength)) % RecordLength);
}
