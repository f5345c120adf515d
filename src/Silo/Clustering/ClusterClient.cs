using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Serialization;
using PlateSweep.Silo.Configuration;
using PlateSweep.Storage;

namespace PlateSweep.Silo.Clustering;

/// <summary>A connection to the silos that serve a store. In a cluster it follows them as they come and go.</summary>
public sealed class ClusterClient : IAsyncDisposable
{
    private readonly IHost _host;

    private ClusterClient(IHost host) => _host = host;

    public IGrainFactory Grains => _host.Services.GetRequiredService<IGrainFactory>();

    /// <summary>The silos of a store, as far as it knows. Null for a folder that none serves.</summary>
    public static Membership? Find(StoreAddress address, Store store) =>
        address.Folder is { } folder ? ServerLock.Find(folder) : store.ReadMembership();

    /// <returns>Null if no silo answers.</returns>
    public static async Task<ClusterClient?> TryConnect(Settings settings, Store store)
    {
        var (address, tls) = (settings.Store, MutualTls.Read(settings));
        if (Find(address, store) is not (var cluster, [_, ..] gateways))
        {
            return null;
        }

        var builder = CommandHost.CreateBuilder();
        builder.UseOrleansClient(client =>
        {
            client
                .Configure<ClusterOptions>(ids => (ids.ServiceId, ids.ClusterId) = (ClusterHosting.ServiceId, cluster))
                .Configure<GatewayOptions>(list => list.GatewayListRefreshPeriod = TimeSpan.FromSeconds(2))
                .Configure<ExceptionSerializationOptions>(faults => faults.SupportedNamespacePrefixes.Add(nameof(PlateSweep)))
                .UseConnectionRetryFilter((_, _) => Task.FromResult(false));
            _ = address.Folder is null
                ? client.UseAdoNetClustering((AdoNetClusteringClientOptions sql) =>
                    (sql.Invariant, sql.DataSource) = (store.Invariant, store.DataSource))
                : client.UseStaticClustering([.. gateways]);
            if (tls is not null)
            {
                client.UseTls(tls.Apply);
            }
        });
        var connection = new ClusterClient(builder.Build());
        try
        {
            await connection._host.StartAsync();
            return connection;
        }
        catch (Exception fault) when (IsOutage(fault))
        {
            await connection.DisposeAsync();
            return null;
        }
    }

    /// <summary>Whether a call failed because a silo or the database was away, so that it is worth making again.</summary>
    public static bool IsOutage(Exception fault) =>
        fault is OrleansException or TimeoutException || Store.IsOutage(fault)
        || (fault.InnerException is { } cause && IsOutage(cause));

    public ValueTask DisposeAsync() => CommandHost.Stop(_host);
}
