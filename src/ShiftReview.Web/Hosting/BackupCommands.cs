using System.CommandLine;
using ShiftReview.Core;
using ShiftReview.Storage;
using ShiftReview.Storage.Backups;

namespace ShiftReview.Web.Hosting;

/// <summary><c>shiftreview backup FILE</c>.</summary>
internal sealed class BackupCommand : Command
{
    public BackupCommand()
        : base("backup", "Write everything that is stored to one file. The app may be running.")
    {
        var file = new Argument<FileInfo>("FILE") { Description = "The backup to write; it must not exist." };
        Add(file);
        SetAction(
            (parsed, token) => Maintenance.RunAsync(database => WriteAsync(database, parsed.GetRequiredValue(file), token))
        );
    }

    private static async Task WriteAsync(Database database, FileInfo target, CancellationToken token)
    {
        if (target.Exists)
            throw new InputException($"{target} exists already. Give the backup another name.");
        if (database.Cluster is { HasData: false })
            throw new SetupException("The data directory holds nothing to back up. Check ShiftReview__DataDirectory.");

        await database.ConnectAsync(token);
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

        // It gets its name only when it is whole.
        var partial = $"{target.FullName}.{Guid.NewGuid():N}.partial";
        try
        {
            await using (var file = new FileStream(partial, options))
            {
                await Backup.WriteAsync(database, file, TimeProvider.System, token);
                file.Flush(flushToDisk: true);
            }

            File.Move(partial, target.FullName);
        }
        finally
        {
            if (File.Exists(partial))
                File.Delete(partial);
        }

        Console.WriteLine($"Wrote {target.FullName}. It holds subject data and is not encrypted.");
    }
}

/// <summary><c>shiftreview restore FILE</c>.</summary>
internal sealed class RestoreCommand : Command
{
    public RestoreCommand()
        : base("restore", "Load a backup into a new data directory or an empty database.")
    {
        var file = new Argument<FileInfo>("FILE") { Description = "A file that the backup command wrote." };
        Add(file);
        SetAction((parsed, token) => Maintenance.RunAsync(database => LoadAsync(database, parsed.GetRequiredValue(file), token)));
    }

    private static async Task LoadAsync(Database database, FileInfo source, CancellationToken token)
    {
        if (!source.Exists)
            throw new InputException($"There is no file {source}. Check the path.");

        await using var file = source.OpenRead();
        await database.ConnectAsync(token);
        var (manifest, leftOut) = await Restore.RunAsync(database, file, source.Name, token);
        if (leftOut is not [])
            await Console.Error.WriteLineAsync(
                $"warning: These tables are not ShiftReview's and were left out: {string.Join(", ", leftOut)}."
            );

        Console.WriteLine($"Restored the backup of {manifest.MadeAt:u}.");
    }
}
