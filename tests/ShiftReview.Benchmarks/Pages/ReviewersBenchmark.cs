using System.Collections.Concurrent;
using System.Diagnostics;
using ShiftReview.Benchmarks.Server;

namespace ShiftReview.Benchmarks.Pages;

/// <summary>Many reviewers clicking at a steady pace, while the same process counts one whole run after another.</summary>
internal static class ReviewersBenchmark
{
    private const int Reviewers = 50;
    private const int ClicksEach = 16;

    private static readonly TimeSpan Pace = TimeSpan.FromSeconds(2);

    public static async Task MeasureAsync(ServerBenchmark server, Walk walk)
    {
        var circuits = Enumerable.Range(0, Reviewers).Select(_ => new Circuit(server.App.Url)).ToList();
        try
        {
            await Task.WhenAll(
                circuits.Select(
                    (circuit, seat) => Staggered(seat, () => circuit.OpenAsync(server.App.Api.Http, walk.Start, "&cell="))
                )
            );
            var (times, errors) = (new ConcurrentBag<double>(), new ConcurrentBag<Exception>());
            var reviewing = Task.WhenAll(
                circuits.Select((circuit, seat) => Staggered(seat, () => ClickAsync(circuit, walk.Clicks(seat), times, errors)))
            );
            var runs = 0;
            while (!reviewing.IsCompleted)
                await server.RecountAsync(walk.StudyId, youngest: runs++ % 18);
            await reviewing;

            Report.Line(
                $"{Reviewers} reviewers during {runs} full runs",
                $"{(times.IsEmpty ? "no answers" : Report.Latency(times))}; {errors.Count} errors {errors.FirstOrDefault()?.Message}"
            );
        }
        finally
        {
            foreach (var circuit in circuits)
                await circuit.DisposeAsync();
        }

        static async Task Staggered(int seat, Func<Task> work)
        {
            await Task.Delay(Pace * seat / Reviewers);
            await work();
        }
    }

    private static async Task ClickAsync(
        Circuit circuit,
        IEnumerable<Click> clicks,
        ConcurrentBag<double> times,
        ConcurrentBag<Exception> errors
    )
    {
        using var pace = new PeriodicTimer(Pace);
        try
        {
            foreach (var click in clicks.Take(ClicksEach))
            {
                var clock = Stopwatch.StartNew();
                await circuit.ClickAsync(click);
                times.Add(clock.Elapsed.TotalMilliseconds);
                await pace.WaitForNextTickAsync();
            }
        }
        catch (Exception error)
        {
            errors.Add(error);
        }
    }
}
