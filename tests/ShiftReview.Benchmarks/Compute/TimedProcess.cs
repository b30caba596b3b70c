using System.Diagnostics;
using System.Globalization;

namespace ShiftReview.Benchmarks.Compute;

/// <summary>A whole process from start to exit, with its peak resident memory as GNU time reports it.</summary>
internal sealed record TimedProcess(double Seconds, double Megabytes)
{
    public static async Task<TimedProcess> RunAsync(params string[] command)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("/usr/bin/time", ["-f", "%M", .. command]) { RedirectStandardError = true }
        )!;
        var errors = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        return process.ExitCode == 0
            ? new TimedProcess(
                clock.Elapsed.TotalSeconds,
                double.Parse(errors.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture) / 1024
            )
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{errors}");
    }

    public static TimedProcess Median(IReadOnlyList<TimedProcess> runs) =>
        new(Report.Median(runs.Select(run => run.Seconds)), runs.Max(run => run.Megabytes));

    public override string ToString() => $"{Seconds:F2} s, {Megabytes:F0} MB";
}
