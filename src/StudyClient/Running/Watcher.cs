using PlateSweep.Silo;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using Spectre.Console;

namespace PlateSweep.StudyClient.Running;

/// <summary>Shows the progress of a revision that another process runs, through outages of silos and the database.</summary>
internal sealed class Watcher(Site site, Revision revision, Terminal terminal)
{
    private Tally Tally => site.Store.Revisions.TallyOf(revision.Id);

    /// <summary>Returns when the study has finished or stopped, or when asked to leave.</summary>
    public Task<Standing> Watch(Func<bool> shouldLeave) => ProgressDisplay.Show(terminal, Tally, async report =>
    {
        for (string? said = null; ;)
        {
            var standing = await Look(report);
            if (standing.State is RunState.Finished or RunState.Stopped || shouldLeave())
            {
                return standing;
            }

            if (standing.Remark is { } remark && remark != said)
            {
                terminal.Say(remark, Color.Yellow);
            }

            said = standing.Remark;
            await Task.Delay(standing.State == RunState.Unknown ? 5 * Site.Tick : TimeSpan.Zero);
        }
    });

    private async Task<Standing> Look(Action<Tally> report)
    {
        try
        {
            var standing = await site.StandingOf(revision, Site.Tick);
            report(Tally);
            return standing;
        }
        catch (Exception fault) when (Store.IsOutage(fault))
        {
            return new Standing(RunState.Unknown, $"The database {site.Address} does not answer. Waiting for it.");
        }
    }
}
