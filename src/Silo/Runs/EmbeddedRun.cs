using PlateSweep.Grains.Interfaces;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Runs;

/// <summary>A revision that runs on a silo inside this process. Disposing of it stops that silo.</summary>
internal sealed class EmbeddedRun(
    EmbeddedSilo silo, Study study, Revision revision, RevisionLock revisionLock, Store store, TimeProvider clock)
    : IAsyncDisposable
{
    /// <summary>Runs the study to its end, or pauses it when the caller or another process asks for that.</summary>
    public async Task<RunStatus> Run(Action<RunProgress> onProgress, Func<bool> shouldStop)
    {
        silo.Studies.Add(revision, study);
        var grain = silo.Grains.GetGrain<IStudyGrain>(revision.Id);
        var meter = new ProgressMeter(store.Revisions.TallyOf(revision.Id), clock);
        await grain.Start();
        StudyStatus status;
        do
        {
            status = await grain.Watch(StudyService.PollInterval);
            onProgress(meter.Measure(store.Revisions.TallyOf(revision.Id)));
        }
        while (status.IsRunning && !shouldStop() && !revisionLock.IsWanted);

        if (status.IsRunning)
        {
            await grain.Pause();
        }

        return RunStatus.Ended(revision.Id, store, status.Fault);
    }

    public ValueTask DisposeAsync() => silo.DisposeAsync();
}
