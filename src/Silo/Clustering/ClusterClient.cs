using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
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
        var finder = new ClusterFinder(settings.Store, store, TimeProvider.System);
        if (await ClientConfiguration.Find(settings, finder) is not { } configuration)
        {
            return null;
        }

        var builder = CommandHost.CreateBuilder();
        builder.UseOrleansClient(configuration.Apply);
        return await TryStart(builder.Build());
    }

    /// <summary>Whether a call failed because a silo or the database was away, so that it is worth making again.</summary>
    public static bool IsOutage(Exception fault) =>
        fault is OrleansException or TimeoutException
        || Store.IsOutage(fault)
        || (fault.InnerException is { } cause && IsOutage(cause));

    public ValueTask DisposeAsync() => CommandHost.Stop(_host);

    /// <summary>Starts the host of an Orleans client, and takes over the duty to stop it.</summary>
    /// <returns>Null if no silo answers.</returns>
    internal static async Task<ClusterClient?> TryStart(IHost host)
    {
        try
        {
            await host.StartAsync();
            return new ClusterClient(host);
        }
        catch (Exception fault) when (IsOutage(fault))
        {
            await CommandHost.Stop(host);
            return null;
        }
    }
}
