using System.CommandLine;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.StudyClient.Output;

namespace PlateSweep.StudyClient.Commands;

internal sealed class ResultsCommand : RevisionCommand
{
    private readonly SelectionOptions _selection;

    public ResultsCommand(Terminal terminal)
        : base("results", "Print the rows of a study.", terminal)
    {
        _selection = new SelectionOptions(this);
    }

    protected override Task<int> Execute(ParseResult call, Store store, IReadOnlyList<Revision> revisions)
    {
        var revision = revisions[^1];
        var selection = _selection.Read(call, revision.Columns);
        var view = new ResultsView(store, revision, selection);
        view.Show(OutputOf(call, store, revision), Terminal);
        view.WarnIfUnfinished(Terminal);
        return Task.FromResult(ExitStatus.Success);
    }
}
