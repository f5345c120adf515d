namespace PlateSweep.Grains.Coordination;

/// <summary>Tells a study that has stalled from one whose points merely take long.</summary>
/// <remarks>
/// A study advances when a lease is completed, and also once its solvers have computed for a while with no lease coming back.
/// Waiting for a core, for memory or for another study counts as computing, but only while some core of the cluster does.
/// </remarks>
internal sealed class StallWatch(long revision, TimeProvider clock)
{
    /// <summary>This is longer than the cluster takes to get over a dead silo or a lost message.</summary>
    public static readonly TimeSpan StalledAfter = TimeSpan.FromSeconds(20);

    private static readonly TimeSpan SteadyAfter = TimeSpan.FromSeconds(5);

    private long _lastAdvance = clock.GetTimestamp();
    private long _lastRetry = clock.GetTimestamp();
    private long? _computingSince;
    private long? _jobs;

    /// <summary>Why the study is stalled, or null if it is not.</summary>
    public string? Cause { get; private set; }

    /// <summary>How long ago the study last advanced.</summary>
    public TimeSpan Quiet => clock.GetElapsedTime(_lastAdvance);

    public void NoteAdvance()
    {
        _lastAdvance = clock.GetTimestamp();
        _lastRetry = _lastAdvance;
        Cause = null;
    }

    /// <summary>A lease came back undone, so what was computed for it is lost.</summary>
    public void NoteMishap() => _computingSince = null;

    /// <summary>Takes in what the solvers are doing.</summary>
    /// <param name="hasWaitingPoints">Whether the study has points to lease to a solver that another study occupies.</param>
    /// <returns>Whether the study has advanced by computing.</returns>
    public bool Observe(IReadOnlyList<WorkerReport> reports, bool hasWaitingPoints)
    {
        var isSolving = reports.Any(each => each.Step == WorkerStep.Solving && (each.Revision == revision || hasWaitingPoints));
        var isComputing = AnyCoreComputes(reports);
        _computingSince = isSolving && isComputing ? _computingSince ?? clock.GetTimestamp() : null;
        if (_computingSince is { } since && clock.GetElapsedTime(since) >= SteadyAfter)
        {
            NoteAdvance();
            return true;
        }

        Cause = Quiet >= StalledAfter ? CauseOf(reports) : null;
        return false;
    }

    /// <summary>Whether it is time to start the solvers afresh. It says so once in each <see cref="StalledAfter"/>.</summary>
    public bool TakeRetry()
    {
        if (Cause is null || _computingSince is not null || clock.GetElapsedTime(_lastRetry) < StalledAfter)
        {
            return false;
        }

        _lastRetry = clock.GetTimestamp();
        return true;
    }

    private static string CauseOf(IReadOnlyList<WorkerReport> reports)
    {
        if (reports.Count == 0)
        {
            return "None of its workers answers.";
        }

        if (reports.Any(each => each.Step == WorkerStep.Storing))
        {
            return "Its workers wait for the database, where another program may hold a lock.";
        }

        return reports.Any(each => each.Step == WorkerStep.Solving)
            ? "Its workers wait for memory or for each other."
            : "Its workers take no points.";
    }

    /// <summary>A split model computes in short jobs, between which a glance may find every core free.</summary>
    private bool AnyCoreComputes(IReadOnlyList<WorkerReport> reports)
    {
        var silos = reports.DistinctBy(each => each.Silo).ToList();
        var jobs = silos.Sum(silo => silo.Jobs);
        var hasEndedJobs = jobs > _jobs;
        _jobs = jobs;
        return hasEndedJobs || silos.Sum(silo => silo.BusyCores) > reports.Count(each => each.Step == WorkerStep.Storing);
    }
}
