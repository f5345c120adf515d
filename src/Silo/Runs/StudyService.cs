using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Resources;
using PlateSweep.Silo.Clustering;
using PlateSweep.Silo.Configuration;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Runs;

/// <summary>Submits, cancels and watches the studies of a store, for both the command and the API.</summary>
/// <remarks>
/// Counts and rows come from the store, so silos are called only to start a study, to stop it or to ask whether it runs. In a
/// folder, a command may run a revision on a silo of its own. It then holds the revision's lock, and no other silo may activate
/// that revision's grain.
/// </remarks>
internal sealed class StudyService(Settings settings, Store store, ISiloConnection silos, TimeProvider clock) : IAsyncDisposable
{
    public static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    private static readonly TimeSpan OutagePollInterval = TimeSpan.FromSeconds(1);

    private readonly StoreAddress _address = settings.Store;

    /// <summary>A meter for each revision that was running at its latest snapshot.</summary>
    private readonly Dictionary<long, ProgressMeter> _meters = [];

    /// <inheritdoc cref="ISiloConnection.IsServed"/>
    public bool IsServed => silos.IsServed;

    /// <summary>Finds the study's revision in the store, or makes a new one. Points that failed for memory are undone.</summary>
    public Revision Register(Study study)
    {
        var revision = store.Revisions.Register(RevisionDraft.From(study));
        if (revision.Tally.Failed == 0)
        {
            return revision;
        }

        store.Rows.RemoveFailures(revision, MemoryShortage.Phrases);
        return store.Revisions.Get(revision.Id);
    }

    /// <summary>Registers a study and starts it, unless it is finished or a command runs it already.</summary>
    public async Task<Revision> Submit(Study study)
    {
        var revision = Register(study);
        if (!revision.Tally.IsComplete && !IsRunByCommand(revision))
        {
            await Start(revision);
        }

        return revision;
    }

    /// <summary>Leaves a revision to the silos that serve the store.</summary>
    public Task Start(Revision revision) => silos.Send(revision, grain => grain.Start(), CancellationToken.None);

    /// <summary>Waits until no other command runs a revision, and takes its lock. It is null in a database.</summary>
    /// <param name="onWaiting">Called once if another command does run it.</param>
    public async Task<RevisionLock?> Lock(Revision revision, Action onWaiting)
    {
        if (_address.Folder is not { } folder)
        {
            return null;
        }

        for (var attempt = 0; ; attempt++)
        {
            if (RevisionLock.TryTake(folder, revision) is { } revisionLock)
            {
                return revisionLock;
            }

            // The first attempt also fails if another process only happened to be checking the lock.
            if (attempt == 1)
            {
                onWaiting();
            }

            await Task.Delay(PollInterval, clock);
        }
    }

    /// <summary>Starts a silo inside this process, to run a revision whose lock the caller holds.</summary>
    public async Task<EmbeddedRun> Embed(Study study, Revision revision, RevisionLock revisionLock)
    {
        var silo = await EmbeddedSilo.StartAsync(store, settings.Workers);
        return new EmbeddedRun(silo, study, revision, revisionLock, store, clock);
    }

    /// <summary>Carries on with what was running in a folder when its last server ended. Any call to a grain does that.</summary>
    /// <remarks>A cluster uses reminders for this. In a folder they would also wake studies that commands run.</remarks>
    public async Task ResumeInterrupted()
    {
        if (_address.Folder is not null)
        {
            var revisions = store.Revisions.Unfinished().Where(revision => !IsRunByCommand(revision));
            await Task.WhenAll(revisions.Select(revision => silos.Ask(revision, grain => grain.Watch(TimeSpan.Zero))));
        }
    }

    /// <summary>Stops a revision, whichever process runs it, and keeps its rows.</summary>
    /// <returns>Whether it was running.</returns>
    public async Task<bool> Cancel(Revision revision, CancellationToken cancellation = default)
    {
        var wasRunning = await StopCommand(revision, cancellation);
        async Task Pause(IStudyGrain grain)
        {
            var status = await grain.Watch(TimeSpan.Zero);
            wasRunning |= status.IsRunning;
            await grain.Pause();
        }

        if (await silos.IsAnyUp())
        {
            await silos.Send(revision, Pause, cancellation);
        }
        else if (!wasRunning)
        {
            wasRunning = PauseInStore(revision);
        }

        return wasRunning;
    }

    /// <summary>Stops revisions, and removes them with their rows.</summary>
    /// <returns>The number of rows that they had.</returns>
    public async Task<long> Delete(IReadOnlyList<Revision> revisions)
    {
        foreach (var revision in revisions)
        {
            await StopCommand(revision, CancellationToken.None);

            if (!revision.Tally.IsComplete && await silos.IsAnyUp())
            {
                await silos.Send(revision, grain => grain.Forget(), CancellationToken.None);
            }
        }

        var rows = revisions.Sum(revision => store.Revisions.TallyOf(revision.Id).Done);
        store.Revisions.Delete(revisions);
        return rows;
    }

    /// <summary>A revision's present state and counts, and its rate since the earlier snapshots of it.</summary>
    public async Task<RunSnapshot> Snapshot(Revision revision)
    {
        var status = await StatusOf(revision, wait: TimeSpan.Zero);
        var current = revision.Tally.IsComplete ? revision : store.Revisions.Get(revision.Id);
        var snapshot = new RunSnapshot(current, status);
        return snapshot with { Throughput = MeasureThroughput(snapshot) };
    }

    /// <summary>Follows a revision that another process runs, through outages of silos and of the database.</summary>
    /// <param name="onRemark">Called whenever there is a new reason why the study makes no progress.</param>
    /// <returns>The status when the study has finished or stopped, or when the caller wants to leave.</returns>
    public async Task<RunStatus> Watch(
        Revision revision, Action<RunProgress> onProgress, Action<string> onRemark, Func<bool> shouldLeave)
    {
        var meter = new ProgressMeter(store.Revisions.TallyOf(revision.Id), clock);
        string? lastRemark = null;
        while (true)
        {
            var status = await Poll(revision, tally => onProgress(meter.Measure(tally)));
            if (status.HasEnded || shouldLeave())
            {
                return status;
            }

            if (status.Remark is { } remark && remark != lastRemark)
            {
                onRemark(remark);
            }

            lastRemark = status.Remark;
            if (status.State == RunState.Unknown)
            {
                await Task.Delay(OutagePollInterval, clock);
            }
        }
    }

    public ValueTask DisposeAsync() => silos.DisposeAsync();

    private bool IsRunByCommand(Revision revision) => _address.Folder is { } folder && RevisionLock.IsHeld(folder, revision);

    /// <returns>Whether a command was running the revision on a silo of its own.</returns>
    private async Task<bool> StopCommand(Revision revision, CancellationToken cancellation) =>
        _address.Folder is { } folder && await RevisionLock.StopHolder(folder, revision, cancellation);

    /// <summary>A study whose silos have gone is still on record as running, and the next silo would resume it.</summary>
    /// <returns>Whether it counted as running. In a folder it did not: there its status was "stopped" already.</returns>
    private bool PauseInStore(Revision revision)
    {
        if (_address.Folder is not { } folder)
        {
            return store.Grains.Pause(revision.Id);
        }

        using var revisionLock = RevisionLock.TryTake(folder, revision);
        if (revisionLock is not null)
        {
            store.Grains.Pause(revision.Id);
        }

        return false;
    }

    private async Task<RunStatus> Poll(Revision revision, Action<Tally> onTally)
    {
        try
        {
            var status = await StatusOf(revision, PollInterval);
            onTally(store.Revisions.TallyOf(revision.Id));
            return status;
        }
        catch (Exception fault) when (Store.IsOutage(fault))
        {
            return new RunStatus(RunState.Unknown, $"The database {_address} does not answer. Waiting for it.");
        }
    }

    /// <param name="wait">How long to wait for a running study to end.</param>
    private async Task<RunStatus> StatusOf(Revision revision, TimeSpan wait)
    {
        if (revision.Tally.IsComplete || store.Revisions.TallyOf(revision.Id).IsComplete)
        {
            return new RunStatus(RunState.Finished);
        }

        if (IsRunByCommand(revision))
        {
            await Task.Delay(wait, clock);
            return new RunStatus(RunState.Running);
        }

        return IsServed ? await AskGrain(revision, wait) : new RunStatus(RunState.Stopped);
    }

    private async Task<RunStatus> AskGrain(Revision revision, TimeSpan wait)
    {
        try
        {
            return await silos.Ask(revision, grain => RunStatus.Ask(grain, store, wait, clock));
        }
        catch (NoSiloException fault)
        {
            return new RunStatus(RunState.Unknown, fault.Message);
        }
        catch (Exception fault) when (ClusterClient.IsOutage(fault))
        {
            return RunStatus.NoAnswer;
        }
    }

    private Throughput? MeasureThroughput(RunSnapshot snapshot)
    {
        var revision = snapshot.Revision;
        lock (_meters)
        {
            if (snapshot.State != RunState.Running)
            {
                _meters.Remove(revision.Id);
                return null;
            }

            _meters.TryAdd(revision.Id, new ProgressMeter(revision.Tally, clock));
            return _meters[revision.Id].Measure(revision.Tally).Throughput;
        }
    }
}
