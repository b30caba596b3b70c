using System.Net;
using ShiftReview.Storage;

namespace ShiftReview.Web.Hosting;

/// <summary>Where the app listens, and how Local mode, which has no sign-in, keeps other machines and other sites out.</summary>
internal static class Addresses
{
    public const string Default = "http://127.0.0.1:5180";

    public static void UseAddresses(this WebApplicationBuilder builder, AppMode mode)
    {
        var configuration = builder.Configuration;
        var endpoints = configuration
            .GetSection("Kestrel:Endpoints")
            .GetChildren()
            .Select(endpoint => endpoint["Url"] ?? "")
            .ToList();
        var hasPorts = !string.IsNullOrEmpty(
            configuration[WebHostDefaults.HttpPortsKey] + configuration[WebHostDefaults.HttpsPortsKey]
        );
        var urls = (configuration[WebHostDefaults.ServerUrlsKey] ?? "").Split(
            ';',
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );

        // Bare ports mean every interface, so Local mode does not take them up.
        if (urls is [] && endpoints is [] && (mode == AppMode.Local || !hasPorts))
            builder.WebHost.UseUrls(Default);

        if (mode == AppMode.Local && urls.Concat(endpoints).FirstOrDefault(url => !IsLoopbackUrl(url)) is { } open)
        {
            throw new SetupException(
                $"Local mode has no sign-in, so it listens on loopback only, and \"{open}\" is not such an address. "
                    + $"Use one like {Default}, or set ShiftReview__Mode=Team to serve other machines."
            );
        }
    }

    /// <summary>Refuses a foreign Host, which is how DNS rebinding arrives, and a foreign Origin, which is another site's page.</summary>
    public static void UseLocalGuard(this WebApplication app) =>
        app.Use(
            async (context, next) =>
            {
                var request = context.Request;
                var isOwnOrigin = request.Headers.Origin.All(origin =>
                    string.Equals(origin, $"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase)
                );
                if (IsLoopbackHost(request.Host.Host) && isOwnOrigin)
                {
                    await next(context);
                    return;
                }

                await Results
                    .Problem(
                        "In Local mode, ShiftReview answers only its own pages and programs on this machine. Open it at the address that it printed.",
                        statusCode: StatusCodes.Status403Forbidden
                    )
                    .ExecuteAsync(context);
            }
        );

    private static bool IsLoopbackUrl(string url)
    {
        try
        {
            // Parsed as the server will: it listens on every interface for a name that it does not know.
            return IsLoopbackHost(BindingAddress.Parse(url).Host);
        }
        catch (FormatException)
        {
            return false;
        }
    }

    public static bool IsLoopbackHost(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
