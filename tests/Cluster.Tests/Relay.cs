using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace PlateSweep.Cluster.Tests;

/// <summary>
/// Stands in front of a silo, on a loopback address of its own. It can swallow what one other silo's connections carry and leave
/// them open, which is how a link looks whose reader has died.
/// </summary>
internal sealed class Relay : IDisposable
{
    private readonly int _port = Loopback.FreePort();
    private readonly ConcurrentDictionary<TcpClient, bool> _isSwallowed = [];
    private readonly TcpListener _listener;
    private readonly string _address;
    private readonly byte[] _peer;
    private volatile bool _swallowsNew;

    /// <param name="peer">The address that the other silo advertises, and so names in its greeting.</param>
    public Relay(string address, string peer)
    {
        _address = address;
        _peer = IPAddress.Parse(peer).GetAddressBytes();
        _listener = new TcpListener(IPAddress.Parse(address), _port);
        _listener.Start();
        _ = Accept();
    }

    /// <summary>Has a silo listen behind this relay.</summary>
    public string[] Flags => ["--bind", "127.0.0.1", "--advertise", _address, "--silo-port", $"{_port}"];

    /// <summary>Swallows all that the peer's open connections carry from now on.</summary>
    public void Break(bool alsoNewOnes)
    {
        _swallowsNew = alsoNewOnes;
        foreach (var connection in _isSwallowed.Keys)
        {
            _isSwallowed[connection] = true;
        }
    }

    public void Dispose() => _listener.Dispose();

    private async Task Accept()
    {
        while (true)
        {
            _ = Carry(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task Carry(TcpClient accepted)
    {
        using var caller = accepted;
        using var silo = new TcpClient();
        await silo.ConnectAsync(IPAddress.Loopback, _port);
        await Task.WhenAny(Copy(caller, silo), Copy(silo, caller));

        async Task Copy(TcpClient from, TcpClient to)
        {
            var buffer = new byte[1 << 16];
            var isGreeting = from == caller;
            while (await from.GetStream().ReadAsync(buffer) is > 0 and var count)
            {
                if (isGreeting && buffer.AsSpan(0, count).IndexOf(_peer) >= 0)
                {
                    _isSwallowed[caller] = _swallowsNew;
                }

                isGreeting = false;
                await to.GetStream().WriteAsync(buffer.AsMemory(0, _isSwallowed.GetValueOrDefault(caller) ? 0 : count));
            }
        }
    }
}
