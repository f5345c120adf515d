using Orleans.Configuration;
using Orleans.Serialization;
using PlateSweep.Silo.Configuration;
using PlateSweep.Storage;

namespace PlateSweep.Silo.Clustering;

/// <summary>What an Orleans client needs in order to reach the silos that serve a store.</summary>
internal sealed class ClientConfiguration(StoreAddress address, Store store, Membership membership, MutualTls? tls)
{
    /// <returns>Null if the store lists no silo.</returns>
    public static ClientConfiguration? Find(Settings settings, Store store)
    {
        var address = settings.Store;
        var tls = MutualTls.Read(settings);
        return ClusterClient.Find(address, store) is { Gateways: [_, ..] } membership
            ? new ClientConfiguration(address, store, membership, tls)
            : null;
    }

    public void Apply(IClientBuilder client)
    {
        client
            .Configure<ClusterOptions>(options => ClusterHosting.Identify(options, membership.ClusterId))
            .Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(2))
            .Configure<ExceptionSerializationOptions>(options => options.SupportedNamespacePrefixes.Add(nameof(PlateSweep)))
            .UseConnectionRetryFilter((_, _) => Task.FromResult(false));
        if (address.Folder is null)
        {
            client.UseAdoNetClustering((AdoNetClusteringClientOptions options) =>
            {
                options.Invariant = store.Invariant;
                options.DataSource = store.DataSource;
            });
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
