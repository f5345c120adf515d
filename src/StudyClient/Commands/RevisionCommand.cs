using System.CommandLine;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.StudyClient.Commands;

/// <summary>A command that shows one revision of a stored study. It needs no silo, and works while the study runs.</summary>
internal abstract class RevisionCommand : StoreCommand
{
    private readonly Argument<string> _name = new("NAME") { Description = "The study, as 'platesweep list' shows it." };
    private readonly Option<int?> _revision = CountOption("--revision", "Show this revision. [default: the latest]");

    protected RevisionCommand(string name, string description, Terminal terminal)
        : base(name, description, terminal)
    {
        Add(_name);
        Add(_revision);
    }

    protected abstract void Show(ParseResult call, Store store, Revision revision);

    protected sealed override Task<int> Execute(ParseResult call)
    {
        var (folder, name) = (FolderOf(call), call.GetRequiredValue(_name));
        if (!Store.ExistsIn(folder))
        {
            throw new RefusalException($"There is no store in '{folder}'. Run a study first, or name the store with --data.");
        }

        using var store = Store.OpenFolder(folder);
        var revisions = store.Revisions.Of(name);
        if (revisions is not [.., var latest])
        {
            var names = store.Revisions.Latest().Select(revision => revision.Study).DefaultIfEmpty("none");
            throw new RefusalException($"There is no study '{name}' in '{folder}'. Its studies are: {string.Join(", ", names)}.");
        }

        var number = call.GetValue(_revision) ?? latest.Number;
        var chosen = revisions.FirstOrDefault(revision => revision.Number == number)
            ?? throw new RefusalException($"--revision: '{name}' has no revision {number}. Its latest is {latest.Number}.");
        Show(call, store, chosen);
        return Task.FromResult(ExitStatus.Success);
    }
}
