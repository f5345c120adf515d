using Microsoft.Extensions.Hosting;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Silo.Clustering;
using PlateSweep.Silo.Configuration;
using PlateSweep.Silo.Runs;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.StudyClient.Running;

/// <summary>The command's Orleans client of a cluster, or of the silo that serves a folder. It connects on first use.</summary>
internal sealed class ClusterConnection(Settings settings, Store store, Terminal terminal, TimeProvider clock) : ISiloConnection
{
    /// <summary>How long to wait for a first silo, which may just be starting.</summary>
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan AttemptTimeout = ISiloConnection.SendTimeout / 3;
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(400);

    private readonly StoreAddress _address = settings.Store;
    private readonly ClusterFinder _finder = new(settings.Store, store, clock);
    private ClusterClient? _client;

    /// <summary>It takes seconds to tell that listed silos are dead, so a command on many revisions does it once.</summary>
    private bool _areAllDown;

    public bool IsServed => _address.Folder is null || ServerLock.Find(_address.Folder) is not null;

    public async Task<bool> IsAnyUp()
    {
        _areAllDown = _areAllDown || !await _finder.IsAnyUp();
        return !_areAllDown;
    }

    public async Task<T> Ask<T>(Revision revision, Func<IStudyGrain, Task<T>> call)
    {
        try
        {
            var grain = await TryReach(revision) ?? throw NoSilo();
            return await call(grain);
        }
        catch (Exception fault) when (ClusterClient.IsOutage(fault))
        {
            await Disconnect();
            throw;
        }
    }

    public async Task Send(Revision revision, Func<IStudyGrain, Task> call, CancellationToken cancellation)
    {
        var startedAt = clock.GetTimestamp();
        var timeout = ConnectTimeout;
        for (var attempt = 0; clock.GetElapsedTime(startedAt) < timeout; attempt++)
        {
            try
            {
                if (await TryReach(revision) is { } grain)
                {
                    timeout = ISiloConnection.SendTimeout;
                    await call(grain).WaitAsync(AttemptTimeout, clock, cancellation);
                    return;
                }
            }
            catch (Exception fault) when (ClusterClient.IsOutage(fault))
            {
                await Disconnect();
            }

            if (attempt == 0)
            {
                terminal.Say("Waiting for a silo.");
            }

            await Task.Delay(RetryDelay, clock, cancellation);
        }

        throw NoSilo();
    }

    public ValueTask DisposeAsync() => Disconnect();

    /// <returns>Null if no silo answers.</returns>
    private async Task<IStudyGrain?> TryReach(Revision revision)
    {
        _client ??= await TryConnect();
        return _client?.Grains.GetGrain<IStudyGrain>(revision.Id);
    }

    private async Task<ClusterClient?> TryConnect()
    {
        if (await ClientConfiguration.Find(settings, _finder) is not { } configuration)
        {
            return null;
        }

        var builder = CommandHost.CreateBuilder();
        builder.UseOrleansClient(configuration.Apply);
        return await ClusterClient.TryStart(builder.Build());
    }

    // A new client starts from the silos that are up now, where the old one would first time out on those that it knew.
    private async ValueTask Disconnect()
    {
        if (_client is not null)
        {
            await _client.DisposeAsync();
            _client = null;
        }
    }

    private NoSiloException NoSilo()
    {
        if (_finder.IsReadOnly())
        {
            return new NoSiloException(
                $"The database {_address} is read-only, and running studies wait for it. If it is a standby, name its primary.");
        }

        if (_finder.Known() is { Gateways: var gateways })
        {
            return new NoSiloException(
                $"No silo of {_address} answers at {string.Join(", ", gateways)}. Start one with 'platesweep serve', "
                + "or check that this machine can reach them and has the same --tls settings.");
        }

        return new NoSiloException($"No silo of {_address} is up. Start one with 'platesweep serve' on the same store.");
    }
}
