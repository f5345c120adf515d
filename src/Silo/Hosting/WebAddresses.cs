using System.Net;
using Microsoft.AspNetCore.Http;
using PlateSweep.Silo.Clustering;
using PlateSweep.Silo.Configuration;
using PlateSweep.Silo.Web.Access;
using PlateSweep.Storage;

namespace PlateSweep.Silo.Hosting;

internal static class WebAddresses
{
    private const int UsualPort = 5080;

    /// <summary>Those that were set, or else the usual one if that is free, or else any on loopback.</summary>
    public static string[] Claim(Settings settings, PortClaims claims)
    {
        var urls = settings[Setting.Urls]?.Split(
            ';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];
        foreach (var url in urls)
        {
            var host = HostOf(url)
                ?? throw Setting.Urls.Refusal($"takes http://, an address and a port, not '{DatabaseUrl.Redact(url)}'.");

            // Given any name but localhost, Kestrel listens on every interface.
            if (settings.Token is null && !Guard.IsLoopback(host))
            {
                throw Setting.Urls.Refusal($"has {url}, which other machines can reach, so the silo needs a token. "
                    + $"Set {Setting.Token.Variable} to a secret, such as the output of 'openssl rand -hex 24'.");
            }
        }

        return urls is [_, ..] ? urls : [$"http://127.0.0.1:{claims.TryClaim(IPAddress.Loopback, UsualPort) ?? 0}"];
    }

    private static string? HostOf(string url)
    {
        try
        {
            return BindingAddress.Parse(url) is { Scheme: "http", PathBase: "", Port: >= 0 and <= ushort.MaxValue } address
                && !(address.Port == 0 && address.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase))
                && (address.Host is "*" or "+" || Uri.CheckHostName(address.Host) != UriHostNameType.Unknown)
                ? address.Host
                : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
