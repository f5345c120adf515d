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

    public static ISiloBuilder JoinThrough(this ISiloBuilder silo, Store store) => silo
        .UseAdoNetClustering((AdoNetClusteringSiloOptions sql) =>
            (sql.Invariant, sql.DataSource) = (store.Invariant, store.DataSource))
        .UseAdoNetReminderService((AdoNetReminderTableOptions sql) =>
            (sql.Invariant, sql.DataSource) = (store.Invariant, store.DataSource))
        .Configure<ClusterMembershipOptions>(membership =>
        {
            // A silo that misses three probes is dead. Quicker verdicts would also fall on silos that are only busy.
            membership.ProbeTimeout = membership.MinProbeTimeout = TimeSpan.FromSeconds(2);
            membership.MaxProbeTimeout = TimeSpan.FromSeconds(4);
            membership.TableRefreshTimeout = TimeSpan.FromSeconds(3);

            // After a crash of all, new silos can bury the old ones only once those have missed three of these signs of life.
            membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(2);
        });
}
