using PlateSweep.Grains;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Silo;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;
using PlateSweep.StudyClient.Output;

namespace PlateSweep.StudyClient.Running;

/// <param name="Reused">The rows that were there already, or were copied from earlier revisions.</param>
/// <param name="Fault">Why the study gave up, if it did.</param>
internal sealed record RunOutcome(long Reused, string? Fault = null);

/// <summary>Takes a revision to its end, or to a Ctrl-C, on a silo inside this process.</summary>
internal sealed class EmbeddedRun(Store store, string folder, Revision revision, Terminal terminal)
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);

    private Tally Tally => store.Revisions.TallyOf(revision.Id);

    public async Task<RunOutcome> Run(Study study, WorkerOptions options)
    {
        using var turn = await WaitForTurn();
        var before = Tally;
        var title = revision.Number == 1 ? revision.Study : $"{revision.Study}, revision {revision.Number}";
        var reused = before.Done > 0 ? $", {before.Done} reused from an earlier run" : "";
        terminal.Say($"{title}: {Wording.Count(before.Points, "point")}{reused}.");
        if (before.IsComplete)
        {
            return new RunOutcome(before.Done);
        }

        using var interruption = new Interruption();
        await using var silo = await EmbeddedSilo.StartAsync(store, options);
        silo.Studies.Add(revision, study);
        var grain = silo.Grains.GetGrain<IStudyGrain>(revision.Id);
        await grain.Start();
        var fault = await ProgressDisplay.Show(terminal, before, report => Follow(grain, report, interruption));
        return new RunOutcome(before.Done + Tally.Copied - before.Copied, fault);
    }

    private async Task<string?> Follow(IStudyGrain grain, Action<Tally> report, Interruption interruption)
    {
        StudyStatus status;
        do
        {
            status = await grain.Watch(Tick);
            report(Tally);
        }
        while (status.IsRunning && !interruption.IsRequested);

        if (status.IsRunning)
        {
            await grain.Pause();
        }

        return status.Fault;
    }

    // Two silos that do not know of each other must not both activate the revision's grain.
    private async Task<RevisionLock> WaitForTurn()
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

            await Task.Delay(Tick);
        }
    }
}
