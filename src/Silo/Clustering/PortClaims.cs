using System.Net;
using System.Net.Sockets;

namespace PlateSweep.Silo.Clustering;

/// <summary>
/// Keeps other starting silos off some TCP ports until this one listens on them, since Orleans silently lets two silos share a
/// port. To claim a port is to bind the UDP port of the same number, which only one process can do.
/// </summary>
internal sealed class PortClaims : IDisposable
{
    private const int MostAttempts = 100;

    private readonly List<Socket> _claims = [];

    /// <summary>Claims a port that nothing listens on, or with 0 any such port.</summary>
    /// <returns>Null if it is in use.</returns>
    /// <exception cref="SocketException">The address is not this machine's, or the port is not ours to take.</exception>
    public int? TryClaim(IPAddress address, int port)
    {
        var claim = new Socket(address.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        _claims.Add(claim);
        using var trial = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            trial.Bind(new IPEndPoint(address, port));
            var found = (trial.LocalEndPoint as IPEndPoint)?.Port ?? port;
            claim.Bind(new IPEndPoint(address, found));
            return found;
        }
        catch (SocketException fault) when (fault.SocketErrorCode == SocketError.AddressAlreadyInUse)
        {
            return null;
        }
    }

    public int ClaimAny(IPAddress address)
    {
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            if (TryClaim(address, 0) is { } port)
            {
                return port;
            }
        }

        throw new SocketException((int)SocketError.AddressAlreadyInUse);
    }

    public void Dispose() => _claims.ForEach(claim => claim.Dispose());
}
