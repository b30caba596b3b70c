using Parquet;
using Parquet.Schema;
using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Formats.Reading.Columns;

namespace ShiftReview.Formats.Reading.ParquetFiles;

/// <summary>Apache Parquet files, one column of one row group at a time.</summary>
internal static class ParquetFileReader
{
    public static Dataset Read(Stream stream, ReadContext context)
    {
        ParquetFooter.Check(stream, context);
        try
        {
            // The library is asynchronous only; on the thread pool it cannot wait for a caller's synchronisation context.
            return Task.Run(() => ReadAsync(stream, context)).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            // The library reports a broken file with whatever exception its parsing ran into.
            throw context.Refuse(
                $"cannot be read as Parquet: it is damaged, or uses a feature that is not supported. Export it again, or as CSV.",
                error
            );
        }
    }

    private static async Task<Dataset> ReadAsync(Stream stream, ReadContext context)
    {
        var options = new ParquetOptions { UseDateOnlyTypeForDates = true };
        await using var file = await ParquetReader.CreateAsync(stream, options, leaveStreamOpen: true, context.Cancellation);
        if (file.Metadata?.EncryptionAlgorithm is not null)
            throw context.Encrypted();

        var fields = file.Schema.Fields.OfType<DataField>().Where(ParquetColumn.CanRead).ToList();
        if (fields.Count == 0)
            throw context.Refuse($"has no column of plain values. Export it as a flat table.");

        var names = new ColumnNames(fields.ConvertAll(field => field.Name), context);
        var rowCount = 0L;
        foreach (var group in file.RowGroups)
        {
            context.CheckRows(rowCount += Math.Clamp(group.RowCount, 0, uint.MaxValue), fields.Count);
            context.CheckBytes(group.RowGroup.Columns.Sum(chunk => chunk.MetaData?.TotalUncompressedSize ?? 0));
        }

        var columns = Array.ConvertAll(names.Wanted, index => new ParquetColumn(fields[index]));
        foreach (var group in file.RowGroups.Where(group => group.RowCount > 0))
        {
            foreach (var column in columns)
                await column.ReadAsync(group, context.Cancellation);
        }

        var left = file
            .Schema.Fields.Where(field => !fields.Contains(field))
            .Select(field =>
                context.Warning($"has a column \"{field.Name}\" of lists, records or binary data. It was left out.")
            );
        return new Dataset(
            "",
            (int)rowCount,
            [.. columns.Select((column, index) => column.Finish(names.All[names.Wanted[index]]))]
        )
        {
            SkippedColumns = names.Skipped,
            Warnings = [.. names.Warnings, .. left],
        };
    }
}
