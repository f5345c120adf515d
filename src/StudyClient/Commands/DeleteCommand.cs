using System.CommandLine;
using PlateSweep.Storage.Revisions;
using PlateSweep.StudyClient.Output;
using PlateSweep.StudyClient.Running;

namespace PlateSweep.StudyClient.Commands;

internal sealed class DeleteCommand(Terminal terminal)
    : RevisionCommand("delete", "Stop a study and remove it with its rows, for good.", terminal, changes: true)
{
    protected override async Task<int> Execute(ParseResult call, Site site, IReadOnlyList<Revision> revisions)
    {
        foreach (var revision in revisions)
        {
            await site.Forget(revision);
        }

        var rows = revisions.Sum(revision => site.Store.Revisions.TallyOf(revision.Id).Done);
        site.Store.Revisions.Delete(revisions);
        var which = revisions is [var only] ? $"revision {only.Number}" : $"{revisions.Count} revisions";
        Terminal.Say($"Deleted {which} of {revisions[0].Study}, with {DisplayText.Count(rows, "row")}.");
        return ExitStatus.Success;
    }
}
