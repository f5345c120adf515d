using PlateSweep.Silo;
using PlateSweep.Silo.Configuration;
using PlateSweep.Silo.Runs;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;
using PlateSweep.StudyClient.Output;
using Spectre.Console;

namespace PlateSweep.StudyClient.Running;

/// <param name="Reused">The rows that were there already, or were copied from earlier revisions.</param>
internal sealed record RunOutcome(Tally Tally, long Reused, RunStatus Status);

/// <summary>Runs a revision with its progress on the terminal, until its end or a Ctrl-C.</summary>
internal sealed class StudyRun(Study study, Revision revision, Store store, StudyService service, Terminal terminal)
{
    private Tally Tally => store.Revisions.TallyOf(revision.Id);

    /// <summary>Runs it on the silos that serve the store, or else on one inside this process.</summary>
    /// <param name="detach">Whether to return as soon as the silos have it.</param>
    public Task<RunOutcome> Run(bool detach) => Run(detach, interruption: null);

    /// <summary>Runs it while this process serves its folder, and keeps the web pages up afterwards until Ctrl-C.</summary>
    /// <param name="report">Prints the outcome, and gives the exit status.</param>
    public async Task<int> RunWithPages(Settings settings, Func<RunOutcome, int> report)
    {
        var exitStatus = 0;
        using var interruption = new Interruption();
        await Server.RunDuring(settings, line => terminal.Say(line), async urls =>
        {
            var address = string.Join(" and ", urls);
            terminal.Say($"Watch it at {address}", Color.Teal);
            var outcome = await Run(detach: false, interruption);
            if (!outcome.Status.HasEnded)
            {
                // The silo ends with this process, so the study cannot be left to it.
                await service.Cancel(revision);
                outcome = outcome with { Tally = Tally, Status = new RunStatus(RunState.Stopped) };
            }

            exitStatus = report(outcome);
            if (!interruption.IsRequested)
            {
                terminal.Say($"The pages stay at {address} until Ctrl-C.", Color.Teal);
                await interruption.Requested;
            }
        });
        return exitStatus;
    }

    /// <param name="interruption">The caller's, if it listens for Ctrl-C already.</param>
    private async Task<RunOutcome> Run(bool detach, Interruption? interruption)
    {
        void SayWaiting() => terminal.Say($"Another process is running {revision.Study}. Waiting for it.");
        using var revisionLock = await service.Lock(revision, SayWaiting);
        var before = Tally;
        var reused = before.Done > 0 ? $", {before.Done} reused from an earlier run" : "";
        terminal.Say($"{DisplayText.Title(revision)}: {DisplayText.Count(before.Points, "point")}{reused}.");
        if (before.IsComplete)
        {
            return new RunOutcome(before, before.Done, new RunStatus(RunState.Finished));
        }

        // This takes the lock and then looks for a server. A starting server announces itself and then looks at the locks.
        // So at least one of the two sees the other, and they never both run the revision.
        RunStatus status;
        if (revisionLock is null || detach || service.IsServed)
        {
            revisionLock?.Dispose();
            await service.Start(revision);
            status = detach ? new RunStatus(RunState.Running) : await Watch(interruption);
        }
        else
        {
            status = await RunEmbedded(revisionLock);
        }

        var after = Tally;
        return new RunOutcome(after, before.Done + after.Copied - before.Copied, status);
    }

    private async Task<RunStatus> Watch(Interruption? callers)
    {
        using var own = new Interruption();
        var interruption = callers ?? own;
        return await ProgressDisplay.Watch(terminal, service, revision with { Tally = Tally }, () => interruption.IsRequested);
    }

    private async Task<RunStatus> RunEmbedded(RevisionLock revisionLock)
    {
        using var interruption = new Interruption();
        await using var run = await service.Embed(study, revision, revisionLock);
        return await ProgressDisplay.Show(terminal, Tally, onProgress => run.Run(onProgress, () => interruption.IsRequested));
    }
}
