using Npgsql;
using ShiftReview.Storage;

namespace ShiftReview.Testing;

/// <summary>Holds a job at a known point, the first use of a table, for as long as a test needs to do something to it.</summary>
internal sealed class TableLock(NpgsqlConnection connection, string table) : IAsyncDisposable
{
    /// <param name="writesOnly">Lets readers through.</param>
    public static async Task<TableLock> TakeAsync(string connectionString, string table, bool writesOnly = false)
    {
        var connection = new NpgsqlConnection($"{connectionString};Pooling=false");
        await connection.OpenAsync();
        await connection.ExecuteAsync($"BEGIN; LOCK {table} IN {(writesOnly ? "SHARE" : "ACCESS EXCLUSIVE")} MODE", [], default);
        return new TableLock(connection, table);
    }

    public Task ReachedAsync() =>
        Patience.UntilAsync(async () =>
            await connection.ListAsync<int>(
                """
                SELECT pid FROM pg_locks
                WHERE NOT granted AND relation = $1::text::regclass AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
                """,
                [table],
                default
            )
                is not []
        );

    public ValueTask DisposeAsync() => connection.DisposeAsync();
}
