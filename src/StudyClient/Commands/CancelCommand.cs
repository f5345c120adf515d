using System.CommandLine;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.StudyClient.Output;

namespace PlateSweep.StudyClient.Commands;

internal sealed class CancelCommand(Terminal terminal, TimeProvider clock)
    : RevisionCommand("cancel", "Stop a study and keep its rows. 'run' carries on with it.", terminal, changesStudy: true)
{
    protected override async Task<int> Execute(ParseResult call, Store store, IReadOnlyList<Revision> revisions)
    {
        await using var service = ServiceOf(call, store, clock);
        var wasRunning = false;
        foreach (var revision in revisions.Where(revision => !revision.Tally.IsComplete))
        {
            if (await service.Cancel(revision))
            {
                var tally = store.Revisions.TallyOf(revision.Id);
                Terminal.Say($"Cancelled {DisplayText.Title(revision)}: {tally.Done} of {tally.Points} points are stored.");
                wasRunning = true;
            }
        }

        if (!wasRunning)
        {
            Terminal.Say($"{revisions[0].Study} is not running.");
        }

        return ExitStatus.Success;
    }
}
