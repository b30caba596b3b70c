using System.CommandLine;
using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Web.Commands;

/// <summary>Counts a plan's tables from files, with no server and no database.</summary>
internal sealed class ComputeCommand : Command
{
    private readonly Option<FileInfo> planOption = new("--plan") { Description = "The plan to count. Without it, one is made from the columns found.", HelpName = "FILE" };

    private readonly Option<string[]> dataOption = new("--data")
    {
        Description = "A data file. NAME is what the plan calls it, by default the file's stem in lower case.",
        HelpName = "[NAME=]FILE",
        Required = true,
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<DirectoryInfo> outOption = new("--out") { Description = "The folder for cells.csv, cell-index.csv and plan.json.", HelpName = "DIR", Required = true };

    private readonly Option<FileInfo[]> packOption = new("--pack") { Description = "Also write a pack: .xlsx, .rtf or .pdf. May be repeated.", HelpName = "FILE" };

    private readonly ReadingFlags reading = new();

    public ComputeCommand()
        : base("compute", "Count tables from files, with no server or database.")
    {
        Add(planOption);
        Add(dataOption);
        Add(outOption);
        Add(packOption);
        reading.AddTo(this);
        SetAction(arguments => Refusals.AsExitCode(arguments, () => Run(arguments)));
    }

    private int Run(ParseResult arguments)
    {
        var packs = new PackArguments(arguments.GetValue(packOption) ?? [], arguments.GetRequiredValue(dataOption).Select(DataArgument.Parse));
        var plan = arguments.GetValue(planOption) is { } file ? PlanJson.Parse(File.ReadAllText(file.FullName), file.Name) : null;
        var options = reading.OptionsIn(arguments) with { WantsColumn = plan is null ? null : PackArguments.With(ColumnsUsed.By(plan)) };
        var cut = new DataCut(arguments.GetRequiredValue(dataOption).SelectMany(data => DataArgument.Parse(data).Read(options)));
        var automatic = plan is null;
        var (dateOrder, decimalMark) = (reading.DateOrderIn(arguments) ?? plan?.DateOrder, reading.DecimalMarkIn(arguments) ?? plan?.DecimalMark);
        plan = (plan ?? AutomaticPlan.For(Spellings.Resolve(cut, dateOrder, decimalMark))) with { DateOrder = dateOrder, DecimalMark = decimalMark };

        var analysis = new Analysis(plan, cut);
        var run = analysis.Run();
        var error = arguments.InvocationConfiguration.Error;
        foreach (var note in automatic ? plan.Notes : []) error.WriteLine($"note: {note}");
        foreach (var warning in run.Warnings) error.WriteLine($"warning: {warning}");

        Write(arguments.GetRequiredValue(outOption), analysis, run);
        packs.Write(analysis, run, arguments.GetValue(planOption), TimeProvider.System);
        return 0;
    }

    private static void Write(DirectoryInfo folder, Analysis analysis, RunResult run)
    {
        folder.Create();
        Core.Tables.Work.InParallel(2, part =>
        {
            using var file = new FileStream(Path.Combine(folder.FullName, part == 0 ? "cell-index.csv" : "cells.csv"), FileMode.Create, FileAccess.Write, FileShare.Read, 0);
            if (part == 0) CellIndexCsv.Write(file, run.Tables, analysis);
            else CellsCsv.Write(file, run.Tables, analysis.Plan);
        });
        File.WriteAllText(Path.Combine(folder.FullName, "plan.json"), PlanJson.Write(analysis.Plan));
    }
}
