using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Notifications;
using ShiftReview.Storage.Runs;
using ShiftReview.Testing;
using ShiftReview.Web.Packs;
using ShiftReview.Web.Tests.Api;

namespace ShiftReview.Web.Tests.Jobs;

/// <summary>A web app that takes no jobs, and real worker processes that share only its database.</summary>
public sealed class WorkerFailureTests : IAsyncLifetime
{
    private readonly List<AppProcess> workers = [];
    private TestApp web = null!;

    public async ValueTask InitializeAsync()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs POSIX signals.");
        web = await TestApp.StartAsync(["ShiftReview:Jobs:Concurrency=0"]);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var worker in workers)
            await worker.DisposeAsync();
        if (web is not null)
            await web.DisposeAsync();
    }

    /// <param name="table">The import stops at column_segments, counting at counted_tables and publishing at sections.</param>
    [Theory]
    [InlineData("column_segments")]
    [InlineData("counted_tables")]
    [InlineData("sections")]
    public async Task A_killed_workers_run_is_finished_by_another_exactly_once(string table)
    {
        var runId = await InterruptAsync(table, worker => worker.KillAsync());
        StartWorker();

        await AssertFinishedOnceAsync(runId);
    }

    [Fact]
    public async Task A_killed_workers_export_is_finished_by_another_exactly_once()
    {
        var first = StartWorker();
        var run = await web.SucceededAsync(await UploadAsync());
        PackInfo pack;
        await using (var held = await TableLock.TakeAsync(web.ConnectionString, "files", writesOnly: true))
        {
            pack = await web.Api.SendAsync<PackInfo>(HttpMethod.Post, $"api/runs/{run.Id}/packs");
            await held.ReachedAsync();
            await first.KillAsync();
        }

        StartWorker();
        await Patience.UntilAsync(async () => (await web.Api.GetAsync<PackInfo>($"api/packs/{pack.Id}")).IsFinished);

        Assert.Equal(await CellsSheetAsync($"api/runs/{run.Id}/pack.xlsx"), await CellsSheetAsync($"api/packs/{pack.Id}/file"));
        Assert.Equal(
            [2],
            await TestPostgres.QueryAsync<int>(web.ConnectionString, "SELECT attempt FROM jobs WHERE id = $1", pack.Id)
        );
        Assert.Single(await TestPostgres.QueryAsync<Guid>(web.ConnectionString, "SELECT id FROM files WHERE cut_id IS NULL"));
    }

    [Theory]
    [InlineData("counted_tables")]
    [InlineData("sections")]
    public async Task A_frozen_worker_that_returns_cannot_publish(string table)
    {
        var runId = await InterruptAsync(table, worker => worker.FreezeAsync());
        var successor = StartWorker();
        await web.SucceededAsync(runId);
        await successor.StopAsync();

        await workers[0].ThawAsync();
        await workers[0].SaysAsync("superseded");
        await AssertFinishedOnceAsync(runId);
    }

    [Fact]
    public async Task A_job_that_takes_down_three_workers_stops_with_an_error_and_can_be_tried_again()
    {
        var runId = await UploadAsync();
        await using (await TableLock.TakeAsync(web.ConnectionString, "sections"))
        {
            for (var attempt = 1; attempt <= Job.Tries; attempt++)
            {
                await StartWorker().SaysAsync($"started, attempt {attempt}");
                await workers[^1].KillAsync();
            }
        }

        StartWorker();
        var run = await web.FinishedAsync(runId);

        Assert.Equal(JobStatus.Failed, run.Status);
        Assert.Contains("stopped 3 times", run.Error);
        await web.SucceededAsync((await web.Get<RunService>().RetryAsync(runId, TestContext.Current.CancellationToken)).RunId);
    }

    [Fact]
    public async Task Progress_reaches_another_process_and_a_worker_that_is_stopped_hands_its_job_back()
    {
        var runId = await UploadAsync();
        var storing = new TaskCompletionSource();
        using var page = web.Get<ChangeFeed>()
            .Subscribe(Topics.Job(runId), async () =>
            {
                if ((await web.Api.RunAsync(runId)).Stage == "Storing the tables")
                    storing.TrySetResult();
            });
        await using (await TableLock.TakeAsync(web.ConnectionString, "sections"))
        {
            var worker = StartWorker();
            await storing.Task.WaitAsync(Patience.Limit, TestContext.Current.CancellationToken);
            Assert.Equal(0, await worker.StopAsync());
        }

        Assert.Equal(JobStatus.Queued, (await web.Api.RunAsync(runId)).Status);
        Assert.Equal([Job.Tries], await TestPostgres.QueryAsync<int>(web.ConnectionString, "SELECT tries_left FROM jobs"));
    }

    private AppProcess StartWorker()
    {
        workers.Add(
            new AppProcess(
                ["worker"],
                [$"ConnectionStrings__ShiftReview={web.ConnectionString}", "ShiftReview__Jobs__CheckInSeconds=0.5"]
            )
        );
        return workers[^1];
    }

    private async Task<string[]> CellsSheetAsync(string path)
    {
        using var workbook = new ClosedXML.Excel.XLWorkbook(new MemoryStream(await web.Api.Http.GetByteArrayAsync(path)));
        return [.. workbook.Worksheet("Cells").CellsUsed().Select(cell => $"{cell.Address} {cell.CachedValue}")];
    }

    private async Task<Guid> UploadAsync() => (await web.Api.CreateStudyAsync("A study", [ApiFixture.Lab])).RunId;

    private async Task<Guid> InterruptAsync(string table, Func<AppProcess, Task> interrupt)
    {
        var runId = await UploadAsync();
        await using var held = await TableLock.TakeAsync(web.ConnectionString, table);
        var worker = StartWorker();
        await held.ReachedAsync();
        await interrupt(worker);
        return runId;
    }

    private async Task AssertFinishedOnceAsync(Guid runId)
    {
        var run = await web.SucceededAsync(runId);
        var undisturbed = await web.SucceededAsync(await UploadAsync());

        Assert.Equal(2, run.Attempt);
        Assert.Equal(await FootprintAsync(undisturbed), await FootprintAsync(run));
        foreach (var output in (string[])["cells.csv", "cell-index.csv"])
        {
            Assert.Equal(
                await web.Api.TextAsync($"api/runs/{undisturbed.Id}/{output}"),
                await web.Api.TextAsync($"api/runs/{runId}/{output}")
            );
        }
    }

    private Task<List<string>> FootprintAsync(RunInfo run) =>
        TestPostgres.QueryAsync<string>(
            web.ConnectionString,
            """
            SELECT action FROM history WHERE study_id = $1
            UNION ALL SELECT fingerprint FROM counted_tables WHERE cut_id = $2
            UNION ALL SELECT name FROM datasets WHERE cut_id = $2 ORDER BY 1
            """,
            run.StudyId,
            run.CutId!
        );
}
