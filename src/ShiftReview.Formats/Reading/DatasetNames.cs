using ShiftReview.Core.Datasets;

namespace ShiftReview.Formats.Reading;

/// <summary>The names by which a plan knows the datasets of a file.</summary>
internal static class DatasetNames
{
    private static readonly string[] Extensions =
    [
        "csv",
        "tsv",
        "txt",
        "dat",
        "psv",
        "tab",
        "xpt",
        "v8xpt",
        "sas7bdat",
        "json",
        "ndjson",
        "dsjc",
        "parquet",
        "xlsx",
        "xls",
        "zip",
        "gz",
    ];

    private static readonly string[] SdtmDomains = ["lb", "dm", "vs", "eg", "ae", "ex", "ds", "sv", "cm", "mh"];

    /// <summary>The last part of a path in any system's spelling. It is only ever shown, never opened.</summary>
    public static string Leaf(string path) => path[(path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    /// <summary>"ADLB.csv.gz" gives "adlb", and "labs 1.2.csv" gives "labs 1.2".</summary>
    public static string Stem(string fileName)
    {
        var stem = Path.GetFileNameWithoutExtension(Leaf(fileName).ToLowerInvariant());
        while (Extensions.Contains(Path.GetExtension(stem).TrimStart('.')))
            stem = Path.GetFileNameWithoutExtension(stem);
        return stem.Trim() is { Length: > 0 } name ? name : "data";
    }

    /// <summary>A lone dataset takes the file's name, unless only its own is a CDISC one. Several keep their own.</summary>
    public static List<Dataset> Assign(List<Dataset> datasets, string fileName)
    {
        var stem = Stem(fileName);
        if (datasets is [var only])
            return [only with { Name = IsCdisc(only.Name) && !IsCdisc(stem) ? only.Name : stem }];

        // The cut refuses two of one name.
        var named = datasets.Select(dataset =>
            dataset with
            {
                Name = dataset.Name.Length > 0 ? dataset.Name.ToLowerInvariant() : stem,
            }
        );
        return [.. new DataCut(named).Datasets];
    }

    private static bool IsCdisc(string name) =>
        SdtmDomains.Contains(name)
        || (
            name.Length is >= 4 and <= 8 && name.StartsWith("ad", StringComparison.Ordinal) && name.All(char.IsAsciiLetterOrDigit)
        );
}
