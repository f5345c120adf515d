using System.Collections.Concurrent;
using Microsoft.AspNetCore.Connections;

namespace PlateSweep.Silo.Health;

/// <summary>The open connections between this silo and the others.</summary>
internal sealed class SiloConnections
{
    private readonly ConcurrentDictionary<ConnectionContext, bool> _open = [];

    public void Track(IConnectionBuilder builder) => builder.Use(next => async connection =>
    {
        _open[connection] = true;
        try
        {
            await next(connection);
        }
        finally
        {
            _open.TryRemove(connection, out _);
        }
    });

    /// <summary>Orleans opens new ones. All are closed, since an incoming one does not show which silo it is from.</summary>
    public void CloseAll()
    {
        foreach (var connection in _open.Keys)
        {
            connection.Abort();
        }
    }
}
