using System.IO.Compression;
using System.IO.Hashing;
using ShiftReview.Core.Datasets;
using ShiftReview.Formats.Reading.Excel;

namespace ShiftReview.Formats.Reading.Archives;

/// <summary>The datasets in a zip, which may be a workbook. Entries are only ever read as streams, so their names never become paths.</summary>
internal static class ZipReader
{
    private const int MaxEntries = 1_000;

    private static readonly string[] DocumentExtensions =
    [
        ".xml",
        ".xsl",
        ".xsd",
        ".pdf",
        ".doc",
        ".docx",
        ".pptx",
        ".rtf",
        ".md",
        ".htm",
        ".html",
        ".css",
        ".js",
        ".png",
        ".jpg",
        ".gif",
        ".log",
        ".lst",
        ".sas",
        ".r",
        ".py",
        ".sas7bcat",
        ".sas7bndx",
        ".md5",
        ".sha256",
    ];

    private static readonly string[] DocumentNames =
    [
        "readme",
        "read me",
        "read_me",
        "license",
        "licence",
        "changelog",
        "manifest",
        "notes",
        "thumbs",
        "desktop",
        "define",
    ];

    public static List<Dataset> Read(Stream stream, ReadContext context, Func<Stream, ReadContext, List<Dataset>> readEntry)
    {
        using var zip = Open(stream, context);
        if (zip.GetEntry("word/document.xml") is not null)
            throw context.Refuse($"is a Word document, not a data file. {FileFormats.Accepted}");
        if (zip.GetEntry("content.xml") is not null && zip.GetEntry("mimetype") is not null)
        {
            throw context.Refuse($"is an OpenDocument file. Save it as .xlsx or CSV and use that.");
        }

        if (
            !zip.Entries.Any(entry =>
                entry.FullName.Replace('\\', '/').StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            return ReadEntries(zip, context, readEntry);
        }

        CheckSize(zip.Entries, context);
        foreach (var part in zip.Entries)
            Verified(part, context, _ => []);
        stream.Position = 0;
        return ExcelReader.Read(stream, context);
    }

    private static ZipArchive Open(Stream stream, ReadContext context)
    {
        try
        {
            var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            return zip.Entries.Count <= 10 * MaxEntries ? zip : throw TooMany(context);
        }
        catch (Exception error) when (error is ArgumentException or OverflowException)
        {
            throw new InvalidDataException("The zip's directory points outside the file.", error);
        }
    }

    private static List<Dataset> ReadEntries(
        ZipArchive zip,
        ReadContext context,
        Func<Stream, ReadContext, List<Dataset>> readEntry
    )
    {
        var files = zip
            .Entries.Where(entry => DatasetNames.Leaf(entry.FullName).Length > 0 && !IsSystemFile(entry.FullName))
            .ToList();
        if (files.Count > MaxEntries)
            throw TooMany(context);

        var entries = files.FindAll(entry => !IsDocument(entry.FullName));
        if (entries.Count == 0)
            throw context.Refuse($"holds no dataset. {FileFormats.Accepted}");
        CheckSize(entries, context);

        List<Dataset> datasets = [];
        foreach (var entry in entries)
        {
            var entryContext = context with { FileName = $"{DatasetNames.Leaf(entry.FullName)} in {context.FileName}" };
            datasets.AddRange(
                DatasetNames.Assign(Verified(entry, entryContext, content => readEntry(content, entryContext)), entry.FullName)
            );
        }

        var skipped = files
            .Except(entries)
            .Select(entry =>
                context.Warning($"holds {DatasetNames.Leaf(entry.FullName)}, which is not a dataset and was left out.")
            );
        datasets[0] = datasets[0] with { Warnings = [.. datasets[0].Warnings, .. skipped] };
        return datasets;
    }

    /// <summary>The framework does not check an entry's checksum, and a changed digit would otherwise pass unseen.</summary>
    private static List<Dataset> Verified(ZipArchiveEntry entry, ReadContext context, Func<Stream, List<Dataset>> read)
    {
        var checksum = new Crc32();
        using var inflated = entry.Open();
        using var content = new Input(inflated, checksum.Append, forwardOnly: true);
        var datasets = read(content);
        content.Drain();
        return checksum.GetCurrentHashAsUInt32() == entry.Crc32
            ? datasets
            : throw context.Damaged($"its contents do not match their checksum");
    }

    private static void CheckSize(IReadOnlyCollection<ZipArchiveEntry> entries, ReadContext context)
    {
        if (entries.Any(entry => entry.IsEncrypted))
            throw context.Encrypted();
        context.CheckBytes(entries.Sum(entry => Math.Clamp(entry.Length, 0, long.MaxValue / entries.Count)));
    }

    private static Core.InputException TooMany(ReadContext context) =>
        context.Refuse($"holds more than {MaxEntries:N0} files. Zip only the datasets to review.");

    private static bool IsSystemFile(string path) =>
        path.Contains("__MACOSX", StringComparison.Ordinal) || DatasetNames.Leaf(path) is ['.', ..] or ['~', '$', ..];

    private static bool IsDocument(string path) =>
        DocumentExtensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
        || DocumentNames.Contains(DatasetNames.Stem(path));
}
