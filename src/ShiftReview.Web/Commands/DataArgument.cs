using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Text;
using ShiftReview.Formats.Reading;

namespace ShiftReview.Web.Commands;

/// <summary>A data file on the command line: <c>[NAME=]FILE</c>.</summary>
internal sealed record DataArgument(string? Name, string Path)
{
    public static DataArgument Parse(string argument) =>
        !File.Exists(argument) && argument.Split('=', 2) is [{ Length: > 0 } name, var path]
            ? new(name, path)
            : new(null, argument);

    public IReadOnlyList<Dataset> Read(ReadOptions options)
    {
        if (!File.Exists(Path))
            throw new InputException($"There is no file {Path}. Check the path.");
        using var file = new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0, FileOptions.SequentialScan);
        var datasets = DatasetReader.Read(file, System.IO.Path.GetFileName(Path), options, CancellationToken.None);
        if (Name is null)
            return datasets;

        var named = datasets is [var only]
            ? only
            : datasets.FirstOrDefault(dataset => dataset.Name.Equals(Name, StringComparison.OrdinalIgnoreCase));
        return named is not null
            ? [named with { Name = Name }]
            : throw new InputException(
                $"{Path} holds several datasets ({Names.List(datasets.Select(dataset => dataset.Name))}), and none is called {Name}. Name one of them, or leave out \"{Name}=\"."
            );
    }
}
