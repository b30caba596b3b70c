using System.Runtime.CompilerServices;
using ShiftReview.Core.Datasets;
using ShiftReview.Formats.Reading.Columns;

namespace ShiftReview.Formats.Reading.Sas;

/// <summary>The rows of a SAS dataset, all of one length, as either kind of SAS file gives them.</summary>
internal interface ISasRows
{
    int RowLength { get; }

    /// <summary>Puts whole rows at the start of the buffer and says how many; none at the end.</summary>
    int Fill(Span<byte> buffer);

    /// <summary>NaN for each of the missing values.</summary>
    double Number(ReadOnlySpan<byte> bytes);
}

/// <summary>Turns SAS rows into columns.</summary>
internal sealed class SasTable
{
    /// <summary>Room in a block beyond its rows, for a reader that has to look ahead.</summary>
    public const int Slack = 160;

    /// <summary>Far more than any real dataset needs, and little enough to allocate on a header's word.</summary>
    public const int MaxRowLength = 8 << 20;

    // Small enough to stay in a core's cache while each column is picked out of it.
    private const int BlockSize = 256 << 10;

    private readonly ISasRows rows;
    private readonly ReadContext context;
    private readonly ColumnNames names;
    private readonly SasVariable[] wanted;
    private readonly RawColumn[] columns;
    private int rowCount;

    public SasTable(IReadOnlyList<SasVariable> variables, ISasRows rows, ReadContext context)
    {
        (this.rows, this.context) = (rows, context);
        if (variables.Count == 0)
            throw context.Refuse($"has no columns. Check that the right dataset was exported.");
        if (rows.RowLength is < 1 or > MaxRowLength)
            throw context.Damaged($"its rows are said to be {rows.RowLength:N0} bytes long");
        if (variables.FirstOrDefault(variable => !Fits(variable)) is { } misfit)
        {
            throw context.Damaged($"the column \"{misfit.Name}\" does not fit in a row");
        }

        names = new ColumnNames([.. variables.Select(variable => variable.Name)], context);
        wanted = Array.ConvertAll(names.Wanted, index => variables[index] with { Name = names.All[index] });
        columns = Array.ConvertAll(wanted, _ => new RawColumn());
    }

    public Dataset Read(TextDecoder decoder)
    {
        Workers.Run(CreateWorker, context.Cancellation);
        var read = Workers.Map(columns.Length, index => Finish(wanted[index], columns[index], decoder), context.Cancellation);
        var shortened = wanted
            .Where((variable, index) => HasLostDigits(variable, read[index]))
            .Select(variable =>
                context.Warning(
                    $"stores {variable.Name} in {variable.Length} bytes, so it has lost digits and a result at a limit may be misclassified. Ask for 8 bytes."
                )
            );
        return new Dataset("", rowCount, read)
        {
            SkippedColumns = names.Skipped,
            Warnings = [.. names.Warnings, .. decoder.Warnings, .. shortened],
        };
    }

    private bool Fits(SasVariable variable) =>
        variable is { Offset: >= 0, Length: >= 0 }
        && (long)variable.Offset + variable.Length <= rows.RowLength
        && (!variable.IsNumber || variable.Length is >= 2 and <= 8);

    private Worker CreateWorker(int worker)
    {
        var buffer = new byte[Math.Max(BlockSize, rows.RowLength) + Slack];
        var codes = new int[buffer.Length / rows.RowLength];
        var count = 0;
        return new Worker(Take, Process);

        bool Take(int block)
        {
            count = rows.Fill(buffer);
            context.CheckRows((long)rowCount + count, names.All.Length);
            rowCount += count;
            return count > 0;
        }

        void Process(int block)
        {
            for (var index = 0; index < columns.Length; index++)
            {
                Encode(buffer, wanted[index], columns[index].Dictionary(worker), codes.AsSpan(0, count));
                columns[index].Add(worker, block, codes.AsSpan(0, count));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Encode(byte[] buffer, SasVariable variable, ValueDictionary dictionary, Span<int> codes)
    {
        var (start, length, stride) = (variable.Offset, variable.Length, rows.RowLength);
        for (var row = 0; row < codes.Length; row++, start += stride)
        {
            var cell = buffer.AsSpan(start, length);
            if (length <= sizeof(double))
                codes[row] = dictionary.CodeOf(cell);
            else if (row > 0 && cell.SequenceEqual(buffer.AsSpan(start - stride, length)))
                codes[row] = codes[row - 1];
            else
                codes[row] = dictionary.CodeOf(cell[..(cell.LastIndexOfAnyExcept((byte)' ', (byte)0) + 1)]);
        }
    }

    private Column Finish(SasVariable variable, RawColumn column, TextDecoder decoder) =>
        variable.Kind switch
        {
            ColumnKind.Text => column.ToTexts(variable.Name, variable.Label, decoder.Decode),
            ColumnKind.Number => column.ToNumbers(variable.Name, variable.Label, rows.Number),
            var kind => column.ToTexts(variable.Name, variable.Label, bytes => IsoText.FromSas(rows.Number(bytes), kind), kind),
        };

    /// <summary>Whole numbers, halves and the like survive a short length; other fractions cannot.</summary>
    private static bool HasLostDigits(SasVariable variable, Column column) =>
        variable.Length < 8
        && column.Kind == ColumnKind.Number
        && column.Numbers.Skip(1).Any(number => !double.IsInteger(number * 16));
}
