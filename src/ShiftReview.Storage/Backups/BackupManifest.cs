using System.Security.Cryptography;
using Npgsql;

namespace ShiftReview.Storage.Backups;

/// <summary>
/// What a backup holds.
/// The file is a zip of this and of each table in PostgreSQL's binary COPY format, so it needs no pg_dump and fits any version.
/// </summary>
/// <param name="Migrations">The schema that the tables have, oldest migration first.</param>
/// <param name="Sequences">The last value of each sequence that has been used.</param>
internal sealed record BackupManifest(
    int Format,
    string ProductVersion,
    DateTimeOffset MadeAt,
    IReadOnlyList<string> Migrations,
    IReadOnlyList<BackupTable> Tables,
    Dictionary<string, long> Sequences
)
{
    public const int CurrentFormat = 1;

    public const string EntryName = "manifest.json";

    /// <summary>The tables that hold data. The scheduler's are left out: it is refilled from the jobs.</summary>
    public static Task<List<string>> TableNamesAsync(NpgsqlConnection connection, CancellationToken token) =>
        connection.ListAsync<string>(
            @"SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema() AND tablename NOT LIKE 'qrtz\_%' AND tablename <> $1 ORDER BY 1",
            [ShiftReviewDb.MigrationsTable],
            token
        );
}

internal sealed record BackupTable(string Name, IReadOnlyList<string> Columns, string Sha256)
{
    internal string EntryName => $"tables/{Name}.copy";

    /// <summary>The table and its columns, as COPY names them.</summary>
    internal string Target => $"{Quote(Name)} ({string.Join(", ", Columns.Select(Quote))})";

    public static string Quote(string identifier) => $"\"{identifier.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <returns>The SHA-256 of what was copied.</returns>
    public static async Task<string> CopyAsync(Stream from, Stream to, CancellationToken token)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        for (int length; (length = await from.ReadAsync(buffer, token)) > 0;)
        {
            hash.AppendData(buffer, 0, length);
            await to.WriteAsync(buffer.AsMemory(0, length), token);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
