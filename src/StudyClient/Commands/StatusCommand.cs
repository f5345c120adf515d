using System.CommandLine;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.StudyClient.Output;
using PlateSweep.StudyClient.Running;
using Spectre.Console;

namespace PlateSweep.StudyClient.Commands;

internal sealed class StatusCommand : RevisionCommand
{
    private readonly Option<bool> _watch = new("--watch") { Description = "Show progress until the study finishes or stops." };
    private readonly TimeProvider _clock;

    public StatusCommand(Terminal terminal, TimeProvider clock)
        : base("status", "Show how far a study has come, and why points failed.", terminal)
    {
        _clock = clock;
        Add(_watch);
    }

    protected override async Task<int> Execute(ParseResult call, Store store, IReadOnlyList<Revision> revisions)
    {
        var revision = revisions[^1];
        var output = OutputOf(call, store, revision);
        await using var service = ServiceOf(call, store, _clock);
        var isWatched = call.GetValue(_watch);
        if (isWatched)
        {
            await ProgressDisplay.Watch(Terminal, service, revision, shouldLeave: () => false);
        }

        var snapshot = await service.Snapshot(revision);
        output.Write(StudyReport.Table([snapshot]));
        StudyReport.SayFailures(store, snapshot.Revision, Terminal);
        if (snapshot.Status.Remark is { } remark)
        {
            Terminal.Say(remark, Color.Yellow);
        }

        foreach (var silo in snapshot.Status.Silos ?? [])
        {
            Terminal.Say($"Silo {silo.Silo}: {silo.Busy} of {DisplayText.Count(silo.Workers, "worker")} on this study.");
        }

        var isSolved = snapshot.Revision.Tally is { IsComplete: true, Failed: 0 };
        return isWatched && !isSolved ? ExitStatus.Failure : ExitStatus.Success;
    }
}
