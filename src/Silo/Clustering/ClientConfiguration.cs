using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using Orleans.Messaging;
using Orleans.Serialization;
using PlateSweep.Silo.Configuration;
using PlateSweep.Storage;

namespace PlateSweep.Silo.Clustering;

/// <summary>What an Orleans client needs in order to reach the silos that serve a store.</summary>
internal sealed class ClientConfiguration(StoreAddress address, ClusterFinder finder, Membership membership, MutualTls? tls)
{
    /// <returns>Null if no silo is up.</returns>
    public static async Task<ClientConfiguration?> Find(Settings settings, ClusterFinder finder)
    {
        var tls = MutualTls.Read(settings);
        return await finder.Find() is { } membership ? new ClientConfiguration(settings.Store, finder, membership, tls) : null;
    }

    public void Apply(IClientBuilder client)
    {
        client
            .Configure<ClusterOptions>(options => ClusterHosting.Identify(options, membership.ClusterId))
            .Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = LiveGateways.RefreshPeriod)
            .Configure<ExceptionSerializationOptions>(options => options.SupportedNamespacePrefixes.Add(nameof(PlateSweep)))
            .UseConnectionRetryFilter((_, _) => Task.FromResult(false));
        if (address.Folder is null)
        {
            client.Services.AddSingleton(finder).AddSingleton<IGatewayListProvider, LiveGateways>();
        }
        else
        {
            client.UseStaticClustering([.. membership.Gateways]);
        }

        if (tls is not null)
        {
            client.UseTls(tls.Apply);
        }
    }
}
