using PlateSweep.Silo;
using PlateSweep.Silo.Configuration;
using PlateSweep.Storage.Revisions;
using Spectre.Console;

namespace PlateSweep.StudyClient.Running;

/// <summary>A run whose process also serves its folder, with the web pages, until Ctrl-C.</summary>
internal sealed class ServedRun(Settings settings, Site site, Terminal terminal)
{
    /// <param name="run">Finds the folder served, and so leaves the study to that silo and watches.</param>
    /// <param name="report">Prints the outcome, and gives the exit status.</param>
    public async Task<int> Run(Revision revision, Func<Interruption, Task<RunOutcome>> run, Func<RunOutcome, int> report)
    {
        var status = 0;
        using var interruption = new Interruption();
        await Server.RunDuring(settings, line => terminal.Say(line), async urls =>
        {
            var address = string.Join(" and ", urls);
            terminal.Say($"Watch it at {address}", Color.Teal);
            var outcome = await run(interruption);
            if (outcome.Standing.State is RunState.Running or RunState.Unknown)
            {
                // The silo ends with this process, so the study cannot be left to it.
                await site.Cancel(revision);
                outcome = outcome with { Tally = site.Store.Revisions.TallyOf(revision.Id), Standing = new Standing(RunState.Stopped) };
            }

            status = report(outcome);
            if (!interruption.IsRequested)
            {
                terminal.Say($"The pages stay at {address} until Ctrl-C.", Color.Teal);
            }

            while (!interruption.IsRequested)
            {
                await Task.Delay(Site.Tick);
            }
        });
        return status;
    }
}
