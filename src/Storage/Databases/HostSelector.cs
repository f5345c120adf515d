using System.Diagnostics;
using Npgsql;
using PlateSweep.Storage.Databases.Libpq;

namespace PlateSweep.Storage.Databases;

/// <summary>Chooses the server that connections go to, and keeps to it for as long as it is of the kind asked for.</summary>
/// <remarks>The driver's own list of hosts cannot mix sockets with TCP, or check each host's certificate by its name.</remarks>
internal sealed class HostSelector : IDisposable
{
    /// <summary>How long the outcome of a search is believed.</summary>
    private static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(1);

    private readonly ConnectionSettings _settings;
    private readonly HostPool[] _pools;
    private readonly Lock _searching = new();
    private volatile HostPool? _chosen;
    private string? _failure;
    private long? _searchedAt;

    public HostSelector(ConnectionSettings settings)
    {
        _settings = settings;
        _pools = [.. settings.Hosts.Select(host => new HostPool(settings, host))];
        if (settings.ShufflesHosts)
        {
            Random.Shared.Shuffle(_pools);
        }
    }

    /// <summary>The last choice. Asking for it never waits.</summary>
    public HostPool Latest => _chosen ?? _pools[0];

    private bool HasChoice => _pools.Length > 1 || _settings.Target.IsRequired;

    /// <exception cref="NpgsqlException">No host will do.</exception>
    public HostPool Choose()
    {
        if (!HasChoice)
        {
            return _pools[0];
        }

        lock (_searching)
        {
            if (_searchedAt is not { } then || Stopwatch.GetElapsedTime(then) > Lifetime)
            {
                _failure = Search();
                _searchedAt = Stopwatch.GetTimestamp();
            }

            return _failure is null ? Latest : throw HostPool.Unreachable(_failure);
        }
    }

    /// <summary>A search may wait for a host that is silent, and so is kept off the thread pool.</summary>
    public Task<HostPool> ChooseAsync(CancellationToken cancellation) => HasChoice
        ? Task.Factory.StartNew(Choose, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .WaitAsync(cancellation)
        : Task.FromResult(Latest);

    public void Clear() => Array.ForEach(_pools, pool => pool.Clear());

    public void Dispose() => Array.ForEach(_pools, pool => pool.Dispose());

    private static bool IsAway(NpgsqlException fault) => fault is PostgresException answer
        ? PostgresErrors.Passes(answer.SqlState) && !PostgresErrors.IsRefusedLogin(answer.SqlState)
        : fault.IsTransient;

    /// <returns>Why no host will do, or null if one has been chosen.</returns>
    private string? Search()
    {
        var reasons = new List<string>();
        HostPool? secondBest = null;
        var latest = Latest;
        foreach (var pool in _pools.OrderBy(pool => pool != latest))
        {
            try
            {
                if (IsWanted(pool))
                {
                    _chosen = pool;
                    return null;
                }

                // A session can stay read-only after its database has ceased to be.
                pool.Clear();
                secondBest ??= pool;
                reasons.Add($"{pool.Host} is not {_settings.Target.Word} (target_session_attrs)");
            }
            catch (NpgsqlException fault) when (IsAway(fault) || _chosen is not null)
            {
                // As in libpq, a refused login or certificate ends the first search. Later, a silo must outlast it.
                reasons.Add($"{pool.Host}: {fault.GetBaseException().Message.TrimEnd('.')}");
            }
        }

        if (secondBest is null || _settings.Target.IsRequired)
        {
            return string.Join("; ", reasons);
        }

        _chosen = secondBest;
        return null;
    }

    private bool IsWanted(HostPool pool)
    {
        using var connection = pool.Open();
        using var command = connection.Command($"SELECT {_settings.Target.Condition}");
        command.CommandTimeout = _settings.Timeout;
        return command.ExecuteScalar() is true;
    }
}
