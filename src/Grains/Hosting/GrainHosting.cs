using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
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
            .AddSingleton<GracefulShutdown>()
            .AddSingleton<ILifecycleParticipant<ISiloLifecycle>>(services => services.GetRequiredService<GracefulShutdown>())
            .AddPlacementDirector<NamedSiloPlacement, NamedSiloDirector>();
        return silo
            .Configure<ExceptionSerializationOptions>(faults => faults.SupportedNamespacePrefixes.Add(nameof(PlateSweep)))
            // A large part may factor for hours. Membership, not this timeout, ends the calls to a silo that died.
            .Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromDays(1))
            .Configure<ReminderOptions>(reminders => reminders.MinimumReminderPeriod = StateWriter.ReminderPeriod)
            .AddAdoNetGrainStorage(StudyGrain.StorageName, (AdoNetGrainStorageOptions storage) =>
            {
                storage.Invariant = store.Invariant;
                storage.DataSource = store.DataSource;
                storage.GrainStorageSerializer = new StudyStateSerializer();
            });
    }
}
