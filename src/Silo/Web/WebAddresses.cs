using System.Net;
using Microsoft.AspNetCore.Http;
using PlateSweep.Silo.Clustering;
using PlateSweep.Silo.Configuration;
using PlateSweep.Storage;

namespace PlateSweep.Silo.Web;

internal static class WebAddresses
{
    private const int UsualPort = 5080;

    /// <summary>Those that were set, or else the usual one if that is free, or else any on loopback.</summary>
    public static string[] Claim(Settings settings, PortClaims claims)
    {
        var urls = settings[Setting.Urls]?.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (urls?.FirstOrDefault(url => !IsUsable(url)) is { } wrong)
        {
            throw Setting.Urls.Refusal($"takes http://, an IP address and a port, not '{DatabaseUrl.Redact(wrong)}'.");
        }

        return urls is [_, ..] ? urls : [$"http://127.0.0.1:{claims.TryClaim(IPAddress.Loopback, UsualPort) ?? 0}"];
    }

    // Given any other name of a host, Kestrel would listen on every interface.
    private static bool IsUsable(string url)
    {
        try
        {
            return BindingAddress.Parse(url) is { Scheme: "http", PathBase: "", Port: >= 0 and <= ushort.MaxValue } address
                && (address is { Host: "*" or "+" } or { Host: "localhost", Port: > 0 }
                    || IPAddress.TryParse(address.Host, out _));
        }
        catch (FormatException)
        {
            return false;
        }
    }
}
