namespace ShiftReview.Formats.Demo;

internal enum DemoFormat
{
    Csv,
    Xpt,
}

/// <summary>The one result that differs between the two cuts of a demo study.</summary>
internal sealed record DemoCorrection(string Subject, string Parameter, string Visit, double Before, double After);

/// <summary>
/// A synthetic three-arm trial with a dose-related liver signal. The same settings always give the same bytes,
/// and a larger study begins with the subjects of a smaller one.
/// </summary>
internal sealed record DemoStudy
{
    public const string StudyId = "SYNTHETIC-01";
    public const string Name = "Demo study (synthetic data)";

    private const double LabRowsPerSubject = 299;

    public static IReadOnlyList<string> Datasets { get; } = ["adsl", "adlb", "adae"];

    /// <summary>Transposed digits that make a normal result look high, in a subject whom every demo study has.</summary>
    public static DemoCorrection Correction { get; } = new(DemoSubject.IdOf(0), "ALT", "Week 8", Before: 62, After: 26);

    /// <summary>Everyone screened; about one in twenty fails screening.</summary>
    public int Subjects { get; init; } = 252;

    public int Seed { get; init; } = 1;

    /// <summary>Gives the second cut, in which <see cref="Correction"/> has been made.</summary>
    public bool Corrected { get; init; }

    /// <summary>A study whose ADLB has about this many rows.</summary>
    public static DemoStudy WithLabRows(long rows) => new() { Subjects = (int)Math.Max(1, Math.Round(rows / LabRowsPerSubject)) };

    public static string FileName(string dataset, DemoFormat format) => dataset + (format == DemoFormat.Xpt ? ".xpt" : ".csv");

    /// <summary>Streams one of <see cref="Datasets"/> and leaves the stream open.</summary>
    public void Write(string dataset, DemoFormat format, Stream stream, CancellationToken cancellation = default)
    {
        IDemoDataset source = dataset switch
        {
            "adsl" => new DemoAdsl(),
            "adlb" => new DemoAdlb(this),
            "adae" => new DemoAdae(Seed),
            _ => throw new ArgumentOutOfRangeException(nameof(dataset), dataset, "The demo study has adsl, adlb and adae."),
        };
        RowWriter writer =
            format == DemoFormat.Xpt
                ? new XptWriter(stream, dataset.ToUpperInvariant(), source.Label, source.Variables)
                : new CsvRowWriter(stream, source.Variables);

        for (var index = 0; index < Subjects; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            source.Write(new DemoSubject(Seed, index), writer);
        }

        writer.Finish();
    }

    /// <summary>Writes every dataset into a folder and returns the paths.</summary>
    public IReadOnlyList<string> WriteFiles(string folder, DemoFormat format, CancellationToken cancellation = default)
    {
        Directory.CreateDirectory(folder);
        var paths = new List<string>();
        foreach (var dataset in Datasets)
        {
            var path = Path.Combine(folder, FileName(dataset, format));
            using var file = File.Create(path);
            Write(dataset, format, file, cancellation);
            paths.Add(path);
        }

        return paths;
    }
}
