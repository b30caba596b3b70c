namespace ShiftReview.Formats.Reading.Sas;

/// <summary>What the subheaders of a sas7bdat file say about its rows and columns.</summary>
internal sealed class SasMetadata(SasBytes bytes)
{
    private const int RowSize = unchecked((int)0xF7F7F7F7);
    private const int ColumnSize = unchecked((int)0xF6F6F6F6);
    private const int ColumnName = -1;
    private const int ColumnText = -3;
    private const int ColumnAttributes = -4;
    private const int SubheaderCounts = -1024;
    private const int FormatAndLabel = -1026;

    private readonly List<byte[]> texts = [];
    private readonly List<TextReference> names = [];
    private readonly List<(int Offset, int Length, bool IsNumber)> places = [];
    private readonly List<(TextReference Format, TextReference Label)> displays = [];
    private long columnCount;

    public int RowLength { get; private set; }

    /// <summary>Deleted rows included.</summary>
    public long RowCount { get; private set; }

    public long DeletedRowCount { get; private set; }

    public long MixedPageRowCount { get; private set; }

    public bool UsesRossCompression =>
        texts.Count > 0 && texts[0].AsSpan(0, Math.Min(texts[0].Length, 32)).IndexOf("SASYZCR2"u8) >= 0;

    public bool DescribesEveryColumn => columnCount > 0 && displays.Count >= columnCount;

    /// <summary>Renaming or labelling a column in place puts the new text on a page at the file's end.</summary>
    public bool LacksText =>
        names
            .Concat(displays.SelectMany(display => new[] { display.Format, display.Label }))
            .Any(text => text.Length > 0 && text.Block >= texts.Count);

    public bool IsDescription(ReadOnlySpan<byte> subheader) =>
        Signature(subheader) is RowSize or ColumnSize or SubheaderCounts or FormatAndLabel or (>= -7 and <= -1);

    public void Add(ReadOnlySpan<byte> subheader)
    {
        var word = bytes.Word;
        switch (Signature(subheader))
        {
            case RowSize:
                RowLength = Clamp(bytes.WordAt(subheader, 5 * word));
                (RowCount, DeletedRowCount) = (bytes.WordAt(subheader, 6 * word), bytes.WordAt(subheader, 7 * word));
                MixedPageRowCount = bytes.WordAt(subheader, 15 * word);
                break;
            case ColumnSize:
                columnCount = bytes.WordAt(subheader, word);
                break;
            case ColumnText:
                AddText(subheader);
                break;
            case ColumnName:
                for (var at = word + 8; at + 8 <= subheader.Length - word - 4; at += 8)
                    names.Add(Reference(subheader, at));
                break;
            case ColumnAttributes:
                for (var at = word + 8; at + word + 8 <= subheader.Length - word - 4; at += word + 8)
                {
                    places.Add(
                        (Clamp(bytes.WordAt(subheader, at)), bytes.Integer(subheader, at + word), subheader[at + word + 6] == 1)
                    );
                }

                break;
            case FormatAndLabel:
                displays.Add((Reference(subheader, (3 * word) + 22), Reference(subheader, (3 * word) + 28)));
                break;
        }

        bytes.Context.CheckColumns(Math.Max(Math.Max(columnCount, names.Count), Math.Max(places.Count, displays.Count)));
    }

    public void AddText(ReadOnlySpan<byte> subheader)
    {
        if (Signature(subheader) != ColumnText)
            return;
        if (texts.Count >= bytes.Context.Options.MaxColumns || subheader.Length > ushort.MaxValue)
        {
            throw bytes.Context.Damaged($"it holds too much column text");
        }

        texts.Add(subheader[bytes.Word..].ToArray());
    }

    public List<SasVariable> Variables(TextDecoder decoder)
    {
        if (columnCount < 0 || names.Count < columnCount || places.Count < columnCount || RowLength == 0)
        {
            throw bytes.Context.Damaged(
                $"the description of its columns is missing (an encrypted SAS dataset can look like this too)"
            );
        }

        return
        [
            .. places
                .Take((int)columnCount)
                .Select(
                    (place, index) =>
                    {
                        var (format, label) = displays.ElementAtOrDefault(index);
                        return new SasVariable(
                            Text(names[index]),
                            Text(label),
                            place.IsNumber,
                            place.Offset,
                            place.Length,
                            Text(format)
                        );
                    }
                ),
        ];

        string Text(TextReference text) =>
            text.Length == 0 ? "" : decoder.Decode(bytes.Slice(texts.ElementAtOrDefault(text.Block), text.Offset, text.Length));
    }

    /// <summary>In a 64-bit big-endian file the telling half comes second, except sometimes for the two size subheaders.</summary>
    private int Signature(ReadOnlySpan<byte> subheader)
    {
        if (subheader.Length < bytes.Word)
            return 0;

        var first = bytes.Integer(subheader, 0);
        return bytes is { Word: 8, BigEndian: true } && first is not (RowSize or ColumnSize)
            ? bytes.Integer(subheader, 4)
            : first;
    }

    private TextReference Reference(ReadOnlySpan<byte> subheader, int at) =>
        new(bytes.Short(subheader, at), bytes.Short(subheader, at + 2), bytes.Short(subheader, at + 4));

    private static int Clamp(long value) => (int)Math.Clamp(value, -1, int.MaxValue);

    private readonly record struct TextReference(int Block, int Offset, int Length);
}
