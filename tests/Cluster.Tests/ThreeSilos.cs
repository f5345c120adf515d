using PlateSweep.Grains.Interfaces;
using PlateSweep.Silo.Clustering;
using PlateSweep.Silo.Configuration;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.Cluster.Tests;

/// <summary>Three silos with 1 GB each on a server of their own. They start together, on an empty database.</summary>
public sealed class ThreeSilos : IDisposable
{
    private readonly List<SiloProcess> _silos = [];
    private readonly Lazy<string> _url;
    private readonly Lazy<Store> _store;

    public ThreeSilos()
    {
        _url = new(Server.NewDatabase);
        _store = new(() => Store.OpenDatabase(DatabaseUrl.Parse(Url)));
    }

    public PostgresServer Server { get; } = new();

    public string Url => _url.Value;

    public Store Store => _store.Value;

    public string Logs => string.Join("\n\n", _silos.Select(silo => silo.Log));

    /// <summary>Those that are alive.</summary>
    internal IReadOnlyList<SiloProcess> Silos => [.. _silos.Where(silo => silo.IsAlive)];

    /// <summary>Starts silos until there are three.</summary>
    public void StartMissing()
    {
        while (Silos.Count < 3)
        {
            _silos.Add(SiloProcess.Serve(["--database", Url], ("DOTNET_GCHeapHardLimit", "0x40000000")));
        }
    }

    /// <summary>Returns when three silos are up, and the dead are known to be dead.</summary>
    public async Task Restore()
    {
        StartMissing();
        await WaitForMembership();
    }

    /// <summary>Returns when the cluster's members are the silos that are alive.</summary>
    public async Task WaitForMembership()
    {
        await Task.WhenAll(Silos.Select(silo => silo.Ready()));
        await Wait.Until(() => Store.ReadMembership().Gateways.Count == Silos.Count, () => Logs);
    }

    public Task<ClusterClient> Connect()
    {
        var settings = new Settings(setting => setting == Setting.Database ? Url : null);
        return Wait.For(() => ClusterClient.TryConnect(settings, Store), () => Logs);
    }

    public void Dispose()
    {
        _silos.ForEach(silo => silo.Dispose());
        if (_store.IsValueCreated)
        {
            Store.Dispose();
        }

        Server.Dispose();
    }

    internal SiloProcess At(SiloAddress? address) => Silos.Single(silo => silo.Endpoint.Equals(address?.Endpoint));

    /// <summary>The silo of a study's grain. Asking does not activate the grain.</summary>
    internal async Task<SiloProcess> HolderOf(Revision revision, ClusterClient client)
    {
        var grain = client.Grains.GetGrain<IStudyGrain>(revision.Id);
        return At(await client.Grains.GetGrain<IManagementGrain>(0).GetActivationAddress(grain));
    }
}
