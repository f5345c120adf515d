using System.CommandLine;
using PlateSweep.Storage.Revisions;
using PlateSweep.StudyClient.Output;
using PlateSweep.StudyClient.Running;
using Spectre.Console;

namespace PlateSweep.StudyClient.Commands;

internal sealed class StatusCommand : RevisionCommand
{
    private readonly Option<bool> _watch = new("--watch") { Description = "Show progress until the study finishes or stops." };

    public StatusCommand(Terminal terminal)
        : base("status", "Show how far a study has come, and why points failed.", terminal) => Add(_watch);

    protected override async Task<int> Execute(ParseResult call, Site site, IReadOnlyList<Revision> revisions)
    {
        var (revision, isWatched) = (revisions[^1], call.GetValue(_watch));
        var destination = DestinationOf(call, site, revision);
        if (isWatched)
        {
            await new Watcher(site, revision, Terminal).Watch(() => false);
        }

        var standing = await site.StandingOf(revision);
        revision = site.Store.Revisions.Get(revision.Id);
        destination.Write(StudyReport.Of([(revision, standing)]));
        StudyReport.SayFailures(site.Store, revision, Terminal);
        if (standing.Remark is { } remark)
        {
            Terminal.Say(remark, Color.Yellow);
        }

        foreach (var silo in standing.Silos ?? [])
        {
            Terminal.Say($"Silo {silo.Silo}: {silo.Busy} of {DisplayText.Count(silo.Workers, "worker")} on this study.");
        }

        return isWatched && revision.Tally is not { IsComplete: true, Failed: 0 } ? ExitStatus.Failure : ExitStatus.Success;
    }
}
