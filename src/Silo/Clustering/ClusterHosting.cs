using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using PlateSweep.Storage;

namespace PlateSweep.Silo.Clustering;

/// <summary>How a silo finds the others.</summary>
internal static class ClusterHosting
{
    /// <summary>Part of the key of every stored grain and reminder.</summary>
    public const string ServiceId = "platesweep";

    /// <summary>How long all listed silos must be silent before new ones take their place.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(4);

    /// <summary>How long a starting silo waits for a database that has answered once to take writes.</summary>
    private static readonly TimeSpan OutageLimit = TimeSpan.FromMinutes(5);

    private static readonly TimeSpan RetryPeriod = TimeSpan.FromMilliseconds(250);

    /// <summary>For a silo that is alone. It is new, so that no other can join by accident.</summary>
    public static string NewClusterId() => $"embedded-{Guid.NewGuid():N}";

    /// <summary>
    /// The id of the cluster that works on a database. A cluster is the silos that write to it, so if the listed ones do not,
    /// a new one begins: they are dead, or this is a copy of their database.
    /// </summary>
    /// <exception cref="StoreException">The database stays read-only or out of reach.</exception>
    public static async Task<string> ClusterToJoin(Store store)
    {
        var clock = TimeProvider.System;
        var startedAt = clock.GetTimestamp();
        while (clock.GetElapsedTime(startedAt) < OutageLimit)
        {
            if (await TryChooseCluster(store, clock) is { } id)
            {
                return id;
            }

            await Task.Delay(RetryPeriod, clock);
        }

        throw new StoreException(
            $"The database has taken no writes for {OutageLimit.TotalMinutes} minutes. Check that it is up, and not a standby.");
    }

    public static void Identify(ClusterOptions options, string clusterId)
    {
        options.ServiceId = ServiceId;
        options.ClusterId = clusterId;
    }

    /// <summary>Joins the cluster whose members and reminders are listed in a database.</summary>
    public static ISiloBuilder JoinThrough(this ISiloBuilder silo, Store store) => silo
        .ConfigureServices(services => services.AddSingleton<ILifecycleParticipant<ISiloLifecycle>, Heartbeat>())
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

            // A silo that has missed three of these updates is no longer counted among those whose votes are needed.
            options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(2);
        });

    /// <returns>Null if it must be tried again.</returns>
    private static async Task<string?> TryChooseCluster(Store store, TimeProvider clock)
    {
        // Silos cannot write while the database is read-only, and a standby only replays the heartbeats of its primary.
        var isWritable = true;
        SiloList Read()
        {
            isWritable &= store.IsWritable();
            return store.Silos.Read();
        }

        try
        {
            var (silos, isAlive) = await HeartbeatWatch.Listen(Read, Silence, clock);
            if (!isWritable)
            {
                return null;
            }

            return isAlive ? silos.ClusterId : store.Silos.TryRenew(silos);
        }
        catch (Exception fault) when (Store.IsOutage(fault))
        {
            return null;
        }
    }
}
