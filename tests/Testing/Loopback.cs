using System.Net;
using System.Net.Sockets;

namespace PlateSweep.Testing;

/// <summary>The tests' servers listen only on this machine.</summary>
public static class Loopback
{
    public static int FreePort()
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return Assert.IsType<IPEndPoint>(socket.LocalEndPoint).Port;
    }

    /// <summary>A client that ignores any proxy in the environment.</summary>
    public static HttpClient NewHttpClient() => new(new SocketsHttpHandler { UseProxy = false });
}
