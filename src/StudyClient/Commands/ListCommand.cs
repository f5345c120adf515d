using System.CommandLine;
using PlateSweep.Storage;
using PlateSweep.StudyClient.Output;

namespace PlateSweep.StudyClient.Commands;

internal sealed class ListCommand(Terminal terminal) : StoreCommand("list", "List the studies in the store.", terminal)
{
    protected override Task<int> Execute(ParseResult call)
    {
        var folder = FolderOf(call);
        var destination = DestinationOf(call);
        using var store = Store.ExistsIn(folder) ? Store.OpenFolder(folder) : null;
        var studies = store?.Revisions.Latest() ?? [];
        if (studies.Count > 0 || !destination.IsScreen)
        {
            destination.Write(Overview.Of(studies, folder));
        }

        if (studies.Count == 0)
        {
            Terminal.Say($"There are no studies in '{folder}'. Start one with 'platesweep run FILE'.");
        }

        return Task.FromResult(ExitStatus.Success);
    }
}
