using System.Security.Cryptography;
using ShiftReview.Core;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;
using ShiftReview.Formats.Packs;
using ShiftReview.Storage;
using ShiftReview.Storage.Access;

namespace ShiftReview.Web.Commands;

/// <summary>The packs that <c>compute</c> was asked for. They are checked when this is made, before any data is read.</summary>
internal sealed class PackArguments
{
    private const string StudyColumn = "STUDYID";

    private readonly List<(FileInfo File, PackFormat Format)> packs;
    private readonly List<string> dataPaths;

    public PackArguments(IEnumerable<FileInfo> files, IEnumerable<DataArgument> data)
    {
        packs = [.. files.Select(file => (file, PackFormats.Of(file.Name)))];
        dataPaths = [.. data.Select(argument => Path.GetFullPath(argument.Path)).Distinct()];
        foreach (var (file, _) in packs)
        {
            if (dataPaths.Contains(file.FullName))
                throw new InputException($"The pack {file.Name} would replace one of the data files. Give it another name.");
            if (Directory.Exists(file.FullName))
                throw new InputException($"The pack {file.Name} has the name of a folder. Give it another name.");
        }
    }

    /// <summary>The columns to read, with the one that names the study on the cover.</summary>
    public static Func<string, bool> With(Func<string, bool> wanted) =>
        name => wanted(name) || name.Equals(StudyColumn, StringComparison.OrdinalIgnoreCase);

    /// <param name="planFile">Null for the automatic plan.</param>
    public void Write(Analysis analysis, RunResult run, FileInfo? planFile, TimeProvider clock)
    {
        if (packs.Count == 0)
            return;

        var datasets = analysis.Data.Datasets;
        var studies = datasets.SelectMany(dataset => dataset.Find(StudyColumn)?.Texts.Skip(1) ?? []).Distinct().ToList();
        var cover = new PackCover(
            studies.Count > 0 ? Names.List(studies, 3) : Names.List(dataPaths.Select(path => Path.GetFileName(path)), 3),
            Names.List(datasets.Select(dataset => $"{dataset.Name} ({Names.Count(dataset.RowCount, "record")})")),
            FormattableString.Invariant($"{planFile?.Name ?? "The automatic plan"} (plan format {analysis.Plan.Version})"),
            [.. dataPaths.Concat(planFile is null ? [] : [planFile.FullName]).Select(Hash)],
            new LocalUser().Name,
            clock.GetUtcNow(),
            Product.Version
        );

        var pack = new Pack(analysis, run.Tables, cover with { Warnings = run.Warnings }, new PackOptions());
        Core.Tables.Work.InParallel(packs.Count, i => Write(pack, packs[i].File, packs[i].Format));
    }

    private static PackFile Hash(string path)
    {
        using var file = File.OpenRead(path);
        return new PackFile(Path.GetFileName(path), Convert.ToHexStringLower(SHA256.HashData(file)));
    }

    /// <summary>An earlier pack of that name stays until the new one is whole.</summary>
    private static void Write(Pack pack, FileInfo target, PackFormat format)
    {
        target.Directory?.Create();
        var partial = $"{target.FullName}.{Guid.NewGuid():N}.part";
        try
        {
            using (var file = File.Create(partial))
                format.Write(file, pack, PackProgress.None);
            File.Move(partial, target.FullName, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
