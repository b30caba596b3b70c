using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Parquet;
using Parquet.Schema;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Text;
using ShiftReview.Formats.Reading.Columns;

namespace ShiftReview.Formats.Reading.ParquetFiles;

/// <summary>Gathers one Parquet column. A cell is kept as the bytes of its value, and each distinct one is converted at the end.</summary>
internal sealed class ParquetColumn(DataField field)
{
    private readonly CellCollector cells = new();
    private readonly Codec codec = CodecOf(field)!;

    public static bool CanRead(DataField field) => !field.IsArray && CodecOf(field) is not null;

    public Task ReadAsync(ParquetRowGroupReader group, CancellationToken cancellation) => codec.Read(this, group, cancellation);

    public Column Finish(string name)
    {
        var column = codec.Finish(name, cells.Finish());
        return column.Kind == ColumnKind.DateTime ? column.Respell(Spellings.WithoutMidnight(name, column.Texts)) : column;
    }

    private static Codec? CodecOf(DataField field) =>
        field switch
        {
            TimeDataField { Precision: TimeUnitPrecision.Millis } => Texts<int>(
                time => IsoText.Time(TimeSpan.FromMilliseconds(time)),
                ColumnKind.Time
            ),
            TimeDataField { Precision: TimeUnitPrecision.Micros } => Texts<long>(
                time => IsoText.Time(TimeSpan.FromMicroseconds(time)),
                ColumnKind.Time
            ),
            TimeDataField => Texts<long>(time => IsoText.Time(TimeSpan.FromMicroseconds(time / 1000)), ColumnKind.Time),
            _ when field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>) => new Codec(
                (column, group, cancellation) =>
                    column.ReadAsync<ReadOnlyMemory<char>>(group, text => column.cells.Add(text.Span), cancellation),
                (name, raw) => raw.ToTexts(name, "", bytes => TextDecoder.Trim(Encoding.UTF8.GetString(bytes)))
            ),
            _ when field.ClrType == typeof(DateOnly) => Texts<DateOnly>(
                date => IsoText.Date(date.ToDateTime(default)),
                ColumnKind.Date
            ),
            _ when field.ClrType == typeof(Guid) => Texts<Guid>(id => id.ToString(), ColumnKind.Text),
            _ => Type.GetTypeCode(field.ClrType) switch
            {
                TypeCode.DateTime when field is DateTimeDataField { DateTimeFormat: DateTimeFormat.Date } => Texts<DateTime>(
                    IsoText.Date,
                    ColumnKind.Date
                ),
                TypeCode.DateTime => Texts<DateTime>(IsoText.DateAndTime, ColumnKind.DateTime),
                TypeCode.Boolean => Texts<bool>(truth => truth ? "TRUE" : "FALSE", ColumnKind.Text),
                TypeCode.Double => Numbers<double>(number => number),

                // Widening 3.6f would give 3.5999999, below a limit of 3.6; its shortest spelling is what was meant.
                TypeCode.Single => Numbers<float>(number => Column.ParseNumber(number.ToString(CultureInfo.InvariantCulture))),
                TypeCode.Decimal => Numbers<decimal>(number => Column.ParseNumber(Figures.Plain(number))),

                // As text, so that a long identifier keeps every digit.
                TypeCode.Int64 => Texts<long>(Figures.Whole, ColumnKind.Text),
                TypeCode.UInt64 => Texts<ulong>(number => number.ToString(CultureInfo.InvariantCulture), ColumnKind.Text),
                TypeCode.Int32 => Numbers<int>(number => number),
                TypeCode.UInt32 => Numbers<uint>(number => number),
                TypeCode.Int16 => Numbers<short>(number => number),
                TypeCode.UInt16 => Numbers<ushort>(number => number),
                TypeCode.SByte => Numbers<sbyte>(number => number),
                TypeCode.Byte => Numbers<byte>(number => number),
                _ => null,
            },
        };

    private static Codec Texts<T>(Func<T, string> text, ColumnKind kind)
        where T : struct =>
        new(ReadBytesAsync<T>, (name, raw) =>
            raw.ToTexts(name, "", bytes => bytes.IsEmpty ? "" : text(MemoryMarshal.Read<T>(bytes)), kind)
        );

    private static Codec Numbers<T>(Func<T, double> number)
        where T : struct =>
        new(ReadBytesAsync<T>, (name, raw) =>
            raw.ToNumbers(name, "", bytes =>
                !bytes.IsEmpty && number(MemoryMarshal.Read<T>(bytes)) is var value && double.IsFinite(value) ? value : double.NaN
            )
        );

    private static Task ReadBytesAsync<T>(ParquetColumn column, ParquetRowGroupReader group, CancellationToken cancellation)
        where T : struct =>
        column.ReadAsync<T>(group, value => column.cells.Add(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value))), cancellation);

    private async Task ReadAsync<T>(ParquetRowGroupReader group, Action<T> add, CancellationToken cancellation)
        where T : struct
    {
        cancellation.ThrowIfCancellationRequested();
        var count = (int)group.RowCount;
        var chunk = group.GetMetadata(field)?.MetaData;
        if (chunk?.NumValues != count)
            throw new InvalidDataException("A column's length is not that of its row group.");

        // The library cannot read a version 2 page that has no values.
        if (chunk.Statistics?.NullCount == count || field.SchemaElement?.LogicalType?.UNKNOWN is not null)
        {
            for (var row = 0; row < count; row++)
                cells.Add(ReadOnlySpan<byte>.Empty);
            return;
        }

        var (values, levels) = (ArrayPool<T>.Shared.Rent(count), ArrayPool<int>.Shared.Rent(count));
        var optional = field.MaxDefinitionLevel > 0;
        await group.ReadRawAsync(
            field,
            values.AsMemory(0, count),
            optional ? levels.AsMemory(0, count) : default(Memory<int>?),
            null,
            cancellation
        );

        // Only the values that are present are stored; the levels say which rows have them.
        for (int row = 0, next = 0; row < count; row++)
        {
            if (optional && levels[row] == 0)
                cells.Add(ReadOnlySpan<byte>.Empty);
            else
                add(values[next++]);
        }

        // The pool is shared, so it gets nothing of one file to show to the reader of another.
        ArrayPool<T>.Shared.Return(values, clearArray: true);
        ArrayPool<int>.Shared.Return(levels, clearArray: true);
    }

    private sealed record Codec(
        Func<ParquetColumn, ParquetRowGroupReader, CancellationToken, Task> Read,
        Func<string, RawColumn, Column> Finish
    );
}
