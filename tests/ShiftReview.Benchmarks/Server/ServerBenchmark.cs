using System.Diagnostics;
using System.Globalization;
using Microsoft.Extensions.Logging.Abstractions;
using ShiftReview.Core.Plans;
using ShiftReview.Formats.Demo;
using ShiftReview.Storage;
using ShiftReview.Storage.PrivatePostgres;
using ShiftReview.Testing;
using ShiftReview.Web.Api;

namespace ShiftReview.Benchmarks.Server;

/// <summary>The published app on its own durable cluster, driven through the API.</summary>
internal sealed class ServerBenchmark(string folder, GeneratedStudy study, TempFolder scratch, int repeats) : IAsyncDisposable
{
    private AppProcess? app;

    public AppProcess App => app ?? throw new InvalidOperationException("The app has not been started.");

    /// <returns>A finished run of the automatic plan.</returns>
    public async Task<RunAccepted> MeasureAsync(double secondsOfR)
    {
        var bytes = study.Files(DemoFormat.Xpt).Sum(path => new FileInfo(path).Length);
        await StartAsync();
        var starts = await TimeAsync(StartAsync, before: running => running.DisposeAsync().AsTask());
        Report.Line("start to first page served", $"{Report.Median(starts):F2} s");

        RunAccepted run = null!;
        var empty = await DatabaseBytesAsync();
        var uploads = await TimeAsync(async () => run = await UploadAsync());
        Report.Line(
            "upload to automatic plan stored",
            $"{Report.Median(uploads):F2} s (first {uploads[0]:F2} s){OfR(uploads)}; app's peak {Megabytes("VmHWM"):F0} MB"
        );
        Report.Line(
            "database space for the cut and its run",
            $"{(await DatabaseBytesAsync() - empty) / 1e6 / repeats:F0} MB; the XPT files are {bytes / 1e6:F0} MB"
        );

        var decimals = 1;
        var changes = await TimeAsync(() => ChangeOneTableAsync(run.StudyId, ++decimals % 6));
        Report.Line("new run after changing the by-visit table", $"{Report.Median(changes):F2} s{OfR(changes)}");
        return run;

        string OfR(List<double> seconds) =>
            double.IsNaN(secondsOfR) ? "" : $", {Report.Median(seconds) / secondsOfR:F2} of R's time";
    }

    public async Task<RunAccepted> UploadAsync()
    {
        using var form = new MultipartFormDataContent { { new StringContent("Benchmark"), "name" } };
        foreach (var path in study.Files(DemoFormat.Xpt))
            form.Add(new StreamContent(File.OpenRead(path), 1 << 20), "files", Path.GetFileName(path));
        return await SucceededAsync(await App.Api.SendAsync<RunAccepted>(HttpMethod.Post, "api/studies", form));
    }

    /// <summary>Counts every table of the plan again, for a subgroup that no earlier run has had.</summary>
    public Task RecountAsync(Guid studyId, int youngest) =>
        SavePlanAsync(studyId, plan =>
            plan with
            {
                Population = plan.Population! with
                {
                    Where =
                    [
                        .. plan.Population.Where.Where(test => test.Column != "AGE"),
                        new Condition { Column = "AGE", Gte = youngest },
                    ],
                },
            }
        );

    /// <param name="measure">A line of the process' status file: VmRSS now, or VmHWM at its peak.</param>
    public double Megabytes(string measure) =>
        double.Parse(
            File.ReadLines($"/proc/{App.Id}/status")
                .First(line => line.StartsWith(measure, StringComparison.Ordinal))
                .Split(' ', '\t')[^2],
            CultureInfo.InvariantCulture
        ) / 1024;

    public ValueTask DisposeAsync() => app?.DisposeAsync() ?? ValueTask.CompletedTask;

    private async Task StartAsync()
    {
        app = await new AppProcess(
            ["--urls", "http://127.0.0.1:0"],
            [$"ShiftReview__DataDirectory={scratch["data"]}"],
            folder: folder
        ).ReadyAsync();
        await app.Api.TextAsync("");
    }

    private Task ChangeOneTableAsync(Guid studyId, int decimals) =>
        SavePlanAsync(studyId, plan =>
            plan with
            {
                Tables =
                [
                    .. plan.Tables.Select(table =>
                        table is ShiftTablePlan { Id: "by-visit" } shift
                            ? shift with
                            {
                                Denominator = ShiftDenominator.Baseline,
                                Decimals = decimals,
                            }
                            : table
                    ),
                ],
            }
        );

    private async Task SavePlanAsync(Guid studyId, Func<Plan, Plan> change)
    {
        var route = $"api/studies/{studyId}/plan";
        var plan = change(PlanJson.Parse(await App.Api.TextAsync(route), "The plan"));
        await SucceededAsync(
            await App.Api.SendAsync<RunAccepted>(HttpMethod.Put, route, new StringContent(PlanJson.Write(plan)))
        );
    }

    private async Task<RunAccepted> SucceededAsync(RunAccepted run)
    {
        await App.Api.SucceededAsync(run.RunId);
        return run;
    }

    private async Task<List<double>> TimeAsync(Func<Task> work, Func<AppProcess, Task>? before = null)
    {
        List<double> seconds = [];
        for (var run = 0; run < repeats; run++)
        {
            if (before is not null)
                await before(App);
            var clock = Stopwatch.StartNew();
            await work();
            seconds.Add(clock.Elapsed.TotalSeconds);
        }

        return seconds;
    }

    private async Task<long> DatabaseBytesAsync()
    {
        // Never started: it only tells where the app's cluster listens.
        var cluster = new PrivateCluster(new StorageSettings { DataDirectory = scratch["data"] }, NullLogger.Instance);
        return (await TestPostgres.QueryAsync<long>(cluster.ConnectionString, "SELECT pg_database_size(current_database())"))[0];
    }
}
