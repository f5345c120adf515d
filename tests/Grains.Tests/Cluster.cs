using Microsoft.Extensions.DependencyInjection;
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
    public Cluster(short silos, WorkerOptions options, string? database = null)
    {
        Store = database is null ? Store.OpenFolder(_folder.Path) : Store.OpenDatabase(DatabaseUrl.Parse(database));
        var builder = new InProcessTestClusterBuilder(silos);
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureSilo((_, silo) => silo
            .AddPlateSweep(Store, options)
            .UseAdoNetReminderService((AdoNetReminderTableOptions reminders) =>
                (reminders.Invariant, reminders.DataSource) = (Store.Invariant, Store.DataSource))
            // Less than the interface matrix of the large panel.
            .Configure<SiloMessagingOptions>(messaging => messaging.MaxMessageBodySize = 128 << 10));
        Host = builder.Build();
    }

    public Store Store { get; }

    public InProcessTestCluster Host { get; }

    public static async Task<Cluster> Start(short silos, WorkerOptions options, string? database = null)
    {
        var cluster = new Cluster(silos, options, database);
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

    public async Task<List<ResultRow>> Finish(Revision revision)
    {
        await GrainOf(revision).Start();
        Assert.Equal(new StudyStatus(IsRunning: false, Fault: null), await GrainOf(revision).Watch(TimeSpan.FromSeconds(28)));
        return RowsOf(revision);
    }
}

public sealed class OneSilo() : Cluster(1, new WorkerOptions { Workers = 2 });

/// <summary>Every point is split over both silos, and each silo has fewer cores than parts.</summary>
public sealed class FourPartsOnTwoSilos() : Cluster(2, new WorkerOptions { Workers = 1, Parts = 4 });
