using ShiftReview.Formats.Reading;
using ShiftReview.Storage;
using ShiftReview.Web.Security;

namespace ShiftReview.Web.Hosting;

internal enum AppMode
{
    /// <summary>One person, no sign-in, loopback only.</summary>
    Local,

    Team,
}

/// <summary>The <c>ShiftReview</c> section of the configuration.</summary>
internal sealed class AppSettings
{
    public const string Section = "ShiftReview";

    public AppMode Mode { get; set; }

    public JobSettings Jobs { get; } = new();

    public LimitSettings Limits { get; } = new();

    /// <summary>Where people open the app in Team mode. Its path is the path prefix.</summary>
    public string PublicUrl { get; set; } = "";

    /// <summary>Addresses and ranges, with commas between, whose forwarded headers are believed. Empty means loopback.</summary>
    public string TrustedProxies { get; set; } = "";

    public double SessionHours { get; set; } = 12;

    public OidcSettings Oidc { get; } = new();

    public KeySettings Keys { get; } = new();

    public Uri? PublicAddress => WebAddress(PublicUrl);

    public static (AppSettings App, StorageSettings Storage) Read(IConfiguration configuration)
    {
        var (app, storage) = (new AppSettings(), new StorageSettings());
        try
        {
            configuration.GetSection(Section).Bind(app);
            configuration.GetSection(Section).Bind(storage);
        }
        catch (InvalidOperationException error)
        {
            throw new SetupException($"A setting cannot be read: {error.Message}", error);
        }

        storage.ConnectionString = configuration.GetConnectionString(Section);
        if (string.IsNullOrWhiteSpace(storage.DataDirectory))
            storage.DataDirectory = new StorageSettings().DataDirectory;

        Require(Enum.IsDefined(app.Mode), "Mode", "Local or Team");
        Require(app.Jobs.Concurrency is >= 0 and <= 32, "Jobs__Concurrency", "from 0 to 32");
        Require(app.Jobs.CheckInSeconds is >= 0.2 and <= 600, "Jobs__CheckInSeconds", "from 0.2 to 600");
        Require(app.Limits.Megabytes > 0, "Limits__Megabytes", "above 0");
        Require(app.Limits.Rows > 0, "Limits__Rows", "above 0");
        Require(app.Limits.Columns > 0, "Limits__Columns", "above 0");
        Require(storage.CacheMegabytes > 0, "CacheMegabytes", "above 0");
        Require(app.Limits.SignInsPerMinute > 0, "Limits__SignInsPerMinute", "above 0");
        Require(app.Limits.UploadsPerMinute > 0, "Limits__UploadsPerMinute", "above 0");
        Require(app.SessionHours is > 0 and <= 720, "SessionHours", "above 0 and at most 720");
        Require(
            app.PublicUrl is "" || app.PublicAddress is not null,
            "PublicUrl",
            "an address such as https://example.com/shiftreview"
        );
        if (app.Oidc.IsSet || app.Oidc.Only)
        {
            Require(
                WebAddress(app.Oidc.Authority) is { Scheme: "https" } or { IsLoopback: true },
                "Oidc__Authority",
                "the provider's https:// address"
            );
            Require(!string.IsNullOrWhiteSpace(app.Oidc.ClientId), "Oidc__ClientId", "the id that the provider gave ShiftReview");
        }

        return (app, storage);
    }

    private static Uri? WebAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", Query: "", Fragment: "" }
            ? url
            : null;

    private static void Require(bool holds, string setting, string allowed)
    {
        if (!holds)
            throw new SetupException($"{Section}__{setting} must be {allowed}.");
    }
}

internal sealed class JobSettings
{
    /// <summary>How many jobs this process works on at once. With 0 it leaves them to workers.</summary>
    public int Concurrency { get; set; } = 3;

    /// <summary>How often a worker tells the others that it is alive. They take over its jobs after four such intervals of silence.</summary>
    public double CheckInSeconds { get; set; } = 5;

    public TimeSpan CheckIn => TimeSpan.FromSeconds(CheckInSeconds);
}

internal sealed class LimitSettings
{
    /// <summary>The size of an upload, and of each of its files once decompressed.</summary>
    public int Megabytes { get; set; } = (int)(ReadOptions.Default.MaxBytes >> 20);

    public int Rows { get; set; } = ReadOptions.Default.MaxRows;

    public int Columns { get; set; } = ReadOptions.Default.MaxColumns;

    /// <summary>From one network address, in Team mode.</summary>
    public int SignInsPerMinute { get; set; } = 30;

    /// <summary>By one account, in Team mode.</summary>
    public int UploadsPerMinute { get; set; } = 30;

    public ReadOptions ForReading =>
        new()
        {
            MaxBytes = (long)Megabytes << 20,
            MaxRows = Rows,
            MaxColumns = Columns,
        };
}
