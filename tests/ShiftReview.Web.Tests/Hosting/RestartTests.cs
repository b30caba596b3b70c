using System.Net;
using Microsoft.Extensions.Logging.Abstractions;
using ShiftReview.Storage;
using ShiftReview.Storage.PrivatePostgres;
using ShiftReview.Testing;
using ShiftReview.Web.Tests.Api;

namespace ShiftReview.Web.Tests.Hosting;

/// <summary>The real process on its own private cluster.</summary>
public sealed class RestartTests : IAsyncLifetime
{
    private readonly TempFolder folder = new();
    private readonly PrivateCluster cluster;

    public RestartTests() =>
        cluster = new PrivateCluster(new StorageSettings { DataDirectory = folder["data"] }, NullLogger.Instance);

    public static bool IsRoot => OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess;

    private string[] Settings => [$"ShiftReview__DataDirectory={folder["data"]}", "ShiftReview__Jobs__CheckInSeconds=0.5"];

    public ValueTask InitializeAsync()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs POSIX signals.");
        return ValueTask.CompletedTask;
    }

    public async ValueTask DisposeAsync()
    {
        // A failed test may have left the server running; the last user to leave stops it.
        if (cluster.ProcessId is not null)
            await cluster.StartAsync(default);
        await cluster.DisposeAsync();
        folder.Dispose();
    }

    [Fact]
    public async Task Tables_and_drill_downs_survive_a_kill_of_the_app_a_kill_of_both_and_a_plain_restart()
    {
        await using var first = await AppProcess.ServeAsync(Settings);
        var run = await first.Api.SucceededAsync((await first.Api.CreateStudyAsync("Durable", [ApiFixture.Lab])).RunId);
        async Task<string> OutputsAsync(AppProcess app) =>
            await app.Api.TextAsync($"api/runs/{run.Id}/cells.csv")
            + await app.Api.TextAsync($"api/runs/{run.Id}/cell-index.csv");
        var expected = await OutputsAsync(first);
        var server = cluster.ProcessId!.Value;

        await first.KillAsync();
        await using var second = await AppProcess.ServeAsync(Settings);
        Assert.Equal((expected, server), (await OutputsAsync(second), cluster.ProcessId));

        await second.KillAsync();
        await AppProcess.SignalAsync(server, "KILL");
        await using var third = await AppProcess.ServeAsync(Settings);
        Assert.Equal(expected, await OutputsAsync(third));

        Assert.Equal(0, await third.StopAsync());
        Assert.Null(cluster.ProcessId);
        await using var fourth = await AppProcess.ServeAsync(Settings);
        Assert.Equal(expected, await OutputsAsync(fourth));
        Assert.Contains(",S-1,", expected);
    }

    [Fact]
    public async Task A_run_finishes_although_PostgreSQL_is_killed_under_it()
    {
        await using var app = await AppProcess.ServeAsync(Settings);
        var before = await app.Api.SucceededAsync((await app.Api.CreateStudyAsync("Before", [ApiFixture.Lab])).RunId);
        Guid runId;
        await using (var held = await TableLock.TakeAsync(cluster.ConnectionString, "sections"))
        {
            runId = (await app.Api.CreateStudyAsync("During", [ApiFixture.Lab])).RunId;
            await held.ReachedAsync();
            var server = cluster.ProcessId!.Value;
            await AppProcess.SignalAsync(server, "KILL");
            await Patience.UntilAsync(() => Task.FromResult(cluster.ProcessId is { } revived && revived != server));
        }

        await Patience.UntilAsync(async () => (await app.Api.Http.GetAsync("healthz")).IsSuccessStatusCode);
        var run = await app.Api.SucceededAsync(runId);

        Assert.Equal(2, run.Attempt);
        Assert.Equal(
            await app.Api.TextAsync($"api/runs/{before.Id}/cells.csv"),
            await app.Api.TextAsync($"api/runs/{runId}/cells.csv")
        );
    }

    [Fact]
    public async Task With_its_server_away_the_app_is_alive_but_not_ready_and_then_recovers()
    {
        await cluster.StartAsync(TestContext.Current.CancellationToken);
        await using var app = await TestApp.StartAsync(
            ["Logging:LogLevel:ShiftReview=None", "Logging:LogLevel:Default=None"],
            connectionString: cluster.ConnectionString
        );
        async Task<HttpStatusCode> StatusAsync(string path) => (await app.Api.Http.GetAsync(path)).StatusCode;

        await AppProcess.SignalAsync(cluster.ProcessId!.Value, "INT");
        await Patience.UntilAsync(() => Task.FromResult(cluster.ProcessId is null));
        Assert.Equal(
            [HttpStatusCode.OK, HttpStatusCode.ServiceUnavailable, HttpStatusCode.ServiceUnavailable],
            [await StatusAsync("livez"), await StatusAsync("healthz"), await StatusAsync("api/studies")]
        );

        await cluster.StartAsync(TestContext.Current.CancellationToken);
        await Patience.UntilAsync(async () => await StatusAsync("healthz") == HttpStatusCode.OK);
        await app.Api.SucceededAsync((await app.Api.CreateStudyAsync("After", [ApiFixture.Lab])).RunId);
    }

    [Fact(Skip = "Only root can switch user; anyone else is the ordinary user of all these tests.", SkipUnless = nameof(IsRoot))]
    public async Task An_ordinary_user_gets_a_cluster_in_their_application_data()
    {
        // The build may be where only root can read it.
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory))
            File.Copy(file, folder[Path.GetFileName(file)]);
        var home = Directory.CreateDirectory(folder["home"]).FullName;
        Assert.True((await Tool.RunAsync("chown", ["nobody", home], TestContext.Current.CancellationToken)).Succeeded);

        await using var worker = await new AppProcess(
            ["worker", "--urls", "http://127.0.0.1:0"],
            [$"HOME={home}", "XDG_DATA_HOME="],
            "nobody",
            folder.Path
        ).ReadyAsync();

        Assert.Equal("ready", await worker.Api.TextAsync("healthz"));
        Assert.True(File.Exists(Path.Combine(home, ".local/share/ShiftReview/postgres/data/PG_VERSION")));
    }
}
