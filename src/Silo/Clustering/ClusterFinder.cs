using PlateSweep.Storage;

namespace PlateSweep.Silo.Clustering;

/// <summary>Tells a client which silos it may call: those of a cluster that has been seen to write to its database.</summary>
internal sealed class ClusterFinder(StoreAddress address, Store store, TimeProvider clock)
{
    /// <summary>Silos of the first release give a sign of life only every 2 s.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(3);

    private string? _seenAlive;

    /// <summary>Whether silos are up that can change the store. Those that a standby shows write to its primary.</summary>
    public async Task<bool> IsAnyUp() => !IsReadOnly() && await Find() is not null;

    /// <summary>If it is, no silo can be seen to be alive.</summary>
    public bool IsReadOnly() => !store.IsWritable();

    /// <summary>What the store lists, or null if that is no silo, or a cluster that has not been seen alive.</summary>
    public Membership? Known() =>
        ClusterClient.Find(address, store) is { Gateways: [_, ..] } listed
        && (address.Folder is not null || listed.ClusterId == _seenAlive)
            ? listed
            : null;

    /// <returns>Null if no silo is up.</returns>
    public async Task<Membership?> Find()
    {
        var known = Known();
        if (known is not null || address.Folder is not null)
        {
            return known;
        }

        var (silos, isAlive) = await HeartbeatWatch.Listen(store.Silos.Read, Silence, clock);
        if (!isAlive)
        {
            return null;
        }

        _seenAlive = silos.ClusterId;
        return Known();
    }
}
