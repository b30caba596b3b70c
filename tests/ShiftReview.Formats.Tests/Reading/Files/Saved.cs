using System.IO.Compression;
using System.Text;
using System.Text.Json;
using ClosedXML.Excel;
using Parquet;
using Parquet.Schema;

namespace ShiftReview.Formats.Tests.Reading.Files;

/// <summary>Files in the formats that a library can write.</summary>
internal static class Saved
{
    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Encoded(string text, int codePage, bool marked = false)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        return encoding.GetBytes(marked ? "\uFEFF" + text : text);
    }

    public static byte[] Json(Table table) =>
        JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                datasetJSONVersion = "1.1.0",
                records = table.Rows.Length,
                columns = Columns(table),
                rows = table.Rows,
            }
        );

    public static byte[] Ndjson(Table table) =>
        Utf8(
            string.Concat(
                table
                    .Rows.Select(row => JsonSerializer.Serialize(row) + "\n")
                    .Prepend(
                        JsonSerializer.Serialize(
                            new
                            {
                                datasetJSONVersion = "1.1.0",
                                records = table.Rows.Length,
                                columns = Columns(table),
                            }
                        ) + "\n"
                    )
            )
        );

    public static byte[] Gzip(byte[] content) => Compressed(content, stream => new GZipStream(stream, CompressionLevel.Optimal));

    public static byte[] Zlib(byte[] content) => Compressed(content, stream => new ZLibStream(stream, CompressionLevel.Optimal));

    public static byte[] Zip(params (string Name, byte[] Content)[] entries) => Zip(CompressionLevel.Optimal, entries);

    public static byte[] Zip(CompressionLevel level, params (string Name, byte[] Content)[] entries)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                var entry = zip.CreateEntry(name, level);
                entry.LastWriteTime = new DateTimeOffset(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var target = entry.Open();
                target.Write(content);
            }
        }

        return stream.ToArray();
    }

    public static byte[] Xlsx(Action<XLWorkbook> fill)
    {
        using var workbook = new XLWorkbook();
        fill(workbook);
        using var stream = new MemoryStream();
        workbook.SaveAs(stream);
        return stream.ToArray();
    }

    public static IXLWorksheet AddTable(this XLWorkbook workbook, string name, Table table, int top = 1, int left = 1)
    {
        var sheet = workbook.AddWorksheet(name);
        foreach (var (number, row) in table.Rows.Prepend([.. table.Names]).Index())
        {
            foreach (var (column, cell) in row.Index())
            {
                var value = cell is DateOnly date ? date.ToDateTime(default) : cell;
                sheet.Cell(top + number, left + column).Value = XLCellValue.FromObject(value, provider: null);
            }
        }

        return sheet;
    }

    /// <param name="asPandas">Writes numbers in single precision and dates as midnight.</param>
    public static byte[] Parquet(Table table, bool asPandas = false) =>
        Task.Run(async () =>
            {
                var fields = table
                    .Names.Select(
                        (name, column) =>
                            table.Holds<string>(column) ? new DataField<string>(name)
                            : table.Holds<double>(column) ? new DataField(name, asPandas ? typeof(float?) : typeof(double?))
                            : new DateTimeDataField(
                                name,
                                asPandas ? DateTimeFormat.DateAndTime : DateTimeFormat.Date,
                                isNullable: true
                            )
                    )
                    .ToArray();
                using var stream = new MemoryStream();
                await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream))
                {
                    foreach (var rows in table.Rows.Chunk(20))
                    {
                        using var group = writer.CreateRowGroup();
                        foreach (var (column, field) in fields.Index())
                        {
                            var cells = Array.ConvertAll(rows, row => row[column]);
                            await (
                                table.Holds<string>(column)
                                    ? group.WriteAsync(field, Array.ConvertAll(cells, cell => (string?)cell))
                                : field is DateTimeDataField
                                    ? group.WriteAsync<DateTime>(
                                        field,
                                        Array.ConvertAll(cells, cell => ((DateOnly?)cell)?.ToDateTime(default, DateTimeKind.Utc))
                                    )
                                : asPandas
                                    ? group.WriteAsync<float>(field, Array.ConvertAll(cells, cell => (float?)(double?)cell))
                                : group.WriteAsync<double>(field, Array.ConvertAll(cells, cell => (double?)cell))
                            );
                        }
                    }
                }

                return stream.ToArray();
            })
            .GetAwaiter()
            .GetResult();

    private static IEnumerable<object> Columns(Table table) =>
        table.Names.Select(
            (name, column) =>
                new
                {
                    name,
                    dataType = table.Holds<string>(column) ? "string"
                    : table.Holds<double>(column) ? "double"
                    : "date",
                }
        );

    private static byte[] Compressed(byte[] content, Func<Stream, Stream> compress)
    {
        using var stream = new MemoryStream();
        using (var compressed = compress(stream))
            compressed.Write(content);
        return stream.ToArray();
    }
}
