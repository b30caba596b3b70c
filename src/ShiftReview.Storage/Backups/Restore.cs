using System.IO.Compression;
using System.Text.Json;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql;
using ShiftReview.Core;

namespace ShiftReview.Storage.Backups;

/// <summary>Loads a backup into an empty database, whole or not at all, and then migrates it to this release.</summary>
internal static class Restore
{
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <returns>The manifest, and the tables in it that are not ShiftReview's and were left out.</returns>
    public static async Task<(BackupManifest Manifest, List<string> LeftOut)> RunAsync(
        Database database,
        Stream file,
        string fileName,
        CancellationToken token
    )
    {
        try
        {
            using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
            var manifest = await ReadManifestAsync(zip, fileName, token);
            var leftOut = await LoadAsync(database, zip, manifest, token);
            await Schema.MigrateAsync(database, token);
            return (manifest, leftOut);
        }
        catch (Exception error) when (error is InvalidDataException or JsonException)
        {
            throw new InputException(
                $"{fileName} is damaged or is no ShiftReview backup, so nothing was restored. Use another copy.",
                error
            );
        }
    }

    private static async Task<BackupManifest> ReadManifestAsync(ZipArchive zip, string fileName, CancellationToken token)
    {
        await using var entry = await Entry(zip, BackupManifest.EntryName).OpenAsync(token);
        var manifest = await JsonSerializer.DeserializeAsync<BackupManifest>(entry, Strict, token);
        if (manifest is not { Migrations.Count: > 0 })
            throw new InvalidDataException();
        if (manifest.Format > BackupManifest.CurrentFormat)
            throw new SetupException($"{fileName} was written by a newer release of ShiftReview. Install that one.");

        Schema.RefuseNewer(manifest.Migrations, fileName);
        foreach (var table in manifest.Tables)
        {
            await using var rows = await Entry(zip, table.EntryName).OpenAsync(token);
            if (await BackupTable.CopyAsync(rows, Stream.Null, token) != table.Sha256)
                throw new InvalidDataException();
        }

        return manifest;
    }

    private static async Task<List<string>> LoadAsync(
        Database database,
        ZipArchive zip,
        BackupManifest manifest,
        CancellationToken token
    )
    {
        await using var connection = await Schema.LockAsync(database, token);
        if (await Schema.AppliedAsync(connection, token) is not [])
        {
            throw new SetupException(
                "A backup is restored only where ShiftReview has never run, so that nothing is overwritten. "
                    + "Point ShiftReview__DataDirectory at a new folder, or ConnectionStrings__ShiftReview at a new database."
            );
        }

        await using var transaction = await connection.BeginTransactionAsync(token);
        var foreign = await BackupManifest.TableNamesAsync(connection, token);
        await using (var db = database.CreateDbContext())
        {
            var schema = db.GetService<IMigrator>()
                .GenerateScript(toMigration: manifest.Migrations[^1], options: MigrationsSqlGenerationOptions.NoTransactions);
            await connection.ExecuteAsync(schema, [], token);
        }

        // Without their foreign keys the tables load in any order; adding the keys back checks every row.
        var own = (await BackupManifest.TableNamesAsync(connection, token)).Except(foreign).ToArray();
        const string Keys =
            "FROM pg_constraint k JOIN pg_class t ON t.oid = conrelid WHERE contype = 'f' AND relname = ANY($1) AND pg_table_is_visible(t.oid)";
        var drops = await connection.ListAsync<string>(
            $"SELECT format('ALTER TABLE %I DROP CONSTRAINT %I', relname, conname) {Keys}",
            [own],
            token
        );
        var adds = await connection.ListAsync<string>(
            $"SELECT format('ALTER TABLE %I ADD CONSTRAINT %I %s', relname, conname, pg_get_constraintdef(k.oid)) {Keys}",
            [own],
            token
        );

        foreach (var statement in drops)
            await connection.ExecuteAsync(statement, [], token);
        foreach (var name in own)
            await LoadTableAsync(
                connection,
                zip,
                manifest.Tables.FirstOrDefault(table => table.Name == name) ?? throw new InvalidDataException(),
                token
            );
        foreach (var statement in adds)
            await connection.ExecuteAsync(statement, [], token);
        foreach (var (name, value) in manifest.Sequences)
            await connection.ExecuteAsync("SELECT setval(to_regclass($1), $2)", [BackupTable.Quote(name), value], token);

        await transaction.CommitAsync(token);
        return [.. manifest.Tables.Select(table => table.Name).Except(own)];
    }

    private static async Task LoadTableAsync(
        NpgsqlConnection connection,
        ZipArchive zip,
        BackupTable table,
        CancellationToken token
    )
    {
        // Rows that a migration seeded are in the backup too.
        var name = BackupTable.Quote(table.Name);
        if (await connection.ListAsync<int>($"SELECT 1 FROM {name} LIMIT 1", [], token) is not [])
            await connection.ExecuteAsync($"DELETE FROM {name}", [], token);

        await using var entry = await Entry(zip, table.EntryName).OpenAsync(token);
        await using var rows = await connection.BeginRawBinaryCopyAsync($"COPY {table.Target} FROM STDIN (FORMAT BINARY)", token);
        await entry.CopyToAsync(rows, token);
    }

    private static ZipArchiveEntry Entry(ZipArchive zip, string name) => zip.GetEntry(name) ?? throw new InvalidDataException();
}
