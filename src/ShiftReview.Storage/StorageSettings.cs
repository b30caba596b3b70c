namespace ShiftReview.Storage;

internal sealed record StorageSettings
{
    private static readonly string ApplicationData = Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "ShiftReview"
    );

    /// <summary>The PostgreSQL to use. Without one, the app runs a private cluster.</summary>
    public string? ConnectionString { get; set; }

    /// <summary>Where the private cluster lives.</summary>
    public string DataDirectory { get; set; } = ApplicationData;

    /// <summary>The one folder to look in for PostgreSQL's programs, in place of the usual ones.</summary>
    public string? PostgresBinaries { get; set; }

    /// <summary>Where fetched PostgreSQL programs are kept. Under root they run as another user, who cannot enter root's home.</summary>
    public string DownloadDirectory { get; set; } =
        Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows()
            ? "/var/cache/shiftreview"
            : Path.Combine(ApplicationData, "downloads");

    /// <summary>How much of the cuts and results one process keeps in memory, for all of its users together.</summary>
    public int CacheMegabytes { get; set; } = 1536;
}
