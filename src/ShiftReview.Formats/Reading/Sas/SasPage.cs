namespace ShiftReview.Formats.Reading.Sas;

/// <summary>A page of a sas7bdat file: a table of pointers to subheaders, then any uncompressed rows.</summary>
internal sealed class SasPage(byte[] content, SasBytes bytes)
{
    private const int HasDeletedRows = 0x0080;
    private const int Data = 0x0100;
    private const int Mixed = 0x0200;
    private const int Amendment = 0x0400;
    private const int RowIndex = 0x9000;

    public byte[] Content => content;

    public bool IsData => Kind == Data;

    public bool IsMixed => Kind == Mixed;

    public bool IsAmendment => Kind == Amendment;

    public int BlockCount => bytes.Short(content, (4 * bytes.Word) + 2);

    public int SubheaderCount => (Type & RowIndex) != 0 || IsData ? 0 : bytes.Short(content, (4 * bytes.Word) + 4);

    public int PointersEnd => Pointer(SubheaderCount);

    private int Type => bytes.Short(content, 4 * bytes.Word);

    private int Kind => (Type & RowIndex) != 0 ? RowIndex : Type & 0x0F00;

    /// <summary>Empty for one that is cut off, deleted or moved elsewhere.</summary>
    public ReadOnlySpan<byte> Subheader(int index, out bool compressed)
    {
        var pointer = bytes.Slice(content, Pointer(index), 3 * bytes.Word);
        var (flags, length) = (pointer[2 * bytes.Word], bytes.WordAt(pointer, bytes.Word));
        compressed = (flags & 4) != 0;
        return (flags & 1) != 0 || length == 0 ? [] : bytes.Slice(content, bytes.WordAt(pointer, 0), length);
    }

    /// <summary>A bit for each row follows the rows and the page's unused bytes.</summary>
    public bool IsDeleted(int row, long rowsEnd) =>
        (Type & HasDeletedRows) != 0
        && (bytes.Slice(content, rowsEnd + bytes.WordAt(content, 3 * bytes.Word) + (row / 8), 1)[0] & (0x80 >> (row % 8))) != 0;

    private int Pointer(int index) => (4 * bytes.Word) + 8 + (index * 3 * bytes.Word);
}
