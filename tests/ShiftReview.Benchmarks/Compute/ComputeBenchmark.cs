using ShiftReview.Formats.Demo;
using ShiftReview.Testing;

namespace ShiftReview.Benchmarks.Compute;

/// <summary><c>shiftreview compute</c> as a whole process.</summary>
internal sealed class ComputeBenchmark(string app, GeneratedStudy study, TempFolder scratch, int repeats)
{
    private const string OneTable = """
        {"population": {"where": [{"column": "SAFFL", "in": ["Y"]}]}, "tables": [{"id": "by-visit", "type": "shift", "dataset": "adlb"}]}
        """;

    private readonly string[] compute = ["dotnet", Path.Combine(app, "shiftreview.dll"), "compute"];

    /// <summary>One by-visit shift table, in turns with R so that both meet the same machine.</summary>
    /// <returns>The seconds that R takes from XPT.</returns>
    public async Task<double> BesideRAsync()
    {
        await File.WriteAllTextAsync(scratch["plan.json"], OneTable);
        await CompareAsync(DemoFormat.Csv);
        return await CompareAsync(DemoFormat.Xpt);
    }

    public async Task PacksAsync()
    {
        foreach (var kind in new[] { "xlsx", "rtf", "pdf" })
        {
            var pack = Path.Combine(Emptied("ours"), $"pack.{kind}");
            var run = await TimedProcess.RunAsync([
                .. compute,
                "--data",
                .. study.Files(DemoFormat.Xpt),
                "--out",
                scratch["ours"],
                "--pack",
                pack,
            ]);
            Report.Line(
                $"automatic plan and its {kind} pack, one run",
                $"{run}; the file is {new FileInfo(pack).Length / 1e6:F0} MB"
            );
        }
    }

    private async Task<double> CompareAsync(DemoFormat format)
    {
        var adlb = study.File("adlb", format);
        List<TimedProcess> ours = [],
            theirs = [];
        for (var run = 0; run < repeats; run++)
        {
            ours.Add(
                await TimedProcess.RunAsync([
                    .. compute,
                    "--plan",
                    scratch["plan.json"],
                    "--data",
                    adlb,
                    "--out",
                    Emptied("ours"),
                ])
            );
            theirs.Add(
                await TimedProcess.RunAsync(
                    "Rscript",
                    Path.Combine(AppContext.BaseDirectory, "Compute", "baseline.R"),
                    adlb,
                    Emptied("r")
                )
            );
        }

        var cells = RequireSameCounts();
        var (shiftReview, r) = (TimedProcess.Median(ours), TimedProcess.Median(theirs));
        Report.Line(
            $"one table from {format.ToString().ToUpperInvariant()} ({new FileInfo(adlb).Length / 1e6:F0} MB)",
            $"{shiftReview}; R {r}; {r.Seconds / shiftReview.Seconds:F1} times as fast; {cells:N0} cells agree"
        );
        Emptied("ours");
        Emptied("r");
        return r.Seconds;
    }

    private int RequireSameCounts()
    {
        var (ours, theirs) = (Counts("ours"), Counts("r"));
        if (ours.Count == 0 || !ours.SetEquals(theirs))
        {
            throw new InvalidOperationException(
                $"The counts differ. Ours: {ours.Except(theirs).FirstOrDefault()}. R: {theirs.Except(ours).FirstOrDefault()}."
            );
        }

        return IndexLines("ours") == IndexLines("r")
            ? ours.Count
            : throw new InvalidOperationException("The cell indexes differ in length.");

        int IndexLines(string folder) => File.ReadLines(Path.Combine(scratch[folder], "cell-index.csv")).Count();
    }

    // No field of the generated study needs quoting.
    private HashSet<string> Counts(string folder)
    {
        var lines = File.ReadAllLines(Path.Combine(scratch[folder], "cells.csv")).Select(line => line.Split(',')).ToList();
        var columns = "parameter visit arm baseline category n denominator"
            .Split(' ')
            .Select(name => Array.IndexOf(lines[0], name))
            .ToList();
        return [.. lines.Skip(1).Select(fields => string.Join(',', columns.Select(column => fields[column])))];
    }

    private string Emptied(string folder)
    {
        if (Directory.Exists(scratch[folder]))
            Directory.Delete(scratch[folder], recursive: true);
        return Directory.CreateDirectory(scratch[folder]).FullName;
    }
}
