using System.Net;
using Microsoft.AspNetCore.HttpOverrides;
using ShiftReview.Storage;
using ShiftReview.Web.Hosting;
using IPNetwork = System.Net.IPNetwork;

namespace ShiftReview.Web.Security;

/// <summary>Makes a request look as it did before the TLS proxy passed it on.</summary>
internal static class Proxy
{
    public static void UseProxy(this WebApplication app, AppSettings settings)
    {
        // Loopback is trusted from the start.
        var forwarding = new ForwardedHeadersOptions
        {
            ForwardedHeaders =
                ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedHost,
        };
        var proxies = settings.TrustedProxies.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (proxies is not [])
        {
            forwarding.KnownProxies.Clear();
            forwarding.KnownIPNetworks.Clear();
        }

        foreach (var proxy in proxies)
        {
            if (IPAddress.TryParse(proxy, out var address))
                forwarding.KnownProxies.Add(address);
            else if (IPNetwork.TryParse(proxy, out var network))
                forwarding.KnownIPNetworks.Add(network);
            else
                throw new SetupException(
                    $"ShiftReview__TrustedProxies takes addresses and ranges, such as 10.0.0.5,172.16.0.0/12, and not \"{proxy}\"."
                );
        }

        app.UseForwardedHeaders(forwarding);
        app.UseHsts();
        if (settings.PublicAddress is { AbsolutePath: not "/" } url)
            app.UsePrefix(PathString.FromUriComponent(url.AbsolutePath.TrimEnd('/')));
    }

    /// <summary>Works whether the proxy passes the prefix on or cuts it off.</summary>
    private static void UsePrefix(this WebApplication app, PathString prefix) =>
        app.Use(
            (context, next) =>
            {
                var request = context.Request;
                request.PathBase = prefix;
                if (request.Path.StartsWithSegments(prefix, out var rest))
                    request.Path = rest;
                if (request.Path.HasValue)
                    return next(context);

                context.Response.Redirect($"{prefix}/{request.QueryString}");
                return Task.CompletedTask;
            }
        );
}
