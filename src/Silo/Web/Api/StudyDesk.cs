using PlateSweep.Grains.Interfaces;
using PlateSweep.Silo.Clustering;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.Silo.Web.Api;

/// <summary>Starts, stops and describes studies for the web site.</summary>
/// <remarks>A command may run a revision of a folder on a silo of its own. This one must then leave its grain alone.</remarks>
internal sealed class StudyDesk(Store store, StoreAddress address, IGrainFactory grains)
{
    private const int MostReasons = 20;

    /// <summary>Enough for a cluster to find that the study grain's silo has died.</summary>
    private static readonly TimeSpan OrderPatience = TimeSpan.FromSeconds(45);

    private readonly Dictionary<long, RateMeter> _meters = [];

    public Task Start(Revision revision) => revision.Tally.IsComplete || IsRunByCommand(revision)
        ? Task.CompletedTask
        : GrainOf(revision).Start().WaitAsync(OrderPatience);

    public async Task Cancel(Revision revision, CancellationToken cancellation)
    {
        if (address.Folder is { } folder)
        {
            await RevisionLock.StopHolder(folder, revision, cancellation);
        }

        await GrainOf(revision).Pause().WaitAsync(OrderPatience, cancellation);
    }

    public async Task<StudySummary> Summarize(Revision revision)
    {
        var standing = await StandingOf(revision);
        revision = revision.Tally.IsComplete ? revision : store.Revisions.Get(revision.Id);
        var (tally, state) = (revision.Tally, revision.Tally.IsComplete ? RunState.Finished : standing.State);
        var pace = Measure(revision, state);
        return new StudySummary(
            revision.Study, revision.Number, state, tally.Points, tally.Done, tally.Failed, tally.Copied, pace?.PointsPerSecond,
            pace?.Left.TotalSeconds, standing.Silos ?? [], standing.Remark, revision.Created, revision.Updated);
    }

    public async Task<StudyDetail> Describe(Revision revision, WorkQueues queues, CancellationToken cancellation)
    {
        var summary = await Summarize(revision);
        return new StudyDetail(summary)
        {
            Revisions = [.. store.Revisions.Of(revision.Study).Select(each => each.Number)],
            Columns = [.. revision.Columns.Select(
                each => new ColumnDetail(each.Name, each.Kind, each.Role, each.IsUnboundedWhenEmpty()))],
            Objective = revision.Objective,
            Failures = summary.Failed == 0
                ? []
                : await queues.Queries.Run(() => store.Rows.Failures(revision, MostReasons), cancellation),
        };
    }

    private async Task<Standing> StandingOf(Revision revision)
    {
        try
        {
            return revision.Tally.IsComplete ? new Standing(RunState.Finished)
                : IsRunByCommand(revision) ? new Standing(RunState.Running)
                : await Standing.Ask(GrainOf(revision), store);
        }
        catch (Exception fault) when (ClusterClient.IsOutage(fault))
        {
            return Standing.Silent;
        }
    }

    private (double PointsPerSecond, TimeSpan Left)? Measure(Revision revision, RunState state)
    {
        var now = TimeSpan.FromMilliseconds(Environment.TickCount64);
        lock (_meters)
        {
            if (state != RunState.Running)
            {
                _meters.Remove(revision.Id);
                return null;
            }

            _meters.TryAdd(revision.Id, new RateMeter(revision.Tally, now));
            return _meters[revision.Id].Measure(revision.Tally, now);
        }
    }

    private bool IsRunByCommand(Revision revision) => address.Folder is { } folder && RevisionLock.IsHeld(folder, revision);

    private IStudyGrain GrainOf(Revision revision) => grains.GetGrain<IStudyGrain>(revision.Id);
}
