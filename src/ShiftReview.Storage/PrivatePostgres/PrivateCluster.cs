using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace ShiftReview.Storage.PrivatePostgres;

/// <summary>
/// The app's own durable PostgreSQL. Several processes may use one folder: the first starts the server,
/// or takes over one that a crash left running, and the last to leave stops it.
/// </summary>
internal sealed partial class PrivateCluster : IAsyncDisposable
{
    private const string Name = "shiftreview";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly StorageSettings settings;
    private readonly ILogger logger;
    private readonly ClusterFolder folder;
    private readonly NpgsqlConnectionStringBuilder address;
    private PostgresBinaries? binaries;
    private string? user;
    private FileStream? inUse;

    public PrivateCluster(StorageSettings settings, ILogger logger)
    {
        (this.settings, this.logger) = (settings, logger);
        folder = new ClusterFolder(settings.DataDirectory);
        address = new()
        {
            Host = folder.Alias,
            Port = 5432,
            Username = Name,
            Database = Name,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        if (!OperatingSystem.IsWindows())
            return;

        // No folder guards a port, so there the server asks for a password.
        if (!File.Exists(folder["password"]))
            File.WriteAllText(folder["password"], RandomNumberGenerator.GetHexString(48));
        address.Password = File.ReadAllText(folder["password"]);
        (address.Host, address.Port) = ("127.0.0.1", 20_000 + (Convert.ToInt32(address.Password[..4], 16) % 20_000));
    }

    public string ConnectionString => address.ToString();

    public bool HasData => StoredMajor() is not null;

    /// <summary>The server's process, if it is alive.</summary>
    public int? ProcessId
    {
        get
        {
            try
            {
                if (
                    !int.TryParse(
                        File.ReadLines(folder["data/postmaster.pid"]).FirstOrDefault(),
                        CultureInfo.InvariantCulture,
                        out var id
                    )
                )
                    return null;

                // After a reboot the number may be another program's; in a container it may be a zombie's, which has no command line.
                if (OperatingSystem.IsLinux())
                    return File.ReadAllText($"/proc/{id}/cmdline").Split('\0')[0].EndsWith("/postgres", StringComparison.Ordinal)
                        ? id
                        : null;

                using var process = Process.GetProcessById(id);
                return process.ProcessName == "postgres" ? id : null;
            }
            catch (Exception error) when (error is IOException or ArgumentException or InvalidOperationException)
            {
                return null;
            }
        }
    }

    /// <summary>Returns once the server answers. Calling it again brings back a server that has died.</summary>
    public async Task StartAsync(CancellationToken token)
    {
        await using var turn = await TakeTurnAsync(token);
        binaries ??= await PostgresBinaries.ObtainAsync(StoredMajor(), settings, logger, token);
        user ??= await folder.HandOverAsync(token);
        if (StoredMajor() is null)
            await InitialiseAsync(token);

        inUse ??= OpenLock("users.lock", FileShare.Read);
        var waited = Stopwatch.StartNew();
        for (var failedStarts = 0; !await TryCreateDatabaseAsync(token);)
        {
            if (ProcessId is null && await TryStartServerAsync(token))
                continue;

            // A killed server's last sessions take a moment to let go of its shared memory.
            if ((ProcessId is null && ++failedStarts > 10) || waited.Elapsed > Patience)
                throw new SetupException(
                    $"The private PostgreSQL did not start. Its data is untouched. The end of {folder["server.log"]}:\n{LogTail()}"
                );

            await Task.Delay(500, token);
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (inUse is not null)
        {
            await using var turn = await TakeTurnAsync(CancellationToken.None);
            await inUse.DisposeAsync();
            inUse = null;

            await using var last = TryLock("users.lock");
            if (last is not null && ProcessId is not null)
                await RunAsync("pg_ctl", ["stop", "-D", folder.AliasOf("data"), "-m", "fast"], CancellationToken.None);
        }

        folder.Dispose();
    }

    /// <summary>The version that wrote the data; null only where there is no data at all.</summary>
    private int? StoredMajor()
    {
        var data = folder["data"];
        if (!Directory.Exists(data) || !Directory.EnumerateFileSystemEntries(data).Any())
            return null;

        var marker = Path.Combine(data, "PG_VERSION");
        return File.Exists(marker) && int.TryParse(File.ReadAllText(marker), CultureInfo.InvariantCulture, out var major)
            ? major
            : throw new SetupException(
                $"{data} holds files but no readable PG_VERSION, so it was left as it is. Repair it, or set ShiftReview__DataDirectory to another folder."
            );
    }

    /// <summary>Builds the cluster beside its place and moves it in, so that a half-made one is never taken for data.</summary>
    private async Task InitialiseAsync(CancellationToken token)
    {
        LogCreating(logger, binaries!.Major, folder.Path);
        if (Directory.Exists(folder["unfinished"]))
            Directory.Delete(folder["unfinished"], recursive: true);

        string[] access = OperatingSystem.IsWindows()
            ? ["--auth=scram-sha-256", $"--pwfile={folder["password"]}"]
            : ["--auth=trust"];
        var (succeeded, output) = await RunAsync(
            "initdb",
            ["-D", folder.AliasOf("unfinished"), "-U", Name, "-E", "UTF8", "--locale=C", .. access],
            token
        );
        if (!succeeded)
            throw new SetupException($"The private PostgreSQL could not be created in {folder.Path}:\n{output}");

        await File.AppendAllTextAsync(
            folder["unfinished/postgresql.conf"],
            $"""
            listen_addresses = '{(OperatingSystem.IsWindows() ? address.Host : "")}'
            port = {address.Port}
            unix_socket_directories = '{(OperatingSystem.IsWindows() ? "" : "..")}'
            max_connections = 300
            max_wal_size = 2GB
            jit = off
            log_checkpoints = off
            # A failed statement's text and detail could hold subject data.
            log_error_verbosity = terse
            log_min_error_statement = panic

            """,
            token
        );
        if (Directory.Exists(folder["data"]))
            Directory.Delete(folder["data"], recursive: false);
        Directory.Move(folder["unfinished"], folder["data"]);
    }

    private async Task<bool> TryStartServerAsync(CancellationToken token)
    {
        // PostgreSQL would take any process with the number in these for a running server.
        File.Delete(folder["data/postmaster.pid"]);
        File.Delete(folder[$".s.PGSQL.{address.Port}.lock"]);
        return (
            await RunAsync("pg_ctl", ["start", "-D", folder.AliasOf("data"), "-l", folder.AliasOf("server.log")], token)
        ).Succeeded;
    }

    private async Task<bool> TryCreateDatabaseAsync(CancellationToken token)
    {
        if (!File.Exists(folder["data/postmaster.pid"]))
            return false;

        try
        {
            await using var connection = new NpgsqlConnection($"{ConnectionString};Database=postgres;Pooling=false");
            await connection.OpenAsync(token);
            var found = await connection.ListAsync<int>("SELECT 1 FROM pg_database WHERE datname = $1", [Name], token);
            if (found is [])
                await connection.ExecuteAsync($"CREATE DATABASE {Name}", [], token);
            return true;
        }
        catch (NpgsqlException error) when (error is not PostgresException { IsTransient: false })
        {
            return false;
        }
    }

    private Task<(bool Succeeded, string Output)> RunAsync(string program, string[] arguments, CancellationToken token)
    {
        var start = new ProcessStartInfo(binaries!.Program(program), arguments)
        {
            WorkingDirectory = Path.GetPathRoot(folder.Path),
            UserName = user,
        };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("PG", StringComparison.Ordinal)).ToList())
            start.Environment.Remove(name);
        start.Environment["LC_ALL"] = "C";
        return Tool.RunAsync(start, token);
    }

    private string LogTail() =>
        File.Exists(folder["server.log"]) ? string.Join('\n', File.ReadLines(folder["server.log"]).TakeLast(5)) : "(none)";

    private async Task<FileStream> TakeTurnAsync(CancellationToken token)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience * 3; await Task.Delay(100, token))
        {
            if (TryLock("turn.lock") is { } turn)
                return turn;
        }

        throw new SetupException(
            $"{folder["turn.lock"]} cannot be locked. Check that the folder is writable and that no other ShiftReview hangs there."
        );
    }

    private FileStream? TryLock(string name)
    {
        try
        {
            return OpenLock(name, FileShare.None);
        }
        catch (IOException)
        {
            return null;
        }
    }

    private FileStream OpenLock(string name, FileShare share) => new(folder[name], FileMode.OpenOrCreate, FileAccess.Read, share);

    [LoggerMessage(111, LogLevel.Information, "Creating a private PostgreSQL {Major} in {Folder}")]
    private static partial void LogCreating(ILogger logger, int major, string folder);
}
