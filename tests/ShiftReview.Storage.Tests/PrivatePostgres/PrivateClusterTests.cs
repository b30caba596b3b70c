using System.Runtime.Versioning;
using Microsoft.Extensions.Logging.Abstractions;
using ShiftReview.Storage.PrivatePostgres;
using ShiftReview.Testing;

namespace ShiftReview.Storage.Tests.PrivatePostgres;

public sealed class PrivateClusterTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static bool IsLinux => OperatingSystem.IsLinux();

    public static bool MayUseNpm => Environment.GetEnvironmentVariable("SHIFTREVIEW_TEST_NPM") == "1";

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task It_is_durable_shared_and_stopped_by_the_last_to_leave()
    {
        var settings = new StorageSettings { DataDirectory = folder.Path };
        await using (var second = Cluster(settings))
        {
            await using (var first = Cluster(settings))
            {
                await Task.WhenAll(first.StartAsync(Token), second.StartAsync(Token));
                await WriteAsync(first);
            }

            Assert.Equal(["on"], await TestPostgres.QueryAsync<string>(second.ConnectionString, "SHOW fsync"));
        }

        Assert.False(File.Exists(folder["postgres/data/postmaster.pid"]));

        // After a power cut the file can name a process that is now someone else's.
        await File.WriteAllTextAsync(folder["postgres/data/postmaster.pid"], $"{Environment.ProcessId}\n", Token);
        await AssertKeptAsync(settings);
    }

    [Fact(Skip = "Linux only.", SkipUnless = nameof(IsLinux))]
    [SupportedOSPlatform("linux")]
    public async Task It_works_in_a_long_odd_path_below_a_closed_folder()
    {
        File.SetUnixFileMode(folder.Path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        var settings = new StorageSettings { DataDirectory = folder[$"Zoë's \"$data\", {new string('x', 120)}"] };
        await using (var cluster = Cluster(settings))
        {
            await cluster.StartAsync(Token);
            await WriteAsync(cluster);
        }

        await AssertKeptAsync(settings);
        Assert.False(File.GetUnixFileMode(folder.Path).HasFlag(UnixFileMode.OtherExecute));
    }

    [Theory]
    [InlineData("PG_VERSION", "99\n", "needs PostgreSQL 99")]
    [InlineData("PG_VERSION", "", "no readable PG_VERSION")]
    [InlineData("precious", "data", "no readable PG_VERSION")]
    public async Task A_folder_with_data_that_cannot_be_opened_is_left_as_it_is(string file, string content, string message)
    {
        var data = Directory.CreateDirectory(folder["postgres/data"]).FullName;
        await File.WriteAllTextAsync(Path.Combine(data, file), content, Token);
        await using var cluster = Cluster(new StorageSettings { DataDirectory = folder.Path });

        Assert.Contains(message, (await Assert.ThrowsAsync<SetupException>(() => cluster.StartAsync(Token))).Message);
        Assert.Equal(content, await File.ReadAllTextAsync(Assert.Single(Directory.GetFileSystemEntries(data)), Token));
    }

    [Fact(Skip = "Set SHIFTREVIEW_TEST_NPM=1 to let this test download PostgreSQL.", SkipUnless = nameof(MayUseNpm))]
    public async Task With_none_installed_it_is_fetched_and_then_outranks_an_installed_other_version()
    {
        var settings = new StorageSettings
        {
            DataDirectory = folder.Path,
            DownloadDirectory = folder["downloads"],
            PostgresBinaries = folder["nothing"],
        };
        await using (var cluster = Cluster(settings))
        {
            await cluster.StartAsync(Token);
            await WriteAsync(cluster);
        }

        Assert.Equal($"{NpmPostgres.DefaultMajor}\n", await File.ReadAllTextAsync(folder["postgres/data/PG_VERSION"], Token));
        await AssertKeptAsync(settings with { PostgresBinaries = null });
    }

    private static PrivateCluster Cluster(StorageSettings settings) => new(settings, NullLogger.Instance);

    private static Task<List<int>> WriteAsync(PrivateCluster cluster) =>
        TestPostgres.QueryAsync<int>(cluster.ConnectionString, "CREATE TABLE kept AS SELECT 42 AS answer");

    private static async Task AssertKeptAsync(StorageSettings settings)
    {
        await using var cluster = Cluster(settings);
        await cluster.StartAsync(Token);
        Assert.Equal([42], await TestPostgres.QueryAsync<int>(cluster.ConnectionString, "SELECT answer FROM kept"));
    }
}
