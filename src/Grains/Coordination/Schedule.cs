using PlateSweep.Grains.Interfaces;

namespace PlateSweep.Grains.Coordination;

/// <summary>Decides what each solver of a study gets next.</summary>
internal sealed class Schedule(LeaseTable leases, LostLeases lost)
{
    private static readonly string GivenUp =
        $"A silo died {LostLeases.GivenUpAfter} times while solving this point, so it was given up. "
        + "If the silos ran out of memory, give them more or use a coarser mesh. "
        + "The next revision of the study tries the point again.";

    private readonly LeaseSizer _sizer = new();

    /// <summary>The assignment whose point must be solved while no other runs, if there is one.</summary>
    private Guid? _runningAlone;

    public LeaseTable Leases => leases;

    public LostLeases Lost => lost;

    public Offer Offer(Guid assignment, int solvers)
    {
        leases.TakeBack(assignment);
        if (_runningAlone is { } holder && !leases.Held.ContainsKey(holder))
        {
            _runningAlone = null;
        }

        var timesLost = lost.TimesLost(leases.Next);
        var mustRunAlone = timesLost >= LostLeases.RunAloneAfter;
        if (_runningAlone is not null || (mustRunAlone && leases.Held.Count > 0))
        {
            return new Offer(Lease: null, IsRunning: true);
        }

        _runningAlone = mustRunAlone ? assignment : null;
        var pointsLeft = leases.Waiting + leases.Held.Count;
        var coresPerPoint = (int)Math.Max(solvers / Math.Max(pointsLeft, 1), 1);
        var size = lost.LimitSize(leases.Next, _sizer.Size(leases.Waiting, solvers));
        return new Offer(leases.Lease(assignment, size), IsRunning: true)
        {
            // A point that may kill silos is kept to as few of them as can hold it.
            Cores = timesLost >= LostLeases.LeasedSinglyAfter ? 1 : coresPerPoint,
            Verdict = timesLost >= LostLeases.GivenUpAfter ? GivenUp : null,
        };
    }

    public void Complete(Guid assignment, int points, TimeSpan elapsed)
    {
        leases.Complete(assignment, points);
        _sizer.Record(points, elapsed);
    }

    /// <summary>Takes back an assignment's lease, and counts the loss against its points.</summary>
    public void Lose(Guid assignment)
    {
        if (leases.Held.TryGetValue(assignment, out var lease))
        {
            lost.Add(lease);
            leases.TakeBack(assignment);
        }
    }
}
