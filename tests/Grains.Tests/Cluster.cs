using Orleans.TestingHost;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Storage.Tests;
using PlateSweep.Studies;

namespace PlateSweep.Grains.Tests;

/// <summary>Real silos on a real store.</summary>
public abstract class Cluster : IAsyncLifetime
{
    private readonly ScratchFolder _folder = new();

    protected Cluster(short silos, WorkerOptions options)
    {
        Store = Store.OpenFolder(_folder.Path);
        var builder = new InProcessTestClusterBuilder(silos);
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureSilo((_, silo) => silo.AddPlateSweep(Store, options).UseInMemoryReminderService());
        Host = builder.Build();
    }

    public Store Store { get; }

    public InProcessTestCluster Host { get; }

    public static async Task Until(Func<bool> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        while (!condition())
        {
            await Task.Delay(20, patience.Token);
        }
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

    public IStudyGrain GrainOf(Revision revision) => Host.Client.GetGrain<IStudyGrain>(revision.Id);

    public Tally TallyOf(Revision revision) => Store.Revisions.TallyOf(revision.Id);

    public async Task<List<ResultRow>> Finish(Revision revision)
    {
        await GrainOf(revision).Start();
        Assert.Equal(new StudyStatus(IsRunning: false, Fault: null), await GrainOf(revision).Watch(TimeSpan.FromSeconds(28)));
        return [.. Store.Rows.Read(revision, new RowQuery())];
    }
}

public sealed class OneSilo() : Cluster(1, new WorkerOptions { Workers = 2 });

/// <summary>Every point is split over both silos, and each silo has fewer cores than parts.</summary>
public sealed class FourPartsOnTwoSilos() : Cluster(2, new WorkerOptions { Workers = 1, Parts = 4 });
