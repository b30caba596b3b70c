using System.IO.Compression;
using System.Text.Json;
using Npgsql;

namespace ShiftReview.Storage.Backups;

/// <summary>Copies the whole database, as of one moment, while the app may go on running.</summary>
internal static class Backup
{
    public static async Task<BackupManifest> WriteAsync(
        Database database,
        Stream file,
        TimeProvider clock,
        CancellationToken token
    )
    {
        await using var connection = await Schema.OpenUnpooledAsync(database, token);
        await using var snapshot = await connection.BeginTransactionAsync(System.Data.IsolationLevel.RepeatableRead, token);
        var migrations = await Schema.AppliedAsync(connection, token);
        if (migrations is [])
            throw new SetupException("This database holds no ShiftReview data, so there is nothing to back up.");

        // Keeps a migration from changing a table that is still to be copied; ordinary work goes on.
        var names = await BackupManifest.TableNamesAsync(connection, token);
        await connection.ExecuteAsync(
            $"LOCK {string.Join(", ", names.Select(BackupTable.Quote))} IN ACCESS SHARE MODE",
            [],
            token
        );

        using var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
        List<BackupTable> tables = [];
        foreach (var name in names)
            tables.Add(await WriteTableAsync(connection, zip, name, token));

        var manifest = new BackupManifest(
            BackupManifest.CurrentFormat,
            Product.Version,
            clock.GetUtcNow(),
            migrations,
            tables,
            await SequencesAsync(connection, token)
        );
        await using var entry = await zip.CreateEntry(BackupManifest.EntryName).OpenAsync(token);
        await JsonSerializer.SerializeAsync(entry, manifest, JsonSerializerOptions.Web, token);
        return manifest;
    }

    private static async Task<BackupTable> WriteTableAsync(
        NpgsqlConnection connection,
        ZipArchive zip,
        string name,
        CancellationToken token
    )
    {
        var columns = await connection.ListAsync<string>(
            """
            SELECT attname::text FROM pg_attribute
            WHERE attrelid = $1::text::regclass AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum
            """,
            [BackupTable.Quote(name)],
            token
        );
        var table = new BackupTable(name, columns, Sha256: "");
        await using var rows = await connection.BeginRawBinaryCopyAsync($"COPY {table.Target} TO STDOUT (FORMAT BINARY)", token);
        await using var entry = await zip.CreateEntry(table.EntryName, CompressionLevel.Fastest).OpenAsync(token);
        return table with { Sha256 = await BackupTable.CopyAsync(rows, entry, token) };
    }

    private static async Task<Dictionary<string, long>> SequencesAsync(NpgsqlConnection connection, CancellationToken token)
    {
        await using var command = connection.Command(
            "SELECT sequencename::text, last_value FROM pg_sequences WHERE schemaname = current_schema() AND last_value IS NOT NULL",
            []
        );
        await using var reader = await command.ExecuteReaderAsync(token);
        Dictionary<string, long> values = [];
        while (await reader.ReadAsync(token))
            values[reader.GetString(0)] = reader.GetInt64(1);
        return values;
    }
}
