using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Orleans.Configuration;
using Orleans.Runtime.GrainDirectory;
using Orleans.Serialization;
using PlateSweep.Grains.Coordination;
using PlateSweep.Grains.Membership;
using PlateSweep.Grains.Monitoring;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.Resources;
using PlateSweep.Grains.Workers;
using PlateSweep.Storage;

// The class was released in this namespace. It has a folder of its own because it depends on all the others.
namespace PlateSweep.Grains;

public static class GrainHosting
{
    /// <summary>No call of ours takes long, and one that is lost between two living silos ends in no other way.</summary>
    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(10);

    /// <summary>Gives a silo all that the grains need. The store stays the caller's to dispose.</summary>
    /// <remarks>If the silo is a member of a cluster with a reminder service, studies wake by themselves after a crash.</remarks>
    public static ISiloBuilder AddPlateSweep(this ISiloBuilder silo, Store store, WorkerOptions options)
    {
        silo.Services
            .AddSingleton(store)
            .AddSingleton(options)
            .AddSingleton(_ => new Cores(options.Workers))
            .AddSingleton<StudyLibrary>()
            .AddSingleton<SiloDirectory>()
            .AddSingleton<MemoryBudget>()
            .AddSingleton(services =>
                new SiloMetrics(options, services.GetRequiredService<Cores>(), services.GetRequiredService<MemoryBudget>()))
            .AddSingleton<SiloServices>()
            .AddSingleton<DatabaseWatch>()
            .AddHostedService(services => services.GetRequiredService<DatabaseWatch>())
            .AddSingleton<GracefulShutdown>()
            .AddSingleton<ILifecycleParticipant<ISiloLifecycle>>(services => services.GetRequiredService<GracefulShutdown>())
            .AddSingleton<IGrainDirectoryResolver, EmptyDirectory>()
            .AddPlacementDirector<NamedSiloPlacement, NamedSiloDirector>();
        silo.Services.AddOptions<SiloMessagingOptions>().Configure<IOptions<DevelopmentClusterMembershipOptions>>(SetCallTimeout);
        return silo
            .Configure<ExceptionSerializationOptions>(faults =>
            {
                // Any other exception reaches another silo as a missing codec, and an outage would look like a fault of ours.
                faults.SupportedNamespacePrefixes.Add(nameof(PlateSweep));
                faults.SupportedNamespacePrefixes.Add(nameof(Npgsql));
                faults.SupportedNamespacePrefixes.Add("Microsoft.Data.Sqlite");
            })
            // The default is a million entries, whose empty table takes 19 MB of what is left beside the models.
            .Configure<GrainDirectoryOptions>(directory => directory.CacheSize = 20_000)
            .Configure<ReminderOptions>(reminders => reminders.MinimumReminderPeriod = StateWriter.ReminderPeriod)
            .AddAdoNetGrainStorage(StudyGrain.StorageName, (AdoNetGrainStorageOptions storage) =>
            {
                storage.Invariant = store.Invariant;
                storage.DataSource = store.DataSource;
                storage.GrainStorageSerializer = new StudyStateSerializer();
            });
    }

    /// <summary>A silo that is alone loses no message, and its calls must outlast a suspended process or a locked file.</summary>
    private static void SetCallTimeout(SiloMessagingOptions messaging, IOptions<DevelopmentClusterMembershipOptions> alone)
    {
        if (alone.Value.PrimarySiloEndpoint is not null)
        {
            messaging.ResponseTimeout = TimeSpan.FromDays(1);
            return;
        }

        messaging.ResponseTimeout = CallTimeout;
        messaging.SystemResponseTimeout = CallTimeout;
        messaging.PlacementTimeout = CallTimeout;
    }
}
