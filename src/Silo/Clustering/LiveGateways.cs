using Microsoft.Extensions.Options;
using Orleans.Configuration;
using Orleans.Messaging;

namespace PlateSweep.Silo.Clustering;

/// <summary>Gives a client the gateways of its database's cluster, also when new silos have begun a new one.</summary>
internal sealed class LiveGateways(ClusterFinder finder, IOptions<ClusterOptions> cluster) : IGatewayListProvider
{
    public static readonly TimeSpan RefreshPeriod = TimeSpan.FromSeconds(2);

    public TimeSpan MaxStaleness => RefreshPeriod;

    public bool IsUpdatable => true;

    public Task InitializeGatewayListProvider() => Task.CompletedTask;

    public async Task<IList<Uri>> GetGateways()
    {
        if (await finder.Find() is not { } membership)
        {
            return [];
        }

        // Orleans reads the id anew for each connection that it makes.
        cluster.Value.ClusterId = membership.ClusterId;
        return [.. membership.Gateways.Select(gateway => gateway.ToGatewayUri())];
    }
}
