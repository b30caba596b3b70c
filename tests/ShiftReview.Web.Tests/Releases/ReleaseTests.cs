using System.Diagnostics;
using System.Runtime.CompilerServices;
using ShiftReview.Storage;
using ShiftReview.Testing;

namespace ShiftReview.Web.Tests.Releases;

/// <summary>Each release left a dump of a small database, VERSION.sql, and what it read from it, VERSION.txt.</summary>
public sealed class ReleaseTests
{
    private static readonly string Kept = Path.Combine(AppContext.BaseDirectory, "Releases");

    public static TheoryData<string> Versions =>
        [.. Directory.GetFiles(Kept, "*.sql").Select(path => Path.GetFileNameWithoutExtension(path))];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task What_a_release_stored_is_read_whole(string version)
    {
        await using var team = await OpenAsync(version);
        var found = await new Inventory(team, team.Administrator).TakeAsync();

        var expected = await File.ReadAllLinesAsync(Path.Combine(Kept, $"{version}.txt"), Token);
        Assert.Contains(expected, line => line.StartsWith("table", StringComparison.Ordinal));
        Assert.Empty(expected.Except(found));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Its_plans_run_again_on_its_cuts(string version)
    {
        await using var team = await OpenAsync(version);
        var client = team.Administrator.Client;
        var studies = await client.GetAsync<List<Storage.Studies.StudySummary>>("api/studies");

        Assert.NotEmpty(studies);
        foreach (var runId in studies.Select(study => study.ShownRunId))
        {
            var again = await client.SendAsync<Web.Api.RunAccepted>(HttpMethod.Post, $"api/runs/{runId}/retry");
            await client.SucceededAsync(again.RunId);
            Assert.Equal(
                await client.TextAsync($"api/runs/{runId}/cells.csv"),
                await client.TextAsync($"api/runs/{again.RunId}/cells.csv")
            );
        }
    }

    [Fact]
    public async Task The_newest_dump_has_a_row_in_every_table()
    {
        await using var team = await OpenAsync(Product.Version);
        const string Tables = "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename NOT LIKE 'qrtz%'";
        foreach (var table in await TestPostgres.QueryAsync<string>(team.App.ConnectionString, Tables))
        {
            var rows = await TestPostgres.QueryAsync<long>(team.App.ConnectionString, $"SELECT count(*) FROM {table}");
            Assert.True(rows[0] > 0, $"{Product.Version}.sql has nothing in {table}.");
        }
    }

    /// <summary>Run once for each release; docs/storage.md has the command.</summary>
    [Fact(Explicit = true)]
    public async Task Keep_this_release()
    {
        var path = Path.Combine(SourceFolder(), Product.Version);
        Assert.False(File.Exists($"{path}.sql"), $"{path}.sql exists, and a released dump never changes.");

        await using var team = await TeamApp.StartAsync();
        await SampleStudies.FillAsync(team);
        await File.WriteAllLinesAsync($"{path}.txt", await new Inventory(team, team.Administrator).TakeAsync(), Token);
        await File.WriteAllLinesAsync($"{path}.sql", await DumpAsync(team.App.ConnectionString), Token);
    }

    private static string SourceFolder([CallerFilePath] string file = "") => Path.GetDirectoryName(file)!;

    private static async Task<TeamApp> OpenAsync(string version)
    {
        var connectionString = await TestPostgres.CreateDatabaseAsync();
        await using var connection = new Npgsql.NpgsqlConnection($"{connectionString};Pooling=false");
        await connection.OpenAsync(Token);
        await using var load = connection.CreateCommand();
        load.CommandText = await File.ReadAllTextAsync(Path.Combine(Kept, $"{version}.sql"), Token);
        await load.ExecuteNonQueryAsync(Token);
        return await TeamApp.ReopenAsync(connectionString);
    }

    /// <summary>Plain statements, without the keys behind the cookies or the scheduler's passing state.</summary>
    private static async Task<IEnumerable<string>> DumpAsync(string connectionString)
    {
        var server = new Npgsql.NpgsqlConnectionStringBuilder(connectionString);
        string[] arguments =
        [
            $"host={server.Host} port={server.Port} user={server.Username} dbname={server.Database}",
            "--inserts",
            "--no-owner",
            "--no-privileges",
            "--exclude-table-data=data_protection_keys",
            "--exclude-table-data=qrtz_*",
        ];
        using var dump = Process.Start(new ProcessStartInfo("pg_dump", arguments) { RedirectStandardOutput = true })!;
        var sql = await dump.StandardOutput.ReadToEndAsync(Token);
        await dump.WaitForExitAsync(Token);
        Assert.Equal(0, dump.ExitCode);
        return sql.Split('\n')
            .Where(line => line.Length > 0 && line[0] != '\\' && !line.StartsWith("--", StringComparison.Ordinal));
    }
}
