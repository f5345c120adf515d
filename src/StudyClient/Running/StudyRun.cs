using PlateSweep.Grains;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Silo;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;
using PlateSweep.StudyClient.Output;

namespace PlateSweep.StudyClient.Running;

/// <param name="Reused">The rows that were there already, or were copied from earlier revisions.</param>
internal sealed record RunOutcome(Tally Tally, long Reused, Standing Standing);

/// <summary>Takes a revision to its end, or to a Ctrl-C: on the store's silos, or else on one inside this process.</summary>
internal sealed class StudyRun(Site site, Revision revision, Terminal terminal)
{
    private Tally Tally => site.Store.Revisions.TallyOf(revision.Id);

    /// <param name="earlier">One that the caller has been listening with, and that may have come already.</param>
    public async Task<RunOutcome> Run(Study study, WorkerOptions options, bool detach, Interruption? earlier = null)
    {
        using var turn = site.Address.Folder is { } folder ? await WaitForTurn(folder) : null;
        var before = Tally;
        var reused = before.Done > 0 ? $", {before.Done} reused from an earlier run" : "";
        terminal.Say($"{DisplayText.Title(revision)}: {DisplayText.Count(before.Points, "point")}{reused}.");
        if (before.IsComplete)
        {
            return new RunOutcome(before, before.Done, new Standing(RunState.Finished));
        }

        // A starting server announces itself before it looks at the locks, so one of the two sees the other.
        var standing = turn is null || detach || site.IsServed
            ? await Delegate(turn, detach, earlier)
            : await Embed(study, options, turn);
        var after = Tally;
        return new RunOutcome(after, before.Done + after.Copied - before.Copied, standing);
    }

    private async Task<Standing> Delegate(RevisionLock? turn, bool detach, Interruption? earlier)
    {
        turn?.Dispose();
        await site.Start(revision);
        if (detach)
        {
            return new Standing(RunState.Running);
        }

        using var interruption = new Interruption();
        return await new Watcher(site, revision, terminal).Watch(() => (earlier ?? interruption).IsRequested);
    }

    private async Task<Standing> Embed(Study study, WorkerOptions options, RevisionLock turn)
    {
        using var interruption = new Interruption();
        await using var silo = await EmbeddedSilo.StartAsync(site.Store, options);
        silo.Studies.Add(revision, study);
        var (grain, before) = (silo.Grains.GetGrain<IStudyGrain>(revision.Id), Tally);
        await grain.Start();
        return await ProgressDisplay.Show(terminal, before, async report =>
        {
            StudyStatus status;
            do
            {
                status = await grain.Watch(Site.Tick);
                report(Tally);
            }
            while (status.IsRunning && !interruption.IsRequested && !turn.IsWanted);

            if (status.IsRunning)
            {
                await grain.Pause();
            }

            return new Standing(RunState.Stopped, status.Fault is null ? null : $"The run failed: {status.Fault}");
        });
    }

    // Two silos that do not know of each other must not both activate the revision's grain.
    private async Task<RevisionLock> WaitForTurn(string folder)
    {
        for (var attempt = 0; ; attempt++)
        {
            if (RevisionLock.TryTake(folder, revision) is { } turn)
            {
                return turn;
            }

            // The first refusal may only be 'list' looking at the lock.
            if (attempt == 1)
            {
                terminal.Say($"Another process is running {revision.Study}. Waiting for it.");
            }

            await Task.Delay(Site.Tick);
        }
    }
}
