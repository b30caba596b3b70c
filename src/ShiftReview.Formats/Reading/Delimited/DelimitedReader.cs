using System.Runtime.CompilerServices;
using ShiftReview.Core.Datasets;
using ShiftReview.Formats.Reading.Columns;

namespace ShiftReview.Formats.Reading.Delimited;

/// <summary>Delimited text in UTF-8 or a code page. Blocks of whole lines are split and coded on all cores.</summary>
internal sealed class DelimitedReader
{
    private const int BlockSize = 256 << 10;
    private const int MaxLineLength = 8 << 20;

    private readonly Input input;
    private readonly ReadContext context;
    private readonly TextLayout layout;
    private readonly TextDecoder decoder;
    private readonly ColumnNames names;
    private readonly RawColumn[] columns;
    private readonly OddLines oddLines;
    private readonly byte[] header;
    private readonly byte lineEnd;
    private readonly int noteReach;
    private long nextLine;
    private long rowCount;

    public DelimitedReader(Input input, ReadContext context)
    {
        (this.input, this.context) = (input, context);
        var sample = Sample();
        layout = TextLayout.Detect(sample, context)
            ?? throw context.Refuse(
                $"does not hold a table: no header line with separated column names was found. {FileFormats.Accepted}"
            );

        var above = sample.AsSpan(0, layout.DataStart);
        input.Take(above.Length);
        header = sample[layout.HeaderStart..(layout.HeaderEnd - 1)];
        lineEnd = sample.AsSpan().Count((byte)'\r') > 2 * sample.AsSpan().Count((byte)'\n') + 1 ? (byte)'\r' : (byte)'\n';
        nextLine = above.Count(lineEnd) + 1;

        decoder = new TextDecoder(context);
        decoder.Decode(header);
        names = new ColumnNames(layout.Headers, context);
        columns = Array.ConvertAll(names.Wanted, _ => new RawColumn());
        noteReach = HeaderRow.NoteReach(layout.Headers);
        oddLines = new OddLines(layout.Headers.Length, context);
    }

    public Dataset Read()
    {
        Workers.Run(CreateWorker, context.Cancellation);
        var remarks = oddLines.Judge();
        var read = Workers.Map(columns.Length, Finish, context.Cancellation);
        var named = read.Where((column, index) => column.CodeCount > 1 || layout.Headers[names.Wanted[index]].Length > 0);
        var normal = Spellings.Normalise([.. named]);

        // Semicolons mostly come with decimal commas.
        if (layout.Separator == ';' && Spellings.UnprovenPoint(normal) is var (name, example))
        {
            remarks.Add(
                context.Warning(
                    $"has \"{example}\" (column {name}), which was read as a decimal. If the point marks thousands, export the file without it."
                )
            );
        }

        return new Dataset("", (int)rowCount, normal)
        {
            IsUntyped = true,
            SkippedColumns = names.Skipped,
            Warnings = [.. names.Warnings, .. decoder.Warnings, .. remarks],
        };
    }

    /// <summary>Enough of the start to hold some lines, however wide.</summary>
    private byte[] Sample()
    {
        for (var size = 32 << 10; ; size *= 4)
        {
            var sample = input.Peek(size);
            if (sample.Length < size)
                return [.. sample, (byte)'\n'];
            if (size >= MaxLineLength / 4 || Math.Max(sample.Count((byte)'\n'), sample.Count((byte)'\r')) >= 30)
                return sample.ToArray();
        }
    }

    private Worker CreateWorker(int worker)
    {
        var block = new Block(new Fields(layout.Separator));
        return new Worker(_ => Take(block), index => Process(block, worker, index));
    }

    private bool Take(Block block)
    {
        while (true)
        {
            var read = input.Fill(block.Buffer.AsSpan(..^1));
            if (read < block.Buffer.Length - 1)
            {
                block.LacksLineEnd = read > 0 && block.Buffer[read - 1] is not ((byte)'\n' or (byte)'\r');
                block.Buffer[read] = (byte)'\n';
                block.Length = read == 0 ? 0 : read + 1;
                break;
            }

            block.Length = block.Fields.WholeLines(block.Buffer.AsSpan(0, read));
            input.Unread(block.Buffer.AsSpan(block.Length..read));
            if (block.Length > 0)
                break;
            if (read >= MaxLineLength)
                throw context.Damaged($"line {nextLine:N0} never ends, or opens a quote that is never closed");
            block.Buffer = new byte[4 * block.Buffer.Length];
        }

        block.FirstLine = nextLine;
        nextLine += block.Text.Count(lineEnd);
        return block.Length > 0;
    }

    private void Process(Block block, int worker, int index)
    {
        var text = block.Text;
        if (block.Fields.StrayZero(text) is >= 0 and var zero)
            throw context.Damaged($"line {LineAt(block, zero):N0} holds bytes that are not text");

        block.Fields.Split(text);
        var openQuote = block.Fields.StrayQuote >= 0 ? block.Fields.StrayQuote : block.Fields.End;
        if (openQuote < text.Length)
        {
            throw context.Refuse(
                $"has a quote on line {LineAt(block, openQuote):N0} that is never closed. The file may be cut short; if not, close or remove the quote."
            );
        }

        var count = FindRows(block);
        context.CheckRows(Interlocked.Add(ref rowCount, count), names.All.Length);
        for (var column = 0; column < columns.Length; column++)
        {
            Encode(block, names.Wanted[column], columns[column].Dictionary(worker), count);
            columns[column].Add(worker, index, block.Codes.AsSpan(0, count));
        }
    }

    /// <summary>Lists the lines that are records, leaving out blank lines, notes and repeats of the header.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindRows(Block block)
    {
        var (fields, width, count) = (block.Fields, layout.Headers.Length, 0);
        var text = block.Text;
        if (block.Rows.Length < fields.LineCount)
            (block.Rows, block.Codes) = (new int[2 * fields.LineCount], new int[2 * fields.LineCount]);

        var (counted, number) = (0, block.FirstLine);
        ReadOnlySpan<byte> ordinary = [];
        for (var line = 0; line < fields.LineCount; line++)
        {
            var (first, length) = (fields.First(line), fields.Count(line));
            var reach = length;
            while (reach > 0 && Fields.IsBlank(fields.Get(text, first + reach - 1)))
                reach--;

            var content = text[fields.Start(first)..(fields.Start(first + length) - 1)];
            if (reach == 0 || (content.StartsWith("\uFEFF"u8) ? content[3..] : content).SequenceEqual(header))
                continue;

            var isNote =
                reach <= noteReach
                    ? HeaderRow.IsNote(Fields.Text(fields.Get(text, first + reach - 1), decoder))
                    : reach > 1
                        && MayStartFooter(fields.Get(text, first), ref ordinary)
                        && Footers.IsFooter(Cells(block, line), layout.Headers);
            if (isNote || length < width || reach > width)
            {
                number += text[counted..fields.Start(first)].Count(lineEnd);
                counted = fields.Start(first);
                if (isNote)
                    oddLines.Note(number);
                else
                    oddLines.Misfit(number, length, block.LacksLineEnd && line == fields.LineCount - 1);
            }
            else if (reach < width && !oddLines.HasEmptyLastCells)
            {
                oddLines.HasEmptyLastCells = true;
            }

            if (!isNote)
                block.Rows[count++] = line;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Encode(Block block, int position, ValueDictionary dictionary, int count)
    {
        var (fields, rows, codes) = (block.Fields, block.Rows, block.Codes);
        var text = block.Text;
        ReadOnlySpan<byte> previous = [];
        for (var row = 0; row < count; row++)
        {
            var cell = position < fields.Count(rows[row]) ? fields.Get(text, fields.First(rows[row]) + position) : [];
            codes[row] = cell.Length > sizeof(ulong) && cell.SequenceEqual(previous) ? codes[row - 1] : dictionary.CodeOf(cell);
            previous = cell;
        }
    }

    private Column Finish(int index)
    {
        var name = names.All[names.Wanted[index]];
        var column = columns[index];

        // R quotes all text, needed or not, and leaves a missing value bare, which tells its NA from sodium.
        var bareIsMissing =
            !column.Any(cell => !Fields.IsQuoted(cell) && !cell.SequenceEqual("NA"u8))
            && column.Any(cell => Fields.IsQuoted(cell) && !cell.Contains(layout.Separator) && cell.Count((byte)'"') == 2);
        return column.ToTexts(name, "", cell => bareIsMissing && !Fields.IsQuoted(cell) ? "" : Fields.Text(cell, decoder));
    }

    /// <param name="ordinary">The last first cell that starts no footer, which most lines repeat.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MayStartFooter(ReadOnlySpan<byte> cell, ref ReadOnlySpan<byte> ordinary)
    {
        if (cell.SequenceEqual(ordinary))
            return false;

        var isIdentifier = cell.ContainsAnyInRange((byte)'0', (byte)'9') && !cell.Contains((byte)' ');
        if (!isIdentifier && Footers.MayStartWith(Fields.Text(cell, decoder), layout.Headers))
            return true;

        ordinary = cell;
        return false;
    }

    private string[] Cells(Block block, int line) =>
        [
            .. Enumerable
                .Range(block.Fields.First(line), block.Fields.Count(line))
                .Select(field => Fields.Text(block.Fields.Get(block.Text, field), decoder)),
        ];

    private long LineAt(Block block, int position) => block.FirstLine + block.Text[..position].Count(lineEnd);

    /// <summary>A worker's current lines, and its room to work on them.</summary>
    private sealed class Block(Fields fields)
    {
        public Fields Fields => fields;

        public byte[] Buffer { get; set; } = new byte[BlockSize];

        public int Length { get; set; }

        public long FirstLine { get; set; }

        public bool LacksLineEnd { get; set; }

        public int[] Rows { get; set; } = [];

        public int[] Codes { get; set; } = [];

        public ReadOnlySpan<byte> Text => Buffer.AsSpan(0, Length);
    }
}
