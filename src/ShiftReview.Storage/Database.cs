using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Npgsql;
using ShiftReview.Storage.PrivatePostgres;

namespace ShiftReview.Storage;

/// <summary>The way to PostgreSQL: a server that was named, or else the private cluster, which stops when this is disposed.</summary>
internal sealed partial class Database : IDbContextFactory<ShiftReviewDb>, IAsyncDisposable
{
    private static readonly TimeSpan ServerPatience = TimeSpan.FromSeconds(30);

    private readonly DbContextOptions<ShiftReviewDb> options;
    private readonly ILogger logger;

    public Database(StorageSettings settings, ILogger<Database> logger)
    {
        this.logger = logger;
        Cluster = string.IsNullOrWhiteSpace(settings.ConnectionString) ? new PrivateCluster(settings, logger) : null;
        ConnectionString = Cluster?.ConnectionString ?? Checked(settings.ConnectionString!);
        Source = Pool("shiftreview", ConnectionString).Build();
        options = ShiftReviewDb.Options(Source);
    }

    public PrivateCluster? Cluster { get; }

    public string ConnectionString { get; }

    public NpgsqlDataSource Source { get; }

    /// <summary>A pool whose statements are traced only as part of a request or job, so that polling makes no traces.</summary>
    public static NpgsqlDataSourceBuilder Pool(string name, string connectionString) =>
        new NpgsqlDataSourceBuilder(connectionString) { Name = name }.ConfigureTracing(tracing =>
            tracing
                .ConfigureCommandFilter(_ => Activity.Current is not null)
                .ConfigureBatchFilter(_ => Activity.Current is not null)
                .EnablePhysicalOpenTracing(false)
        );

    public ShiftReviewDb CreateDbContext() => new(options);

    /// <summary>Connects and brings the schema up to date.</summary>
    public async Task StartAsync(CancellationToken token)
    {
        await ConnectAsync(token);
        await Schema.MigrateAsync(this, token);
    }

    /// <summary>Starts the private cluster, or waits for a server that is itself still starting.</summary>
    public async Task ConnectAsync(CancellationToken token)
    {
        if (Cluster is not null)
            await Cluster.StartAsync(token);

        var waited = Stopwatch.StartNew();
        for (var tries = 0; ; tries++)
        {
            try
            {
                await using var connection = await Source.OpenConnectionAsync(token);
                return;
            }
            catch (NpgsqlException error) when (error.IsTransient && waited.Elapsed < ServerPatience)
            {
                if (tries == 0)
                    LogWaiting(logger, error.Message);
                await Task.Delay(500, token);
            }
            catch (Exception error) when (error is NpgsqlException or System.Net.Sockets.SocketException)
            {
                throw new SetupException(
                    $"PostgreSQL cannot be reached: {error.Message}. Check ConnectionStrings__ShiftReview.",
                    error
                );
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Source.DisposeAsync();
        if (Cluster is not null)
            await Cluster.DisposeAsync();
    }

    private static string Checked(string connectionString)
    {
        try
        {
            if (!string.IsNullOrEmpty(new NpgsqlConnectionStringBuilder(connectionString).Host))
                return connectionString;
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            // The driver's message can quote the password.
        }

        throw new SetupException(
            "ConnectionStrings__ShiftReview cannot be read. Write it as Host=...;Database=...;Username=...;Password=..."
        );
    }

    [LoggerMessage(100, LogLevel.Warning, "Waiting for PostgreSQL: {Reason}")]
    private static partial void LogWaiting(ILogger logger, string reason);
}
