using System.IO.Compression;
using ShiftReview.Core;
using ShiftReview.Core.Review;
using ShiftReview.Storage;
using ShiftReview.Storage.Backups;
using ShiftReview.Storage.Review;
using ShiftReview.Testing;
using ShiftReview.Web.Tests.Api;

namespace ShiftReview.Web.Tests.Hosting;

public sealed class BackupTests(ApiFixture fixture) : IClassFixture<ApiFixture>
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_backup_goes_from_a_server_to_a_private_cluster_and_back_with_every_row()
    {
        var run = await fixture.App.AddDemoStudyAsync();
        await fixture
            .App.Get<ReviewService>()
            .AddAsync(run.Id, new ReviewTarget { Table = "by-visit" }, ReviewAction.Queried, "Why?", Token);
        using var folder = new TempFolder();
        var server = await TestPostgres.CreateDatabaseAsync();

        await SucceedsAsync("backup", folder["one.zip"], $"ConnectionStrings__ShiftReview={fixture.App.ConnectionString}");
        await SucceedsAsync("restore", folder["one.zip"], $"ShiftReview__DataDirectory={folder.Path}");
        await SucceedsAsync("backup", folder["two.zip"], $"ShiftReview__DataDirectory={folder.Path}");
        await SucceedsAsync("restore", folder["two.zip"], $"ConnectionStrings__ShiftReview={server}");

        Assert.Equal(await ContentsAsync(fixture.App.ConnectionString), await ContentsAsync(server));
        await using var restored = await TestApp.StartAsync(connectionString: server);
        Assert.Equal(
            await fixture.App.Api.TextAsync($"api/runs/{run.Id}/cells.csv"),
            await restored.Api.TextAsync($"api/runs/{run.Id}/cells.csv")
        );
        Assert.Equal("Why?", Assert.Single(await restored.Get<ReviewService>().NotesAsync(run.StudyId, Token)).Text);
        await restored.SucceededAsync((await restored.Api.CreateStudyAsync("Afterwards", [ApiFixture.Lab])).RunId);
        await Assert.ThrowsAsync<Npgsql.PostgresException>(() => TestPostgres.QueryAsync<int>(server, "DELETE FROM history"));
    }

    [Fact]
    public async Task A_run_that_was_under_way_at_the_backup_finishes_after_the_restore()
    {
        await using var idle = await TestApp.StartAsync(["ShiftReview:Jobs:Concurrency=0"]);
        var accepted = await idle.Api.CreateStudyAsync("Waiting", [ApiFixture.Lab]);
        await using var target = TestPostgres.Connect(await TestPostgres.CreateDatabaseAsync());
        await Restore.RunAsync(target, await BackUpAsync(idle), "backup.zip", Token);

        await using var restored = await TestApp.StartAsync(connectionString: target.ConnectionString);
        Assert.Equal(1, (await restored.SucceededAsync(accepted.RunId)).Attempt);
    }

    [Fact]
    public async Task A_restore_never_overwrites()
    {
        using var backup = await BackUpAsync(fixture.App);
        var refusal = await Assert.ThrowsAsync<SetupException>(() =>
            Restore.RunAsync(fixture.App.Get<Database>(), backup, "backup.zip", Token)
        );
        Assert.Contains("nothing is overwritten", refusal.Message);
    }

    [Fact]
    public async Task A_damaged_backup_restores_nothing()
    {
        using var backup = await BackUpAsync(fixture.App);
        using (var zip = new ZipArchive(backup, ZipArchiveMode.Update, leaveOpen: true))
        {
            await using var entry = await zip.GetEntry("tables/studies.copy")!.OpenAsync(Token);
            entry.WriteByte(0);
        }

        await using var target = TestPostgres.Connect(await TestPostgres.CreateDatabaseAsync());
        Assert.Contains(
            "backup.zip is damaged",
            (await Assert.ThrowsAsync<InputException>(() => Restore.RunAsync(target, backup, "backup.zip", Token))).Message
        );
        Assert.Empty(await ContentsAsync(target.ConnectionString));
    }

    private static async Task<MemoryStream> BackUpAsync(TestApp app)
    {
        var backup = new MemoryStream();
        await Backup.WriteAsync(app.Get<Database>(), backup, TimeProvider.System, Token);
        return backup;
    }

    private static async Task SucceedsAsync(string command, string file, string setting)
    {
        var (exitCode, output) = await AppProcess.RunAsync([command, file], setting);
        Assert.True(exitCode == 0, output);
    }

    /// <summary>Each table's name with a hash of its rows, and every constraint.</summary>
    private static async Task<List<string>> ContentsAsync(string connectionString)
    {
        var contents = await TestPostgres.QueryAsync<string>(
            connectionString,
            """
            SELECT conname || ' ' || pg_get_constraintdef(oid) FROM pg_constraint
            WHERE connamespace = 'public'::regnamespace AND conrelid::regclass::text NOT LIKE 'qrtz%' ORDER BY 1
            """
        );
        foreach (
            var table in await TestPostgres.QueryAsync<string>(
                connectionString,
                "SELECT quote_ident(tablename) FROM pg_tables WHERE schemaname = 'public' AND tablename NOT LIKE 'qrtz%' ORDER BY 1"
            )
        )
        {
            var hash = await TestPostgres.QueryAsync<string>(
                connectionString,
                $"SELECT coalesce(md5(string_agg(t::text, '' ORDER BY t::text)), '') FROM {table} t"
            );
            contents.Add($"{table} {hash[0]}");
        }

        return contents;
    }
}
