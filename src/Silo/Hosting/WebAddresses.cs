using System.Net;
using Microsoft.AspNetCore.Http;
using PlateSweep.Silo.Clustering;
using PlateSweep.Silo.Configuration;
using PlateSweep.Silo.Web.Access;
using PlateSweep.Storage;

namespace PlateSweep.Silo.Hosting;

/// <summary>Checks and chooses the addresses at which a server takes HTTP requests.</summary>
internal static class WebAddresses
{
    private const int UsualPort = 5080;

    /// <summary>The addresses that were set. The default is loopback, on the usual port or else on any free one.</summary>
    public static string[] Claim(Settings settings, PortClaims claims)
    {
        var given = settings[Setting.Urls] ?? "";
        var urls = given.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (urls is [])
        {
            var port = claims.TryClaim(IPAddress.Loopback, UsualPort) ?? 0;
            return [$"http://127.0.0.1:{port}"];
        }

        foreach (var url in urls)
        {
            var host = HostOf(url)
                ?? throw Setting.Urls.Refusal($"takes http://, an address and a port, not '{DatabaseUrl.Redact(url)}'.");

            // Given any name but localhost, Kestrel listens on every interface.
            if (settings.Token is null && !AccessControl.IsLoopback(host))
            {
                throw Setting.Urls.Refusal($"has {url}, which other machines can reach, so the silo needs a token. "
                    + $"Set {Setting.Token.Variable} to a secret, such as the output of 'openssl rand -hex 24'.");
            }
        }

        return urls;
    }

    /// <returns>Null if Kestrel could not listen there.</returns>
    private static string? HostOf(string url)
    {
        try
        {
            var address = BindingAddress.Parse(url);
            var isPlainHttp = address is { Scheme: "http", PathBase: "", Port: >= 0 and <= ushort.MaxValue };
            var hasValidHost = address.Host is "*" or "+" || Uri.CheckHostName(address.Host) != UriHostNameType.Unknown;

            // The name localhost stands for two addresses, and Kestrel cannot pick one free port for both.
            var isAnyPortOfLocalhost = address.Port == 0 && address.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase);
            return isPlainHttp && hasValidHost && !isAnyPortOfLocalhost ? address.Host : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
