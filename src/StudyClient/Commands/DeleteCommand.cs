using System.CommandLine;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.StudyClient.Output;

namespace PlateSweep.StudyClient.Commands;

internal sealed class DeleteCommand(Terminal terminal, TimeProvider clock)
    : RevisionCommand("delete", "Stop a study and remove it with its rows, for good.", terminal, changesStudy: true)
{
    protected override async Task<int> Execute(ParseResult call, Store store, IReadOnlyList<Revision> revisions)
    {
        await using var service = ServiceOf(call, store, clock);
        var rows = await service.Delete(revisions);
        var which = revisions is [var only] ? $"revision {only.Number}" : $"{revisions.Count} revisions";
        Terminal.Say($"Deleted {which} of {revisions[0].Study}, with {DisplayText.Count(rows, "row")}.");
        return ExitStatus.Success;
    }
}
