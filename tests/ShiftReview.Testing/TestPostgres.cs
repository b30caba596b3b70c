using Microsoft.Extensions.Logging.Abstractions;
using Npgsql;
using ShiftReview.Storage;
using ShiftReview.Storage.PrivatePostgres;
using Testcontainers.PostgreSql;

namespace ShiftReview.Testing;

/// <summary>One real PostgreSQL for the test process: a private cluster, or a container if SHIFTREVIEW_TEST_POSTGRES is "testcontainers".</summary>
internal static class TestPostgres
{
    private static readonly Lazy<Task<string>> Server = new(() => Task.Run(StartAsync));
    private static Func<ValueTask>? stop;

    /// <returns>The connection string of a new, empty database.</returns>
    public static async Task<string> CreateDatabaseAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await QueryAsync<int>(await Server.Value, $"CREATE DATABASE {name}");

        // Many fixtures share the server, so each gives its idle connections back soon.
        return new NpgsqlConnectionStringBuilder(await Server.Value)
        {
            Database = name,
            ConnectionIdleLifetime = 5,
            ConnectionPruningInterval = 2,
        }.ToString();
    }

    /// <summary>A new, migrated database with no app around it.</summary>
    public static async Task<Database> OpenAsync()
    {
        var database = Connect(await CreateDatabaseAsync());
        await database.StartAsync(default);
        return database;
    }

    public static Database Connect(string connectionString) =>
        new(new StorageSettings { ConnectionString = connectionString }, NullLogger<Database>.Instance);

    /// <summary>Runs a statement on a connection of its own and returns the first column.</summary>
    public static async Task<List<T>> QueryAsync<T>(string connectionString, string sql, params object[] parameters)
    {
        await using var connection = new NpgsqlConnection($"{connectionString};Pooling=false");
        await connection.OpenAsync();
        return await connection.ListAsync<T>(sql, parameters, default);
    }

    public static ValueTask StopAsync() => Interlocked.Exchange(ref stop, null)?.Invoke() ?? ValueTask.CompletedTask;

    private static async Task<string> StartAsync()
    {
        AppDomain.CurrentDomain.ProcessExit += (_, _) => StopAsync().AsTask().Wait();

        // Testcontainers looks for Docker as soon as a builder exists, so one is made only when asked for.
        if (Environment.GetEnvironmentVariable("SHIFTREVIEW_TEST_POSTGRES") == "testcontainers")
        {
            var container = new PostgreSqlBuilder("postgres:18-alpine").WithCommand("-c", "max_connections=300").Build();
            await container.StartAsync();
            stop = container.DisposeAsync;
            return container.GetConnectionString();
        }

        var folder = new TempFolder();
        var cluster = new PrivateCluster(new StorageSettings { DataDirectory = folder.Path }, NullLogger.Instance);
        stop = async () =>
        {
            await cluster.DisposeAsync();
            folder.Dispose();
        };
        await cluster.StartAsync(default);

        // Nothing here outlives the process. Tests of durability make clusters of their own.
        await QueryAsync<int>(cluster.ConnectionString, "ALTER SYSTEM SET fsync = off");
        await QueryAsync<bool>(cluster.ConnectionString, "SELECT pg_reload_conf()");
        return cluster.ConnectionString;
    }
}

/// <summary>As an assembly fixture, it stops the server before the test runner starts to count the seconds until the process ends.</summary>
public sealed class TestPostgresLifetime : IAsyncDisposable
{
    public ValueTask DisposeAsync() => TestPostgres.StopAsync();
}
