using System.CommandLine;
using PlateSweep.Silo;
using PlateSweep.Silo.Runs;
using PlateSweep.Storage;
using PlateSweep.StudyClient.Output;
using Spectre.Console;

namespace PlateSweep.StudyClient.Commands;

internal sealed class ListCommand(Terminal terminal, TimeProvider clock)
    : StoreCommand("list", "List the studies in the store.", terminal)
{
    protected override async Task<int> Execute(ParseResult call)
    {
        var output = OutputOf(call);
        var address = SettingsOf(call).Store;
        var studies = address.IsVacant ? [] : await ReadStudies(call, address);
        if (studies.Count > 0 || !output.IsScreen)
        {
            output.Write(StudyReport.Table(studies));
        }

        if (studies.Count == 0)
        {
            Terminal.Say($"There are no studies in '{address}'. Start one with 'platesweep run FILE'.");
        }

        return ExitStatus.Success;
    }

    private async Task<List<RunSnapshot>> ReadStudies(ParseResult call, StoreAddress address)
    {
        using var store = address.Open();
        await using var service = ServiceOf(call, store, clock);
        var studies = new List<RunSnapshot>();

        // Silos that did not answer for one study are not waited for again.
        RunStatus? unanswered = null;
        foreach (var revision in store.Revisions.Latest())
        {
            var snapshot = unanswered is null
                ? await service.Snapshot(revision)
                : new RunSnapshot(store.Revisions.Get(revision.Id), unanswered);
            studies.Add(snapshot);
            if (snapshot.Status.State == RunState.Unknown)
            {
                unanswered = snapshot.Status;
            }
        }

        if (unanswered?.Remark is { } remark)
        {
            Terminal.Say(remark, Color.Yellow);
        }

        return studies;
    }
}
