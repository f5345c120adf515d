using System.Diagnostics;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Silo;
using PlateSweep.Silo.Clustering;
using PlateSweep.Silo.Configuration;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.StudyClient.Running;

/// <summary>
/// A store and whoever works on it: a database's cluster, the silo that serves a folder, or commands with silos of their own.
/// Rows are read from the store, so silos are called only to start, stop or ask after a study.
/// </summary>
internal sealed class Site(Settings settings, Terminal terminal) : IAsyncDisposable
{
    public static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);

    /// <summary>For silos that are starting.</summary>
    private static readonly TimeSpan ConnectPatience = TimeSpan.FromSeconds(10);

    /// <summary>Enough for a cluster to find that the study grain's silo has died.</summary>
    private static readonly TimeSpan OrderPatience = TimeSpan.FromSeconds(45);

    private ClusterClient? _client;

    public StoreAddress Address { get; } = settings.Store;

    public Store Store { get; } = settings.Store.Open();

    /// <summary>Whether studies are left to silos outside this process.</summary>
    public bool IsServed => Address.Folder is null || ServerLock.Find(Address.Folder) is not null;

    /// <param name="patience">How long to wait for a running study to end.</param>
    public async Task<Standing> StandingOf(Revision revision, TimeSpan patience = default)
    {
        if (Store.Revisions.TallyOf(revision.Id).IsComplete)
        {
            return new Standing(RunState.Finished);
        }

        if (IsRunByCommand(revision))
        {
            await Task.Delay(patience);
            return new Standing(RunState.Running);
        }

        return IsServed ? await Ask(revision, patience) : new Standing(RunState.Stopped);
    }

    public Task Start(Revision revision) => Order(revision, grain => grain.Start());

    /// <returns>Whether it was running.</returns>
    public async Task<bool> Cancel(Revision revision)
    {
        var wasRunning = await StopCommand(revision);
        if (IsServed)
        {
            await Order(revision, async grain =>
            {
                wasRunning |= (await grain.Watch(TimeSpan.Zero)).IsRunning;
                await grain.Pause();
            });
        }
        else if (!wasRunning && Address.Folder is { } folder && RevisionLock.TryTake(folder, revision) is { } turn)
        {
            // A study whose process was killed is still on record as running, and the next server would take it up.
            using (turn)
            {
                await using var silo = await EmbeddedSilo.StartAsync(Store, settings.Workers);
                await silo.Grains.GetGrain<IStudyGrain>(revision.Id).Pause();
            }
        }

        return wasRunning;
    }

    /// <summary>Readies a revision for deletion. Where no silo is on record there is nobody to tell.</summary>
    public async Task Forget(Revision revision)
    {
        await StopCommand(revision);
        if (!revision.Tally.IsComplete && ClusterClient.Find(Address, Store) is { Gateways: [_, ..] })
        {
            await Order(revision, grain => grain.Forget());
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Disconnect();
        Store.Dispose();
    }

    private bool IsRunByCommand(Revision revision) => Address.Folder is { } folder && RevisionLock.IsHeld(folder, revision);

    private async Task<bool> StopCommand(Revision revision) =>
        Address.Folder is { } folder && await RevisionLock.StopHolder(folder, revision);

    private async Task<Standing> Ask(Revision revision, TimeSpan patience)
    {
        try
        {
            return await GrainOf(revision) is { } grain
                ? await Standing.Ask(grain, Store, patience)
                : new Standing(RunState.Unknown, Silence());
        }
        catch (Exception fault) when (ClusterClient.IsOutage(fault))
        {
            await Disconnect();
            return Standing.Silent;
        }
    }

    /// <summary>Makes a call that does no harm when repeated, until it gets through.</summary>
    private async Task Order(Revision revision, Func<IStudyGrain, Task> call)
    {
        var (clock, patience) = (Stopwatch.StartNew(), ConnectPatience);
        for (var attempt = 0; clock.Elapsed < patience; attempt++)
        {
            try
            {
                if (await GrainOf(revision) is { } grain)
                {
                    patience = OrderPatience;
                    await call(grain).WaitAsync(OrderPatience / 3);
                    return;
                }
            }
            catch (Exception fault) when (ClusterClient.IsOutage(fault))
            {
                await Disconnect();
            }

            if (attempt == 0)
            {
                terminal.Say("Waiting for a silo.");
            }

            await Task.Delay(2 * Tick);
        }

        throw new RefusalException(Silence());
    }

    private async Task<IStudyGrain?> GrainOf(Revision revision) =>
        (_client ??= await ClusterClient.TryConnect(settings, Store))?.Grains.GetGrain<IStudyGrain>(revision.Id);

    // A new client starts from the silos that are up now, where the old one would wait out those it knew.
    private async Task Disconnect()
    {
        await (_client?.DisposeAsync() ?? ValueTask.CompletedTask);
        _client = null;
    }

    private string Silence() => ClusterClient.Find(Address, Store) is { Gateways: [_, ..] gateways }
        ? $"No silo of {Address} answers at {string.Join(", ", gateways)}. Start one with 'platesweep serve', "
            + "or check that this machine can reach them and has the same --tls settings."
        : $"No silo of {Address} is up. Start one with 'platesweep serve' on the same store.";
}
