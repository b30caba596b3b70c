using System.IO.Compression;
using System.Text;
using ShiftReview.Core.Datasets;
using ShiftReview.Formats.Reading.Archives;
using ShiftReview.Formats.Reading.DatasetJson;
using ShiftReview.Formats.Reading.Delimited;
using ShiftReview.Formats.Reading.Excel;
using ShiftReview.Formats.Reading.ParquetFiles;
using ShiftReview.Formats.Reading.Sas;

namespace ShiftReview.Formats.Reading;

/// <summary>Reads a data file of any supported format, which it recognises by content.</summary>
internal sealed class DatasetReader
{
    private const int MaxNesting = 3;

    // Counted over all of an archive's entries, at every depth.
    private long contentBytes;
    private int nesting;

    /// <summary>The file's datasets, at least one. The stream need not seek, and is left open.</summary>
    /// <exception cref="Core.InputException">The file cannot be read, or is past a limit.</exception>
    public static IReadOnlyList<Dataset> Read(Stream stream, string fileName, ReadOptions options, CancellationToken cancellation)
    {
        var context = new ReadContext(DatasetNames.Leaf(fileName), options, cancellation);
        var (start, length) = stream.CanSeek ? (stream.Position, stream.Length - stream.Position) : (0, long.MaxValue);
        if (stream.CanSeek)
            context.CheckBytes(length);

        var total = 0L;
        using var input = new Input(stream, bytes =>
        {
            cancellation.ThrowIfCancellationRequested();
            total += bytes.Length;
            options.Progress?.Invoke(Math.Min(total, length));
        });
        var datasets = new DatasetReader().ReadContent(input, context);

        // The columns that were skipped may show how the file writes its dates and numbers.
        if (stream.CanSeek && datasets.Exists(LacksEvidence))
        {
            input.Position = start;
            datasets = new DatasetReader().ReadContent(input, context with { Options = options with { WantsColumn = null } });
        }

        return DatasetNames
            .Assign(datasets, fileName)
            .ConvertAll(dataset => Spellings.Resolve(dataset, dateOrder: null, decimalMark: null));
    }

    private static bool LacksEvidence(Dataset dataset) =>
        dataset is { IsUntyped: true, SkippedColumns.Count: > 0 }
        && (dataset.Ambiguities.Any() || Spellings.UnprovenPoint(dataset.Columns) is not null);

    private List<Dataset> ReadContent(Stream stream, ReadContext context)
    {
        var (total, isContent) = (0L, false);
        using var input = new Input(stream, bytes =>
        {
            context.Cancellation.ThrowIfCancellationRequested();
            total += bytes.Length;
            if (!stream.CanSeek)
                context.CheckBytes(isContent ? contentBytes += bytes.Length : total);
        });
        var format = FileFormats.Recognise(input.Peek(FileFormats.SignatureLength), context);
        if (format is FileFormat.Zip or FileFormat.Gzip or FileFormat.Zlib)
            return ReadArchive(input, format, context);

        isContent = true;
        context.CheckBytes(contentBytes += total);
        var datasets = format switch
        {
            FileFormat.Xpt => new XptReader(input, context).Read(),
            FileFormat.Sas7bdat => [new Sas7bdatReader(input, context).Read()],
            FileFormat.Parquet => WithSeeking(input, context, seekable => [ParquetFileReader.Read(seekable, context)]),
            FileFormat.OldExcel => WithSeeking(input, context, seekable => ExcelReader.ReadCompound(seekable, context)),
            _ => [ReadText(input, context)],
        };
        return datasets.ConvertAll(dataset =>
            dataset with
            {
                FileName = dataset.FileName.Length > 0 ? dataset.FileName : context.FileName,
            }
        );
    }

    private List<Dataset> ReadArchive(Input input, FileFormat format, ReadContext context)
    {
        if (++nesting > MaxNesting)
            throw context.Refuse($"holds archives inside archives, too deep to open. Unpack it first.");
        try
        {
            if (format == FileFormat.Zip)
                return WithSeeking(input, context, seekable => ZipReader.Read(seekable, context, ReadContent));

            using Stream inflated =
                format == FileFormat.Gzip
                    ? new GZipStream(input, CompressionMode.Decompress, leaveOpen: true)
                    : new ZLibStream(input, CompressionMode.Decompress, leaveOpen: true);
            var datasets = ReadContent(inflated, context);
            using var rest = new Input(inflated, bytes => context.CheckBytes(contentBytes += bytes.Length));
            rest.Drain();
            return datasets;
        }
        catch (InvalidDataException)
        {
            throw context.Refuse(
                $"cannot be unpacked: it is cut short or damaged, or uses an unusual compression. Copy the whole file again, or zip it anew."
            );
        }
        finally
        {
            nesting--;
        }
    }

    /// <summary>A library can go round in circles in a damaged file, so its reading has a budget far beyond what a sound file takes.</summary>
    private static List<Dataset> WithSeeking(Input input, ReadContext context, Func<Stream, List<Dataset>> read)
    {
        using var seekable = input.Seekable();
        var budget = 100_000 + (8 * seekable.Length);
        using var watched = new Input(seekable, _ =>
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (--budget < 0)
                throw context.Damaged($"its parts refer to each other without end");
        });
        return read(watched);
    }

    private static Dataset ReadText(Input bytes, ReadContext context)
    {
        using var transcoded = FileFormats.WideEncoding(bytes.Peek(8)) is { } wide
            ? Encoding.CreateTranscodingStream(bytes, wide, Encoding.UTF8, leaveOpen: true)
            : null;
        using var text = new Input(transcoded ?? bytes);
        for (var marks = 0; marks < 2 && text.Peek(3).SequenceEqual("\uFEFF"u8); marks++)
            text.Take(3);

        var start = text.Peek(FileFormats.SignatureLength);
        FileFormats.CheckText(start, context);
        var isJson =
            start.TrimStart(" \t\r\n"u8)
            is [(byte)'{', ..]
                or [(byte)'[', (byte)'{' or (byte)'[' or (byte)'\r' or (byte)'\n', ..];
        return isJson ? new DatasetJsonReader(text, context).Read() : new DelimitedReader(text, context).Read();
    }
}
