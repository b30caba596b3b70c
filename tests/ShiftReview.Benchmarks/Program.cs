using System.CommandLine;
using System.Runtime.InteropServices;
using ShiftReview.Benchmarks;
using ShiftReview.Benchmarks.Compute;
using ShiftReview.Benchmarks.Pages;
using ShiftReview.Benchmarks.Server;
using ShiftReview.Testing;

string[] allParts = ["compute", "packs", "upload", "pages", "reviewers", "memory"];
var app = new Option<DirectoryInfo>("--app") { Description = "The published app.", Required = true };
var rows = new Option<int[]>("--rows")
{
    Description = "Study sizes.",
    DefaultValueFactory = _ => [100_000, 1_000_000, 10_000_000],
    AllowMultipleArgumentsPerToken = true,
};
var runs = new Option<int>("--runs")
{
    Description = "Runs behind each median; above 2 million rows there is one.",
    DefaultValueFactory = _ => 3,
};
var parts = new Option<string[]>("--only")
{
    Description = "What to measure.",
    DefaultValueFactory = _ => allParts,
    AllowMultipleArgumentsPerToken = true,
};
var keep = new Option<DirectoryInfo>("--studies")
{
    Description = "Keep the generated studies in this folder, and use them again.",
};
parts.AcceptOnlyFromAmong(allParts);

var command = new RootCommand("Measures ShiftReview beside R on generated studies.") { app, rows, runs, parts, keep };
command.SetAction(async arguments =>
{
    Console.WriteLine(
        $"{Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}"
    );
    var (folder, wanted) = (arguments.GetRequiredValue(app).FullName, arguments.GetRequiredValue(parts));
    foreach (var size in arguments.GetRequiredValue(rows))
    {
        using var scratch = new TempFolder();
        var study = new GeneratedStudy(size, arguments.GetValue(keep)?.FullName ?? scratch.Path);
        var repeats = size > 2_000_000 ? 1 : arguments.GetValue(runs);
        Console.WriteLine($"\nAbout {size:N0} rows; medians of {repeats}");

        var compute = new ComputeBenchmark(folder, study, scratch, repeats);
        var secondsOfR = wanted.Contains("compute") ? await compute.BesideRAsync() : double.NaN;
        if (wanted.Contains("packs") && size <= 2_000_000)
            await compute.PacksAsync();
        if (wanted.Contains("memory") && size <= 2_000_000)
            await CircuitMemoryBenchmark.MeasureAsync(size);
        if (!wanted.Except(["compute", "packs", "memory"]).Any())
            continue;

        await using var server = new ServerBenchmark(folder, study, scratch, repeats);
        var run = await server.MeasureAsync(secondsOfR);
        var walk = await Walk.OfAsync(server.App.Api, run);
        if (wanted.Contains("pages"))
            await BrowserBenchmark.MeasureAsync(server.App.Url, walk);
        if (wanted.Contains("reviewers") && size <= 2_000_000)
            await ReviewersBenchmark.MeasureAsync(server, walk);
    }
});
return await command.Parse(args).InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null });
