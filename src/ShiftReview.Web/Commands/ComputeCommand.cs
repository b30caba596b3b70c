using System.CommandLine;
using ShiftReview.Core;
using ShiftReview.Core.Checks;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Web.Commands;

/// <summary>Counts a plan's tables from files, with no server and no database.</summary>
internal sealed class ComputeCommand : Command
{
    private readonly Option<FileInfo> planOption = new("--plan")
    {
        Description = "The plan to count. Without it, one is made from the columns found.",
        HelpName = "FILE",
    };

    private readonly Option<string[]> dataOption = new("--data")
    {
        Description = "A data file. NAME is what the plan calls it, by default the file's stem in lower case.",
        HelpName = "[NAME=]FILE",
        Required = true,
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<DirectoryInfo> outOption = new("--out")
    {
        Description = "The folder for cells.csv, cell-index.csv and plan.json.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<FileInfo[]> packOption = new("--pack")
    {
        Description = "Also write a pack: .xlsx, .rtf or .pdf. May be repeated.",
        HelpName = "FILE",
    };

    private readonly Option<FileInfo> mappingOption = new("--mapping")
    {
        Description =
            "Which columns mean what, for files that are not recognised. Without a plan, the tables are chosen from it.",
        HelpName = "FILE",
    };

    private readonly Option<bool> accountOption = new("--account")
    {
        Description = "Also write row-account.csv: whether each input row was used, or why not.",
    };

    private readonly ReadingFlags reading = new();

    public ComputeCommand()
        : base("compute", "Count tables from files, with no server or database.")
    {
        Add(planOption);
        Add(dataOption);
        Add(outOption);
        Add(packOption);
        Add(mappingOption);
        Add(accountOption);
        reading.AddTo(this);
        SetAction(arguments => Refusals.AsExitCode(arguments, () => Run(arguments)));
    }

    private int Run(ParseResult arguments)
    {
        var packs = new PackArguments(
            arguments.GetValue(packOption) ?? [],
            arguments.GetRequiredValue(dataOption).Select(DataArgument.Parse)
        );
        var plan = arguments.GetValue(planOption) is { } file ? PlanJson.Parse(File.ReadAllText(file.FullName), file.Name) : null;
        var mapping = arguments.GetValue(mappingOption) is { } given
            ? PlanJson.Read<Mapping>(File.ReadAllText(given.FullName), given.Name)
            : null;
        if (plan is not null)
            plan = mapping?.ApplyTo(plan) ?? plan;

        var options = reading.OptionsIn(arguments) with
        {
            WantsColumn = plan is null ? null : PackArguments.With(ColumnsUsed.By(plan)),
        };
        var cut = new DataCut(arguments.GetRequiredValue(dataOption).SelectMany(data => DataArgument.Parse(data).Read(options)));
        var automatic = plan is null;
        var dateOrder = reading.DateOrderIn(arguments) ?? mapping?.DateOrder ?? plan?.DateOrder;
        var decimalMark = reading.DecimalMarkIn(arguments) ?? mapping?.DecimalMark ?? plan?.DecimalMark;
        plan =
            plan is not null ? plan with { DateOrder = dateOrder, DecimalMark = decimalMark }
            : mapping is not null ? AutomaticPlan.For(cut, mapping with { DateOrder = dateOrder, DecimalMark = decimalMark })
            : AutomaticPlan.For(cut, dateOrder, decimalMark);

        var analysis = new Analysis(plan, cut);
        var run = analysis.Run();
        var error = arguments.InvocationConfiguration.Error;
        foreach (var note in automatic ? plan.Notes : [])
            error.WriteLine($"note: {note}");
        foreach (var warning in run.Warnings)
            error.WriteLine($"warning: {warning}");

        var folder = arguments.GetRequiredValue(outOption);
        var checking = Task.Run(() => DataReport.Of(analysis));
        Write(folder, analysis, run);
        foreach (var warning in checking.GetAwaiter().GetResult().WarningsBeside(run))
            error.WriteLine($"warning: {warning}");
        if (arguments.GetValue(accountOption))
        {
            using var account = File.Create(Path.Combine(folder.FullName, "row-account.csv"));
            RowAccountCsv.Write(account, RowAccount.Of(analysis, run.Tables));
        }

        packs.Write(analysis, run, arguments.GetValue(planOption), TimeProvider.System);
        return 0;
    }

    private static void Write(DirectoryInfo folder, Analysis analysis, RunResult run)
    {
        folder.Create();
        Core.Tables.Work.InParallel(2, part =>
        {
            using var file = new FileStream(
                Path.Combine(folder.FullName, part == 0 ? "cell-index.csv" : "cells.csv"),
                FileMode.Create,
                FileAccess.Write,
                FileShare.Read,
                0
            );
            if (part == 0)
                CellIndexCsv.Write(file, run.Tables, analysis);
            else
                CellsCsv.Write(file, run.Tables, analysis.Plan);
        });
        File.WriteAllText(Path.Combine(folder.FullName, "plan.json"), PlanJson.Write(analysis.Plan));
    }
}
