using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.TestingHost;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.Resources;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;

namespace PlateSweep.Grains.Tests;

/// <summary>Real silos on a real store.</summary>
public class Cluster : IAsyncLifetime
{
    private readonly ScratchFolder _folder = new();

    /// <param name="database">The URL of a PostgreSQL database, or null for SQLite.</param>
    /// <param name="clock">The clock of the grains and their timers, or null for the system's.</param>
    /// <param name="interfere">Sees the name of each method that a silo calls, and may hold the call up or fail it.</param>
    public Cluster(
        short silos,
        WorkerOptions options,
        string? database = null,
        TimeProvider? clock = null,
        Func<string, Task>? interfere = null)
    {
        Store = database is null ? Store.OpenFolder(_folder.Path) : Store.OpenDatabase(DatabaseUrl.Parse(database));
        var builder = new InProcessTestClusterBuilder(silos);
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureSilo((_, silo) =>
        {
            silo.AddPlateSweep(Store, options);
            silo.UseAdoNetReminderService((AdoNetReminderTableOptions reminders) =>
            {
                reminders.Invariant = Store.Invariant;
                reminders.DataSource = Store.DataSource;
            });

            // This is less than the interface matrix of the large panel.
            silo.Configure<SiloMessagingOptions>(messaging => messaging.MaxMessageBodySize = 128 << 10);
            silo.Services.AddLogging(logging => logging.AddProvider(Log));
            if (interfere is not null)
            {
                silo.AddOutgoingGrainCallFilter(async call =>
                {
                    await interfere(call.MethodName);
                    await call.Invoke();
                });
            }

            if (clock is not null)
            {
                // Membership, messaging and reminders stay on real time, so that advancing the clock kills no silo.
                silo.Services.AddSingleton(clock);
                silo.Services.UseTimeProviderForBackgroundAreas(TimeProvider.System);
            }
        });
        Host = builder.Build();
    }

    public Store Store { get; }

    public InProcessTestCluster Host { get; }

    public OwnLog Log { get; } = new();

    /// <summary>The memory that all silos have set aside.</summary>
    public long Reserved => Host.Silos.Sum(silo => silo.ServiceProvider.GetRequiredService<MemoryBudget>().Use.Reserved);

    public static async Task<Cluster> Start(
        short silos,
        WorkerOptions options,
        string? database = null,
        TimeProvider? clock = null,
        Func<string, Task>? interfere = null)
    {
        var cluster = new Cluster(silos, options, database, clock, interfere);
        await cluster.InitializeAsync();
        return cluster;
    }

    public async ValueTask InitializeAsync() => await Host.DeployAsync();

    public async ValueTask DisposeAsync()
    {
        await Host.DisposeAsync();
        Store.Dispose();
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A service of the first silo.</summary>
    public T Service<T>()
        where T : notnull => Host.Silos[0].ServiceProvider.GetRequiredService<T>();

    public Revision Register(Study study) => Store.Revisions.Register(RevisionDraft.Of(study));

    public IStudyGrain GrainOf(Revision revision, InProcessSiloHandle? caller = null) =>
        (caller?.ServiceProvider.GetRequiredService<IGrainFactory>() ?? Host.Client).GetGrain<IStudyGrain>(revision.Id);

    public Tally TallyOf(Revision revision) => Store.Revisions.TallyOf(revision.Id);

    public long Count(string table)
    {
        using var count = Store.DataSource.CreateCommand($"SELECT COUNT(*) FROM {table}");
        return Assert.IsType<long>(count.ExecuteScalar());
    }

    public List<ResultRow> RowsOf(Revision revision) => [.. Store.Rows.Read(revision, new RowQuery())];

    /// <summary>The sub-meshes that a silo keeps, for all solvers.</summary>
    public List<SubMeshCache> CachesOn(InProcessSiloHandle silo) =>
    [
        .. from home in Host.Silos
           from solver in Enumerable.Range(0, silo.ServiceProvider.GetRequiredService<WorkerOptions>().Workers)
           let key = NamedSiloPlacement.Key(home.SiloAddress, $"{solver}")
           from cache in silo.ServiceProvider.GetRequiredService<MemoryBudget>().CacheOf(key).Caches
           select cache,
    ];

    public Task<StudyStatus> WaitForEnd(Revision revision) =>
        Wait.For(() => GrainOf(revision).Watch(TimeSpan.FromSeconds(1)), status => !status.IsRunning);

    /// <summary>Looks only at the store, so it does not wake the study's grain.</summary>
    public Task WaitForAllRows(Revision revision) => Wait.Until(() => TallyOf(revision).IsComplete);

    /// <summary>Runs a study to its end, and gives its rows.</summary>
    public async Task<List<ResultRow>> Finish(Revision revision)
    {
        await GrainOf(revision).Start();
        Assert.Null((await WaitForEnd(revision)).Fault);
        return RowsOf(revision);
    }
}

public sealed class OneSilo() : Cluster(1, new WorkerOptions { Workers = 2 });

/// <summary>Every point is split over both silos, and each silo has fewer cores than parts.</summary>
public sealed class FourPartsOnTwoSilos() : Cluster(2, new WorkerOptions { Workers = 1, Parts = 4 });
