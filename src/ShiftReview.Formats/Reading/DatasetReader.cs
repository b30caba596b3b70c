using System.IO.Compression;
using ShiftReview.Core.Datasets;
using ShiftReview.Formats.Reading.Archives;
using ShiftReview.Formats.Reading.DatasetJson;
using ShiftReview.Formats.Reading.Delimited;
using ShiftReview.Formats.Reading.Sas;

namespace ShiftReview.Formats.Reading;

/// <summary>Reads a data file of any supported format, which it recognises by content.</summary>
internal static class DatasetReader
{
    public const string AcceptedFormats = "Use SAS XPT or sas7bdat, Dataset-JSON, Parquet, Excel or CSV, zipped or not.";

    /// <summary>The file's datasets, at least one. The stream need not seek, and is left open.</summary>
    /// <exception cref="Core.InputException">The file cannot be read, or is past a limit.</exception>
    public static IReadOnlyList<Dataset> Read(Stream stream, string fileName, ReadOptions options, CancellationToken cancellation)
    {
        var context = new ReadContext(DatasetNames.Leaf(fileName), options, cancellation);
        var total = 0L;
        using var input = new Input(stream, bytes =>
        {
            total += bytes.Length;
            options.Progress?.Invoke(total);
        });
        var datasets = ReadContent(input, context);
        var stem = DatasetNames.Stem(fileName);
        return datasets is [var only] ? [only with { Name = DatasetNames.IsCdisc(only.Name) && !DatasetNames.IsCdisc(stem) && only.FileName != context.FileName ? only.Name : stem }] : datasets;
    }

    private static List<Dataset> ReadContent(Stream stream, ReadContext context)
    {
        var total = 0L;
        using var input = new Input(stream, bytes => context.CheckBytes(total += bytes.Length));
        var start = input.Peek(512);
        if (start.IsEmpty) throw context.Refuse($"is empty. Export or copy it again.");
        try
        {
            if (start is [0x1F, 0x8B, ..] or [0x78, 0x01 or 0x9C or 0xDA, ..])
            {
                using Stream inflated = start[0] == 0x1F ? new GZipStream(input, CompressionMode.Decompress) : new ZLibStream(input, CompressionMode.Decompress);
                return ReadContent(inflated, context);
            }

            if (start.StartsWith("PK\u0003\u0004"u8))
            {
                using var zip = new ZipArchive(input.Spool());
                return ZipReader.Read(zip, context, ReadContent);
            }
        }
        catch (InvalidDataException)
        {
            throw context.Damaged($"it cannot be decompressed");
        }

        if (start.StartsWith("\uFEFF"u8)) input.Take(3);
        List<Dataset> datasets = XptReader.Recognises(start) ? new XptReader(input, context).Read()
            : input.Peek(512).TrimStart(" \t\r\n"u8) is [(byte)'{', ..] ? [new DatasetJsonReader(input, context).Read()]
            : [new DelimitedReader(input, context).Read()];
        return datasets.ConvertAll(dataset => dataset with { Name = dataset.Name.ToLowerInvariant(), FileName = context.FileName });
    }
}
