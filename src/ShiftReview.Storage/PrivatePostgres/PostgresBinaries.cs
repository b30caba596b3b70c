using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;

namespace ShiftReview.Storage.PrivatePostgres;

/// <summary>A folder that holds <c>initdb</c>, <c>pg_ctl</c> and <c>postgres</c>.</summary>
internal sealed partial record PostgresBinaries(string Folder, int Major)
{
    private const int OldestMajor = 14;

    private static readonly (string Parent, string Pattern)[] UsualPlaces =
    [
        ("/usr/lib/postgresql", "*"),
        ("/usr", "pgsql-*"),
        ("/usr/lib", "postgresql*"),
        ("/opt/homebrew/opt", "postgresql*"),
        ("/usr/local/opt", "postgresql*"),
        ("/Applications/Postgres.app/Contents/Versions", "*"),
        (@"C:\Program Files\PostgreSQL", "*"),
    ];

    public string Program(string name) => Program(Folder, name);

    /// <param name="major">The version that wrote the data, which no other can open; null for a new cluster.</param>
    public static async Task<PostgresBinaries> ObtainAsync(
        int? major,
        StorageSettings settings,
        ILogger logger,
        CancellationToken token
    )
    {
        List<PostgresBinaries> installed = [];
        foreach (var folder in settings.PostgresBinaries is { Length: > 0 } only ? [Path.GetFullPath(only)] : Candidates())
        {
            if (await InspectAsync(folder, token) is not { } found)
                continue;
            if (found.Major == major)
                return found;
            installed.Add(found);
        }

        if (major is null && installed.Where(found => found.Major >= OldestMajor).MaxBy(found => found.Major) is { } newest)
            return newest;

        var (fetched, whyNot) = await NpmPostgres.FetchAsync(major, settings.DownloadDirectory, logger, token);
        if (fetched is not null && await InspectAsync(fetched, token) is { } usable)
            return usable;

        var need = major is null
            ? "ShiftReview needs PostgreSQL and found none"
            : $"The data in {settings.DataDirectory} needs PostgreSQL {major}, which was not found. The data is untouched";
        throw new SetupException(
            $"{need} ({whyNot ?? "the programs from npm do not run here"}). Run this, then start again:\n  {InstallLine(major)}"
        );
    }

    private static string Program(string folder, string name) =>
        Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name);

    private static IEnumerable<string> Candidates() =>
        UsualPlaces
            .Where(place => Path.IsPathRooted(place.Parent) && Directory.Exists(place.Parent))
            .SelectMany(place => Directory.GetDirectories(place.Parent, place.Pattern))
            .Select(folder => Path.Combine(folder, "bin"))
            .Concat(Tool.SearchPath())
            .Distinct();

    private static async Task<PostgresBinaries?> InspectAsync(string folder, CancellationToken token)
    {
        if (!File.Exists(Program(folder, "initdb")) || !File.Exists(Program(folder, "pg_ctl")))
            return null;

        var (succeeded, output) = await Tool.RunAsync(Program(folder, "postgres"), ["--version"], token);
        return succeeded && VersionLine().Match(output) is { Success: true } match
            ? new PostgresBinaries(folder, int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture))
            : null;
    }

    private static string InstallLine(int? major)
    {
        var wanted = major ?? NpmPostgres.DefaultMajor;
        if (OperatingSystem.IsWindows())
            return $"winget install PostgreSQL.PostgreSQL.{wanted}";
        if (OperatingSystem.IsMacOS())
            return $"brew install postgresql@{wanted}";

        var sudo = Environment.IsPrivilegedProcess ? "" : "sudo ";
        if (File.Exists("/etc/alpine-release"))
            return $"{sudo}apk add postgresql{major}";
        if (File.Exists("/etc/arch-release"))
            return $"{sudo}pacman -S postgresql";
        if (File.Exists("/etc/redhat-release"))
            return $"{sudo}dnf install -y postgresql{major}-server";
        if (File.Exists("/usr/bin/zypper"))
            return $"{sudo}zypper install -y postgresql{major}-server";
        return $"{sudo}apt-get install -y postgresql{(major is null ? "" : $"-{major}")}";
    }

    [GeneratedRegex(@"\(PostgreSQL\) (\d+)")]
    private static partial Regex VersionLine();
}
