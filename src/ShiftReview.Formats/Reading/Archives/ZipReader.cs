using System.IO.Compression;
using ShiftReview.Core.Datasets;

namespace ShiftReview.Formats.Reading.Archives;

/// <summary>The datasets in a zip. Entries are only ever read as streams, so their names never become paths.</summary>
internal static class ZipReader
{
    private const int MaxEntries = 1_000;

    private static readonly string[] DocumentExtensions =
        [".xml", ".xsl", ".xsd", ".pdf", ".doc", ".docx", ".rtf", ".md", ".htm", ".html", ".css", ".js", ".png", ".jpg", ".log", ".lst", ".sas", ".r", ".sas7bcat", ".md5", ".sha256"];

    private static readonly string[] DocumentNames = ["readme", "read me", "read_me", "license", "licence", "changelog", "manifest", "thumbs", "desktop", "define"];

    public static List<Dataset> Read(ZipArchive zip, ReadContext context, Func<Stream, ReadContext, List<Dataset>> readEntry)
    {
        var files = zip.Entries.Where(entry => DatasetNames.Leaf(entry.FullName).Length > 0 && !IsSystemFile(entry.FullName)).ToList();
        if (files.Count > MaxEntries) throw context.Refuse($"holds more than {MaxEntries:N0} files. Zip only the datasets to review.");

        var entries = files.FindAll(entry => !IsDocument(entry.FullName));
        if (entries.Exists(entry => entry.IsEncrypted)) throw context.Encrypted();
        context.CheckBytes(entries.Sum(entry => Math.Clamp(entry.Length, 0, long.MaxValue / MaxEntries)));

        List<Dataset> datasets = [];
        foreach (var entry in entries)
        {
            using var content = entry.Open();
            var read = readEntry(content, context with { FileName = $"{DatasetNames.Leaf(entry.FullName)} in {context.FileName}" });
            datasets.AddRange(read is [var only] ? [only with { Name = DatasetNames.Stem(entry.FullName) }] : read);
        }

        if (datasets.Count == 0) throw context.Refuse($"holds no dataset. {DatasetReader.AcceptedFormats}");

        var skipped = files.Except(entries).Select(entry => context.Warning($"holds {DatasetNames.Leaf(entry.FullName)}, which is not a dataset and was left out."));
        datasets[0] = datasets[0] with { Warnings = [.. datasets[0].Warnings, .. skipped] };
        return datasets;
    }

    private static bool IsSystemFile(string path) =>
        path.Contains("__MACOSX", StringComparison.Ordinal) || DatasetNames.Leaf(path) is ['.', ..] or ['~', '$', ..];

    private static bool IsDocument(string path) =>
        DocumentExtensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase)) || DocumentNames.Contains(DatasetNames.Stem(path));
}
