using ShiftReview.Core.Datasets;

namespace ShiftReview.Formats.Reading.Sas;

/// <summary>SAS's own dataset files, after the public description of the format by Shotwell, Cummins and Costanzo.</summary>
internal sealed class Sas7bdatReader : ISasRows
{
    private const int MaxPageSize = 64 << 20;

    private readonly Input input;
    private readonly ReadContext context;
    private readonly SasBytes bytes;
    private readonly SasMetadata metadata;
    private readonly TextDecoder decoder;
    private readonly SasPage page;
    private readonly bool writtenBySas;
    private Stream pages;
    private long pagesLeft;
    private int nextSubheader;
    private int nextRow;
    private int pageRowCount = -1;
    private long storedRows;
    private long liveRows;

    public Sas7bdatReader(Input input, ReadContext context)
    {
        (this.input, pages, this.context) = (input, input, context);
        var header = input.Take(288);
        if (header.Length < 288)
            throw context.Truncated("in its header");

        bytes = new SasBytes(header[32] == 0x33 ? 8 : 4, BigEndian: header[37] == 0, context);
        var sizes = header[35] == 0x33 ? 200 : 196;
        var (headerSize, pageSize) = (bytes.Integer(header, sizes), bytes.Integer(header, sizes + 4));
        pagesLeft = bytes.WordAt(header, sizes + 8) - 1;
        if (headerSize is < 512 or > MaxPageSize || pageSize is < 512 or > MaxPageSize || pagesLeft < 0)
        {
            throw context.Damaged($"its header gives impossible sizes");
        }

        writtenBySas = !header.AsSpan(sizes + 17 + bytes.Word).StartsWith(".0000M0"u8);
        decoder = new TextDecoder(context, SasEncodings.Find(header[70]));
        metadata = new SasMetadata(bytes);
        input.Take(headerSize - header.Length);
        page = new SasPage(input.Take(pageSize), bytes);
        if (page.Content.Length < pageSize)
            throw context.Truncated("before its first row");
    }

    public int RowLength => metadata.RowLength;

    public static bool Recognises(ReadOnlySpan<byte> start) => Marked(start, 0x60);

    public static bool IsCatalogue(ReadOnlySpan<byte> start) => Marked(start, 0x63);

    public Dataset Read()
    {
        while (!ReadDescriptions() && NextPage()) { }

        context.CheckRows(metadata.RowCount - metadata.DeletedRowCount, 1);
        using var rest = metadata.LacksText ? ReadAmendments() : null;
        var dataset = new SasTable(metadata.Variables(decoder), this, context).Read(decoder);
        return liveRows == metadata.RowCount - metadata.DeletedRowCount
            ? dataset
            : throw context.Damaged(
                $"it declares {metadata.RowCount - metadata.DeletedRowCount:N0} rows but holds {liveRows:N0}"
            );
    }

    public double Number(ReadOnlySpan<byte> cell) => bytes.Number(cell);

    public int Fill(Span<byte> buffer)
    {
        var count = 0;
        while ((count + 1L) * RowLength <= buffer.Length)
        {
            var row = buffer.Slice(count * RowLength, RowLength);
            if (NextSubheaderRow(row) || NextPlainRow(row))
                count++;
            else if (!NextPage())
                break;
        }

        liveRows += count;
        return count;
    }

    private static bool Marked(ReadOnlySpan<byte> start, byte kind) =>
        start.Length >= 20 && start[12..] is [0xC2, 0xEA, 0x81, var given, 0xB3, 0x14, 0x11, 0xCF, ..] && given == kind;

    private static bool TryRead(Stream stream, SasPage into) =>
        stream.ReadAtLeast(into.Content, into.Content.Length, throwOnEndOfStream: false) == into.Content.Length;

    private bool NextPage()
    {
        if (pagesLeft == 0)
            return false;
        if (!TryRead(pages, page))
            throw context.Truncated("before its last page");

        pagesLeft--;
        (nextSubheader, nextRow, pageRowCount) = (0, 0, -1);
        return true;
    }

    /// <summary>Takes in the page's descriptions, and says whether the rows start on it.</summary>
    private bool ReadDescriptions()
    {
        for (; nextSubheader < page.SubheaderCount; nextSubheader++)
        {
            var subheader = page.Subheader(nextSubheader, out var compressed);
            if (subheader.IsEmpty)
                continue;
            if (compressed || IsUncompressedRow(subheader))
                return true;
            metadata.Add(subheader);
        }

        return page.IsData || page.IsMixed;
    }

    /// <summary>Looks ahead for column text, which takes a copy of the rest of a stream that cannot go back.</summary>
    private Stream ReadAmendments()
    {
        var rest = input.CanSeek ? input : input.Seekable();
        try
        {
            var start = rest.Position;
            var later = new SasPage(new byte[page.Content.Length], bytes);
            while (TryRead(rest, later))
            {
                for (var index = 0; later.IsAmendment && index < later.SubheaderCount; index++)
                    metadata.AddText(later.Subheader(index, out _));
            }

            rest.Position = start;
            pages = rest;
            return rest;
        }
        catch
        {
            rest.Dispose();
            throw;
        }
    }

    /// <summary>A compressed dataset keeps a row as it is when compression would not shorten it.</summary>
    private bool IsUncompressedRow(ReadOnlySpan<byte> subheader) =>
        subheader.Length == RowLength
        && !page.IsMixed
        && ((metadata.DescribesEveryColumn && !page.IsAmendment) || !metadata.IsDescription(subheader));

    private bool NextSubheaderRow(Span<byte> row)
    {
        while (nextSubheader < page.SubheaderCount)
        {
            var subheader = page.Subheader(nextSubheader++, out var compressed);
            if (subheader.IsEmpty)
                continue;
            if (compressed)
            {
                var whole = metadata.UsesRossCompression
                    ? SasCompression.ExpandRoss(subheader, row)
                    : SasCompression.ExpandRunLengths(subheader, row);
                return whole
                    ? true
                    : throw context.Damaged($"a row cannot be decompressed (an encrypted SAS dataset can look like this too)");
            }

            if (IsUncompressedRow(subheader))
                return subheader.TryCopyTo(row);
        }

        return false;
    }

    private bool NextPlainRow(Span<byte> row)
    {
        if (pageRowCount < 0)
        {
            var capacity =
                page.IsData ? page.BlockCount
                : page.IsMixed ? metadata.MixedPageRowCount
                : 0;
            pageRowCount = (int)Math.Clamp(Math.Min(capacity, metadata.RowCount - storedRows), 0, page.Content.Length);
            storedRows += pageRowCount;
        }

        for (var start = RowsStart(); nextRow < pageRowCount; nextRow++)
        {
            if (page.IsDeleted(nextRow, start + ((long)pageRowCount * RowLength)))
                continue;
            bytes.Slice(page.Content, start + ((long)nextRow++ * RowLength), RowLength).CopyTo(row);
            return true;
        }

        return false;
    }

    /// <summary>SAS starts the rows at a multiple of 8. Stat/Transfer, which calls itself release x.0000M0, does not always.</summary>
    private int RowsStart()
    {
        var start = page.PointersEnd;
        return start % 8 != 0 && (writtenBySas || bytes.Integer(page.Content, start) is 0 or 0x20202020) ? start + 4 : start;
    }
}
