using System.CommandLine;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.StudyClient.Output;

namespace PlateSweep.StudyClient.Commands;

/// <summary>A command on the revisions of a stored study.</summary>
internal abstract class RevisionCommand : StoreCommand
{
    private readonly Argument<string> _name = new("NAME") { Description = "The study, as 'platesweep list' shows it." };
    private readonly Option<int?> _revision;

    /// <param name="changes">Whether it acts on every revision by default, where the others print the latest.</param>
    protected RevisionCommand(string name, string description, Terminal terminal, bool changes = false, bool printsRows = true)
        : base(name, description, terminal, printsRows && !changes)
    {
        Add(_name);
        Add(_revision = OptionKinds.Count("--revision", $"Only this revision. [default: {(changes ? "all" : "the latest")}]"));
    }

    /// <param name="revisions">The one that was named, or else all, oldest first.</param>
    protected abstract Task<int> Execute(ParseResult call, Store store, IReadOnlyList<Revision> revisions);

    protected RowOutput OutputOf(ParseResult call, Store store, Revision revision)
    {
        var output = OutputOf(call);
        OutputFile.RequireNotStudyInput(output.File, () => store.Revisions.SourceOf(revision.Id));
        return output;
    }

    protected sealed override async Task<int> Execute(ParseResult call)
    {
        var (settings, name) = (SettingsOf(call), call.GetRequiredValue(_name));
        var place = settings.Store;
        if (place.IsVacant)
        {
            throw new RefusalException($"There is no store in '{place}'. Run a study first, or name the store with --data.");
        }

        using var store = settings.Store.Open();
        var revisions = store.Revisions.Of(name);
        if (revisions is not [.., var latest])
        {
            var names = store.Revisions.Latest().Select(revision => revision.Study).DefaultIfEmpty("none");
            throw new RefusalException($"There is no study '{name}' in '{place}'. Its studies are: {string.Join(", ", names)}.");
        }

        var number = call.GetValue(_revision);
        return revisions.Where(revision => number is null || revision.Number == number).ToList() is [_, ..] chosen
            ? await Execute(call, store, chosen)
            : throw new RefusalException($"--revision: '{name}' has no revision {number}. Its latest is {latest.Number}.");
    }
}
