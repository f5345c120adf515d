using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Orleans.Configuration;
using PlateSweep.Silo.Configuration;
using PlateSweep.Storage;

namespace PlateSweep.Silo.Clustering;

/// <summary>Where a silo listens, and where it tells others to reach it.</summary>
internal sealed record SiloEndpoints(IPAddress Bound, IPAddress Advertised, int SiloPort, int GatewayPort)
{
    public IPEndPoint Silo => new(Advertised, SiloPort);

    public IPEndPoint Gateway => new(Advertised, GatewayPort);

    public static SiloEndpoints Claim(Settings settings, PortClaims claims)
    {
        var advertised = AddressOf(settings, Setting.Advertise);
        var bound = AddressOf(settings, Setting.Bind) ?? advertised ?? IPAddress.Loopback;
        if (advertised is not null && IsWildcard(advertised))
        {
            throw Setting.Advertise.Refusal($"takes an address that others can reach, not {advertised}.");
        }

        advertised ??= IsWildcard(bound) ? OwnAddress(bound.AddressFamily) : bound;
        var siloPort = ClaimPort(settings, Setting.SiloPort, bound, claims);
        var gatewayPort = ClaimPort(settings, Setting.GatewayPort, bound, claims);
        return new SiloEndpoints(bound, advertised, siloPort, gatewayPort);
    }

    public void Apply(EndpointOptions options)
    {
        options.AdvertisedIPAddress = Advertised;
        options.SiloPort = SiloPort;
        options.GatewayPort = GatewayPort;
        options.SiloListeningEndpoint = new IPEndPoint(Bound, SiloPort);
        options.GatewayListeningEndpoint = new IPEndPoint(Bound, GatewayPort);
    }

    private static int ClaimPort(Settings settings, Setting setting, IPAddress bound, PortClaims claims)
    {
        try
        {
            if (settings.Number(setting, ushort.MaxValue) is not { } port)
            {
                return claims.ClaimAny(bound);
            }

            return claims.TryClaim(bound, port) ?? throw setting.Refusal($"is {port}, which is in use. Name another, or none.");
        }
        catch (SocketException fault)
        {
            throw new SettingException($"The silo cannot listen on {bound}: {fault.Message}. See --bind and {setting.Flag}.");
        }
    }

    private static bool IsWildcard(IPAddress address) => address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any);

    private static IPAddress? AddressOf(Settings settings, Setting setting) => settings[setting] switch
    {
        null => null,
        "localhost" => IPAddress.Loopback,
        // IPAddress would also accept a bare number, which is more likely a port given to the wrong flag.
        var text when text.AsSpan().ContainsAny('.', ':') && IPAddress.TryParse(text, out var address) => address,
        var text => throw setting.Refusal($"takes an IP address, such as 10.0.0.5, not '{DatabaseUrl.Redact(text)}'."),
    };

    /// <summary>The address of the first interface with a route out, or else of the first at all.</summary>
    private static IPAddress OwnAddress(AddressFamily family) => NetworkInterface.GetAllNetworkInterfaces()
        .Where(card => card.OperationalStatus != OperationalStatus.Down)
        .Select(card => card.GetIPProperties())
        .OrderBy(card => card.GatewayAddresses.Count == 0)
        .SelectMany(card => card.UnicastAddresses.Select(unicast => unicast.Address))
        .FirstOrDefault(address => address.AddressFamily == family && !IPAddress.IsLoopback(address) && !address.IsIPv6LinkLocal)
        ?? throw Setting.Advertise.Refusal("is needed, since this machine shows no address but loopback.");
}
