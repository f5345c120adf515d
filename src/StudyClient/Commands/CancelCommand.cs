using System.CommandLine;
using PlateSweep.Storage.Revisions;
using PlateSweep.StudyClient.Output;
using PlateSweep.StudyClient.Running;

namespace PlateSweep.StudyClient.Commands;

internal sealed class CancelCommand(Terminal terminal)
    : RevisionCommand("cancel", "Stop a study and keep its rows. 'run' carries on with it.", terminal, changes: true)
{
    protected override async Task<int> Execute(ParseResult call, Site site, IReadOnlyList<Revision> revisions)
    {
        var wasRunning = false;
        foreach (var revision in revisions.Where(revision => !revision.Tally.IsComplete))
        {
            if (await site.Cancel(revision))
            {
                var tally = site.Store.Revisions.TallyOf(revision.Id);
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
