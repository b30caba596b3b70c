using System.Reflection;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql;

namespace ShiftReview.Storage;

/// <summary>Brings a database up to this release, once, however many processes start together.</summary>
internal static class Schema
{
    private const long LockKey = 0x5368_6966_7452_6576;

    /// <summary>The migrations of this release, oldest first.</summary>
    public static IReadOnlyList<string> Known { get; } =
    [
        .. typeof(Schema)
            .Assembly.GetTypes()
            .Select(type => type.GetCustomAttribute<MigrationAttribute>()?.Id)
            .OfType<string>()
            .Order(StringComparer.Ordinal),
    ];

    public static async Task MigrateAsync(Database database, CancellationToken token)
    {
        await using var held = await LockAsync(database, token);
        var applied = await AppliedAsync(held, token);
        RefuseNewer(applied, "This database");

        // The migrator takes most of a second to find that it has nothing to do.
        if (applied.Count == Known.Count)
            return;

        await using var db = database.CreateDbContext();
        await db.Database.MigrateAsync(token);
    }

    /// <summary>A connection that keeps other processes from changing the schema until it is disposed.</summary>
    public static async Task<NpgsqlConnection> LockAsync(Database database, CancellationToken token)
    {
        // Unpooled, because closing the session is what releases the lock.
        var connection = await OpenUnpooledAsync(database, token);
        try
        {
            await connection.ExecuteAsync("SELECT pg_advisory_lock($1)", [LockKey], token);
            return connection;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    /// <summary>A connection of its own, whose statements may take any time.</summary>
    public static async Task<NpgsqlConnection> OpenUnpooledAsync(Database database, CancellationToken token)
    {
        var connection = new NpgsqlConnection(
            new NpgsqlConnectionStringBuilder(database.ConnectionString) { Pooling = false, CommandTimeout = 0 }.ToString()
        );
        await connection.OpenAsync(token);
        return connection;
    }

    public static async Task<List<string>> AppliedAsync(NpgsqlConnection connection, CancellationToken token)
    {
        var exists = await connection.ListAsync<bool>(
            "SELECT to_regclass($1) IS NOT NULL",
            [ShiftReviewDb.MigrationsTable],
            token
        );
        return exists[0]
            ? await connection.ListAsync<string>(
                $"SELECT migration_id FROM {ShiftReviewDb.MigrationsTable} ORDER BY 1",
                [],
                token
            )
            : [];
    }

    /// <param name="what">The start of a sentence.</param>
    public static void RefuseNewer(IEnumerable<string> applied, string what)
    {
        if (applied.Except(Known).FirstOrDefault() is not { } unknown)
            return;

        throw new SetupException(
            $"{what} was written by a newer release of ShiftReview than this one, {Product.Version}: it has the migration {unknown}. "
                + "Nothing was changed. Install the newer release."
        );
    }
}
