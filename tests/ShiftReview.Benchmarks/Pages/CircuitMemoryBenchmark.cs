using ShiftReview.Formats.Demo;
using ShiftReview.Testing;
using ShiftReview.Web.Api;

namespace ShiftReview.Benchmarks.Pages;

/// <summary>
/// What one more reviewer with a drill-down open costs. The app runs in this process, the only way to collect its
/// garbage before looking, so the figure includes the client's end of each circuit.
/// </summary>
internal static class CircuitMemoryBenchmark
{
    private const int Reviewers = 25;

    public static async Task MeasureAsync(int rows)
    {
        await using var app = await TestApp.StartAsync();
        var run = await app.AddDemoStudyAsync(DemoStudy.WithLabRows(rows));
        var walk = await Walk.OfAsync(app.Api, new RunAccepted(run.StudyId, run.Id, ""));
        List<Circuit> circuits = [];

        // The first group fills the caches that all reviewers share; the second looks at the same cells.
        var before = await SeatAsync();
        var after = await SeatAsync();
        Report.Line("memory for each further reviewer", $"{(after - before) / 1024.0 / Reviewers:F0} KB");
        foreach (var circuit in circuits)
            await circuit.DisposeAsync();

        async Task<long> SeatAsync()
        {
            for (var seat = 0; seat < Reviewers; seat++)
            {
                circuits.Add(new Circuit(app.Url));
                await circuits[^1].OpenAsync(app.Api.Http, walk.Start, "&cell=");
                foreach (var click in walk.Clicks(seat).Take(2))
                    await circuits[^1].ClickAsync(click);
            }

            return GC.GetTotalMemory(forceFullCollection: true);
        }
    }
}
