using System.CommandLine;
using ShiftReview.Core.Comparison.Independent;
using ShiftReview.Core.Results;
using ShiftReview.Core.Review;
using ShiftReview.Core.Text;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Web.Commands;

/// <summary>Checks what <c>compute</c> wrote against another program's counts.</summary>
internal sealed class CompareCommand : Command
{
    private const int MostLinesPrinted = 100;

    private readonly Argument<string> oursArgument = new("OURS")
    {
        Description = "The folder that compute wrote, or its cells.csv.",
    };
    private readonly Argument<string> theirsArgument = new("THEIRS")
    {
        Description = "The other program's counts, a row for each cell, in any data format.",
    };
    private readonly Option<string> tableOption = new("--table")
    {
        Description = "The table that the counts are about, if the file does not say.",
        HelpName = "ID",
    };
    private readonly Option<string[]> mapOption = new("--map")
    {
        Description = "The column that holds a field, such as arm=TRT.",
        HelpName = "FIELD=COLUMN",
    };
    private readonly Option<string[]> onlyOption = new("--only")
    {
        Description = "Compare one part of the table: parameter=ALT.",
        HelpName = "FIELD=VALUE",
    };
    private readonly Option<bool> strictOption = new("--strict")
    {
        Description = "Expect every cell on both sides: all tables, zeros, totals and statistics.",
    };
    private readonly Option<string> sheetOption = new("--sheet")
    {
        Description = "The sheet of a workbook that has several.",
        HelpName = "NAME",
    };
    private readonly Option<FileInfo> outOption = new("--out")
    {
        Description = "Write every compared cell to this file.",
        HelpName = "FILE.csv",
    };
    private readonly ReadingFlags reading = new();

    public CompareCommand()
        : base(
            "compare",
            "Check counts against another program's. Exits with 0 if they agree, 1 if they differ and 2 if they cannot be compared."
        )
    {
        Add(oursArgument);
        Add(theirsArgument);
        foreach (var option in new Option[] { tableOption, mapOption, onlyOption, strictOption, sheetOption, outOption })
            Add(option);
        reading.AddTo(this);
        SetAction(arguments => Refusals.AsExitCode(arguments, () => Run(arguments)));
    }

    private int Run(ParseResult arguments)
    {
        var file = new DataArgument(null, arguments.GetRequiredValue(theirsArgument)).Read(reading.OptionsIn(arguments));
        var sheet = CheckSettings.SheetOf(file, arguments.GetValue(sheetOption));
        var counts = CheckSettings.Settled(sheet, reading.DecimalMarkIn(arguments));
        string[] table = arguments.GetValue(tableOption) is { } id ? [$"table={id}"] : [];
        var settings = CheckSettings.From(
            counts,
            arguments.GetValue(mapOption) ?? [],
            [.. table, .. arguments.GetValue(onlyOption) ?? []],
            arguments.GetValue(strictOption)
        );
        var ours = ComputedTables.Read(
            arguments.GetRequiredValue(oursArgument),
            withSubjects: settings.Columns.ContainsKey(CountField.Subjects)
        );

        var output = arguments.InvocationConfiguration.Output;
        output.WriteLine(
            $"Columns: {string.Join(", ", settings.Columns.OrderBy(column => column.Key).Select(column => $"{column.Key.Name()}={column.Value}"))}"
        );
        var result = IndependentCheck.Run(ours, counts, settings);
        if (arguments.GetValue(outOption) is { } report)
        {
            using var stream = report.Create();
            CheckReportCsv.Write(stream, result);
        }

        Print(output, result);
        return result.IsSame ? 0 : 1;
    }

    private static void Print(TextWriter output, CheckResult result)
    {
        var faults = result.Lines.Where(line => line.Outcome != CheckOutcome.Match).ToList();
        foreach (var line in faults.Take(MostLinesPrinted))
        {
            string[] parts =
            [
                line.Outcome is CheckOutcome.OnlyOurs or CheckOutcome.OnlyTheirs ? line.Ours + line.Theirs : "",
                line.Note,
                line.SubjectsOnlyOurs is [] ? "" : $"only here: {Names.List(line.SubjectsOnlyOurs, 10)}",
                line.SubjectsOnlyTheirs is [] ? "" : $"only there: {Names.List(line.SubjectsOnlyTheirs, 10)}",
            ];
            var rows = line.Rows is [] ? "" : $" (row {Names.List(line.Rows.Select(row => Figures.Whole(row)), 4)})";
            var cell = $"{line.Address.Table} · {new CellKey(CellKind.Count, line.Address)}";
            output.WriteLine($"{line.OutcomeName}: {cell}{rows}: {string.Join("; ", parts.Where(part => part.Length > 0))}");
        }

        if (faults.Count > MostLinesPrinted)
            output.WriteLine($"… and {Figures.Whole(faults.Count - MostLinesPrinted)} more. --out writes them all.");
        foreach (var note in result.Notes)
            output.WriteLine($"note: {note}");
        output.WriteLine(result.Summary);
    }
}
