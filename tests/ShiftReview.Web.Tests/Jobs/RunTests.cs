using Microsoft.Extensions.DependencyInjection;
using ShiftReview.Core;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Storage;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Plans;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;
using ShiftReview.Testing;
using ShiftReview.Web.Jobs;
using ShiftReview.Web.Tests.Api;

namespace ShiftReview.Web.Tests.Jobs;

public sealed class RunTests(ApiFixture fixture) : IClassFixture<ApiFixture>
{
    private static readonly Plan TwoTables = PlanJson.Parse(ApiFixture.TwoTables, "plan.json");

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private TestApp App => fixture.App;

    private RunService Runs => App.Get<RunService>();

    private RunReader Reader => App.Get<RunReader>();

    [Fact]
    public async Task A_changed_plan_recounts_only_its_changed_tables_and_equals_a_fresh_run()
    {
        var first = await App.SucceededAsync((await UploadAsync()).RunId);
        var changed = TwoTables with
        {
            Tables = [TwoTables.Tables[0] with { Id = "added" }, TwoTables.Tables[0] with { Decimals = 2 }, TwoTables.Tables[1]],
        };
        var second = await App.SucceededAsync(
            (await App.Get<PlanService>().SaveAsync(first.StudyId, changed, token: Token)).RunId
        );
        var fresh = await App.SucceededAsync(
            (await App.Api.CreateStudyAsync("Fresh", [ApiFixture.Lab], PlanJson.Write(changed))).RunId
        );

        var (before, after) = (await Reader.ContentsAsync(first.Id, Token), await Reader.ContentsAsync(second.Id, Token));
        Assert.Equal(before.Find("peak")!.CountedTableId, after.Find("peak")!.CountedTableId);
        Assert.NotEqual(before.Find("visits")!.CountedTableId, after.Find("visits")!.CountedTableId);
        Assert.Equal(fresh.Warnings.Order(), second.Warnings.Order());
        foreach (var output in (string[])["cells.csv", "cell-index.csv"])
        {
            Assert.Equal(
                await App.Api.TextAsync($"api/runs/{fresh.Id}/{output}"),
                await App.Api.TextAsync($"api/runs/{second.Id}/{output}")
            );
        }

        // The shared section has other cell ids in each run.
        foreach (var run in (RunContents[])[before, after])
        {
            var id = run.Find("peak")!.Sections[0].FirstCellId + 1;
            var found = (await Reader.FindCellAsync(run.RunId, id, Token))!;
            Assert.Equal(("peak", id), (found.Cell.Address.Table, found.Section.IdOf(found.Cell)));
        }

        Assert.Null(await Reader.FindCellAsync(first.Id, 0, Token));
    }

    [Fact]
    public async Task A_plan_that_does_not_fit_or_is_stale_is_not_saved()
    {
        var run = await App.SucceededAsync((await UploadAsync()).RunId);
        var unfit = TwoTables with
        {
            Tables = [TwoTables.Tables[0] with { Where = [new Condition { Column = "NOPE", In = ["Y"] }] }],
        };
        var plans = App.Get<PlanService>();

        Assert.Contains(
            "NOPE",
            (await Assert.ThrowsAsync<InputException>(() => plans.SaveAsync(run.StudyId, unfit, token: Token))).Message
        );
        await Assert.ThrowsAsync<ConflictException>(() => plans.SaveAsync(run.StudyId, TwoTables, basedOn: 0, Token));
        Assert.Single((await App.Get<StudyService>().GetAsync(run.StudyId, Token)).Plans);
    }

    [Fact]
    public async Task A_subgroup_is_recounted_once_with_its_own_denominator_and_is_not_listed()
    {
        var run = await App.SucceededAsync((await UploadAsync()).RunId);
        Condition[] women = [new() { Column = "SEX", In = ["F", "U"] }];
        var subgroup = await App.SucceededAsync(await Runs.RequestSubgroupAsync(run.Id, women, Token));

        var section = await Reader.SectionAsync(subgroup.Id, "visits", 0, Token);
        var cell = section.Cells.Single(cell =>
            cell.Address == new CellAddress("visits", "", "", "ALT", "Week 2", "Drug", "Normal", "High")
        );
        Assert.Equal((1, 1), (cell.N, section.DenominatorOf(cell)!.N));
        Assert.Equal(subgroup.Id, await Runs.RequestSubgroupAsync(run.Id, [women[0] with { In = ["U", "F"] }], Token));
        Assert.Equal(run.Id, await Runs.RequestSubgroupAsync(subgroup.Id, [], Token));
        Assert.Equal(run.Id, Assert.Single((await App.Get<StudyService>().GetAsync(run.StudyId, Token)).Runs).Id);
    }

    [Fact]
    public async Task Cancelling_an_import_discards_its_files()
    {
        await using var held = await TableLock.TakeAsync(App.ConnectionString, "column_segments");
        var accepted = await UploadAsync();
        await held.ReachedAsync();

        // Discarding the cut waits for the table; the import's own transaction has been ended by then.
        var cancelling = Runs.CancelAsync(accepted.RunId, Token);
        await Patience.UntilAsync(async () =>
            await TestPostgres.QueryAsync<int>(
                App.ConnectionString,
                "SELECT pid FROM pg_stat_activity WHERE application_name LIKE '%' || $1",
                accepted.RunId.ToString()
            )
                is []
        );
        await held.DisposeAsync();
        await cancelling;

        var study = await App.Get<StudyService>().GetAsync(accepted.StudyId, Token);
        Assert.Equal(JobStatus.Cancelled, study.LatestRun!.Status);
        Assert.Empty(study.Cuts);
        await Assert.ThrowsAsync<ConflictException>(() => Runs.RetryAsync(accepted.RunId, Token));
    }

    [Fact]
    public async Task A_cancelled_count_publishes_nothing_and_can_be_run_again()
    {
        Guid runId;
        await using (var held = await TableLock.TakeAsync(App.ConnectionString, "sections"))
        {
            runId = (await UploadAsync()).RunId;
            await held.ReachedAsync();
            await Patience.UntilAsync(async () =>
                await Runs.GetAsync(runId, Token) is { Stage: "Storing the tables", Progress: > 0.5 }
            );
            await Runs.CancelAsync(runId, Token);
        }

        var again = await App.SucceededAsync((await Runs.RetryAsync(runId, Token)).RunId);
        await Runs.CancelAsync(again.Id, Token);

        Assert.Equal(
            (JobStatus.Cancelled, JobStatus.Succeeded),
            ((await Runs.GetAsync(runId, Token)).Status, (await Runs.GetAsync(again.Id, Token)).Status)
        );
        Assert.Empty(
            await TestPostgres.QueryAsync<int>(App.ConnectionString, "SELECT position FROM run_tables WHERE run_id = $1", runId)
        );
    }

    [Fact]
    public async Task The_demo_study_is_labelled_synthetic()
    {
        var study = await App.Get<StudyService>().GetAsync((await App.AddDemoStudyAsync()).StudyId, Token);

        Assert.True(study.IsSynthetic);
        Assert.Equal(TestFile.SmallDemo.Subjects, study.CurrentCut!.Datasets.Single(dataset => dataset.Name == "adsl").RowCount);
    }

    [Fact]
    public async Task A_job_that_keeps_throwing_stops_after_three_tries_and_keeps_its_message_to_itself()
    {
        await using var app = await TestApp.StartAsync(
            ["ShiftReview:Jobs:CheckInSeconds=0.5", "Logging:LogLevel:ShiftReview=None"],
            services => services.AddKeyedScoped<IJobHandler, Throwing>(Run.JobKind)
        );
        var run = await app.FinishedAsync((await app.Api.CreateStudyAsync("Doomed", [ApiFixture.Lab])).RunId);

        Assert.Equal((JobStatus.Failed, 3), (run.Status, run.Attempt));
        Assert.Contains("stopped 3 times", run.Error);
        Assert.DoesNotContain("S-1", run.Error);
    }

    private Task<Web.Api.RunAccepted> UploadAsync() =>
        App.Api.CreateStudyAsync("A study", [ApiFixture.Lab], ApiFixture.TwoTables);

    private sealed class Throwing : IJobHandler
    {
        public Task RunAsync(JobAttempt attempt, CancellationToken token) => throw new FormatException("S-1");
    }
}
