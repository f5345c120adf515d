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

    /// <param name="changesStudy">Such a command acts on every revision by default, where the others show the latest.</param>
    protected RevisionCommand(
        string name, string description, Terminal terminal, bool changesStudy = false, bool printsRows = true)
        : base(name, description, terminal, printsRows && !changesStudy)
    {
        _revision = OptionKinds.Count("--revision", $"Only this revision. [default: {(changesStudy ? "all" : "the latest")}]");
        Add(_name);
        Add(_revision);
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
        var name = call.GetRequiredValue(_name);
        var address = SettingsOf(call).Store;
        if (address.IsVacant)
        {
            throw new RefusalException($"There is no store in '{address}'. Run a study first, or name the store with --data.");
        }

        using var store = address.Open();
        var revisions = store.Revisions.Of(name);
        if (revisions is not [.., var latest])
        {
            var names = string.Join(", ", store.Revisions.Latest().Select(revision => revision.Study).DefaultIfEmpty("none"));
            throw new RefusalException($"There is no study '{name}' in '{address}'. Its studies are: {names}.");
        }

        var number = call.GetValue(_revision);
        var chosen = revisions.Where(revision => number is null || revision.Number == number).ToList();
        if (chosen.Count == 0)
        {
            throw new RefusalException($"--revision: '{name}' has no revision {number}. Its latest is {latest.Number}.");
        }

        return await Execute(call, store, chosen);
    }
}
