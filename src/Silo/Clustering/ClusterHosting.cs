using Orleans.Configuration;
using PlateSweep.Storage;

namespace PlateSweep.Silo.Clustering;

/// <summary>How a silo finds the others.</summary>
internal static class ClusterHosting
{
    /// <summary>Part of the key of every stored grain and reminder.</summary>
    public const string ServiceId = "platesweep";

    /// <summary>For a silo that is alone. It is new, so that no other can join by accident.</summary>
    public static string NewClusterId() => $"embedded-{Guid.NewGuid():N}";

    /// <summary>The id of the cluster that works on a database.</summary>
    public static Task<string> ClusterToJoin(Store store) => Task.FromResult(store.ReadMembership().ClusterId);

    public static void Identify(ClusterOptions options, string clusterId)
    {
        options.ServiceId = ServiceId;
        options.ClusterId = clusterId;
    }

    /// <summary>Joins the cluster whose members and reminders are listed in a database.</summary>
    public static ISiloBuilder JoinThrough(this ISiloBuilder silo, Store store) => silo
        .UseAdoNetClustering((AdoNetClusteringSiloOptions options) =>
        {
            options.Invariant = store.Invariant;
            options.DataSource = store.DataSource;
        })
        .UseAdoNetReminderService((AdoNetReminderTableOptions options) =>
        {
            options.Invariant = store.Invariant;
            options.DataSource = store.DataSource;
        })
        .Configure<ClusterMembershipOptions>(options =>
        {
            // A silo that misses three probes counts as dead. Shorter timeouts would also hit silos that are only busy.
            options.ProbeTimeout = TimeSpan.FromSeconds(2);
            options.MinProbeTimeout = TimeSpan.FromSeconds(2);
            options.MaxProbeTimeout = TimeSpan.FromSeconds(4);
            options.TableRefreshTimeout = TimeSpan.FromSeconds(3);

            // After all silos have crashed, new ones can declare them dead only once they have missed three of these updates.
            options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(2);
        });
}
