using System.CommandLine;
using PlateSweep.Silo;
using PlateSweep.Storage.Revisions;
using PlateSweep.StudyClient.Output;
using PlateSweep.StudyClient.Running;
using Spectre.Console;

namespace PlateSweep.StudyClient.Commands;

internal sealed class ListCommand(Terminal terminal) : StoreCommand("list", "List the studies in the store.", terminal)
{
    protected override async Task<int> Execute(ParseResult call)
    {
        var (settings, destination) = (SettingsOf(call), DestinationOf(call));
        var studies = new List<(Revision, Standing)>();
        if (!settings.Store.IsVacant)
        {
            await using var site = new Site(settings, Terminal);

            // Silos that did not answer for one study are not waited for again.
            Standing? silence = null;
            foreach (var revision in site.Store.Revisions.Latest())
            {
                var standing = revision.Tally.IsComplete || silence is null ? await site.StandingOf(revision) : silence;
                silence = standing.State == RunState.Unknown ? standing : silence;
                studies.Add((site.Store.Revisions.Get(revision.Id), standing));
            }

            if (silence?.Remark is { } remark)
            {
                Terminal.Say(remark, Color.Yellow);
            }
        }

        if (studies.Count > 0 || !destination.IsScreen)
        {
            destination.Write(StudyReport.Of(studies));
        }

        if (studies.Count == 0)
        {
            Terminal.Say($"There are no studies in '{settings.Store}'. Start one with 'platesweep run FILE'.");
        }

        return ExitStatus.Success;
    }
}
