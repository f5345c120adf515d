using PlateSweep.Storage;

namespace PlateSweep.Silo.Clustering;

/// <summary>Tells a client which silos it may call: those of a cluster that has been seen to write to its database.</summary>
internal sealed class ClusterFinder(StoreAddress address, Store store, TimeProvider clock)
{
    /// <summary>Silos of the first release give a sign of life only every 2 s.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(3);

    private string? _seenAlive;

    /// <summary>Whether silos are up that can change the store. Those that a standby shows write to its primary.</summary>
    public async Task<bool> IsAnyUp() => store.IsWritable() && await Find() is not null;

    /// <returns>Null if no silo is up.</returns>
    public async Task<Membership?> Find()
    {
        var listed = ClusterClient.Find(address, store);
        if (listed is not { Gateways: [_, ..] })
        {
            return null;
        }

        if (address.Folder is not null || listed.ClusterId == _seenAlive)
        {
            return listed;
        }

        var (silos, isAlive) = await HeartbeatWatch.Listen(store.Silos.Read, Silence, clock);
        if (!isAlive)
        {
            return null;
        }

        _seenAlive = silos.ClusterId;
        return await Find();
    }
}
