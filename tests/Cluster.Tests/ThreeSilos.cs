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

    internal IReadOnlyList<SiloProcess> Silos => [.. _silos.Where(silo => silo.IsAlive)];

    /// <summary>Starts silos until there are three.</summary>
    public void Refill()
    {
        while (Silos.Count < 3)
        {
            _silos.Add(SiloProcess.Serve(["--database", Url], ("DOTNET_GCHeapHardLimit", "0x40000000")));
        }
    }

    /// <summary>Returns when three silos are up, and the dead are known to be.</summary>
    public async Task WaitUntilComplete()
    {
        Refill();
        await Task.WhenAll(Silos.Select(silo => silo.Ready()));
        await Wait.Until(() => Store.ReadMembership().Gateways.Count == 3, () => Logs);
    }

    public async Task<ClusterClient> Connect()
    {
        var settings = new Settings(setting => setting == Setting.Database ? Url : null);
        ClusterClient? client = null;
        await Wait.Until(async () => (client = await ClusterClient.TryConnect(settings, Store)) is not null, () => Logs);
        Assert.NotNull(client);
        return client;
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

    internal async Task<SiloProcess> HolderOf(Revision revision, ClusterClient client) => At(
        await client.Grains.GetGrain<IManagementGrain>(0).GetActivationAddress(client.Grains.GetGrain<IStudyGrain>(revision.Id)));
}
