using System.CommandLine;
using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Text;
using ShiftReview.Formats.Reading;

namespace ShiftReview.Web.Commands;

/// <summary>Writes a data file as CSV, exactly as it was read.</summary>
internal sealed class ConvertCommand : Command
{
    private readonly Argument<string> fileArgument = new("FILE")
    {
        Description = "The data file, in any format that can be read.",
    };
    private readonly Option<FileInfo> outOption = new("--out")
    {
        Description = "The CSV file to write.",
        HelpName = "FILE.csv",
        Required = true,
    };
    private readonly Option<string> sheetOption = new("--sheet") { Description = "The sheet of a workbook.", HelpName = "NAME" };
    private readonly Option<string> datasetOption = new("--dataset")
    {
        Description = "The dataset of a zip or transport file that holds several.",
        HelpName = "NAME",
    };

    private readonly ReadingFlags reading = new();

    public ConvertCommand()
        : base("convert", "Write a data file as CSV: UTF-8, ISO dates, empty for missing.")
    {
        Add(fileArgument);
        Add(outOption);
        Add(sheetOption);
        Add(datasetOption);
        reading.AddTo(this);
        SetAction(arguments => Refusals.AsExitCode(arguments, () => Run(arguments)));
    }

    private int Run(ParseResult arguments)
    {
        var (path, target) = (arguments.GetRequiredValue(fileArgument), arguments.GetRequiredValue(outOption));
        var datasets = new DataArgument(null, path).Read(
            reading.OptionsIn(arguments) with
            {
                Sheet = arguments.GetValue(sheetOption),
            }
        );
        if (Path.GetFullPath(path) == target.FullName)
            throw new InputException($"--out would overwrite {path}. Choose another name.");

        var chosen = Choose(datasets, arguments.GetValue(datasetOption), Path.GetFileName(path));
        var dataset = Spellings.Resolve(chosen, reading.DateOrderIn(arguments), reading.DecimalMarkIn(arguments));
        var doubts = dataset.Ambiguities.Select(ambiguity => ambiguity.Refusal(dataset.FileName).Message).ToList();

        // A format with types has declared such a column to be text, which can be written as it is.
        if (dataset.IsUntyped && doubts.Count > 0)
            throw new InputException(string.Join('\n', doubts));

        foreach (var warning in dataset.Warnings.Concat(doubts))
            arguments.InvocationConfiguration.Error.WriteLine($"warning: {warning}");
        target.Directory?.Create();
        using var file = new FileStream(target.FullName, FileMode.Create, FileAccess.Write, FileShare.Read);
        DatasetCsv.Write(file, dataset);
        return 0;
    }

    private static Dataset Choose(IReadOnlyList<Dataset> datasets, string? name, string fileName)
    {
        if (name is not null)
            return new DataCut(datasets).Require(name, "--dataset");
        return datasets is [var only]
            ? only
            : throw new InputException(
                $"{fileName} holds several datasets: {Names.List(datasets.Select(dataset => dataset.Name))}. Choose one with --sheet or --dataset."
            );
    }
}
