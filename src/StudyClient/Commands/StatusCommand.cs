using System.CommandLine;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.StudyClient.Output;

namespace PlateSweep.StudyClient.Commands;

internal sealed class StatusCommand(Terminal terminal)
    : RevisionCommand("status", "Show how far a study has come, and why points failed.", terminal)
{
    protected override void Show(ParseResult call, Store store, Revision revision)
    {
        DestinationOf(call).Write(Overview.Of([revision], FolderOf(call)));
        Overview.SayFailures(store, revision, Terminal);
    }
}
