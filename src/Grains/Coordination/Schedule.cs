using PlateSweep.Grains.Interfaces;

namespace PlateSweep.Grains.Coordination;

/// <summary>Decides what each solver of a study gets next.</summary>
internal sealed class Schedule(LeaseTable leases, LostLeases losses)
{
    private static readonly string Verdict =
        $"A silo died {LostLeases.GivenUpAfter} times while solving this point, so it was given up. If the silos ran out of memory, give "
        + "them more or use a coarser mesh. The next revision of the study tries the point again.";

    private readonly LeaseSizer _sizer = new();
    private Guid? _alone;

    public LeaseTable Leases => leases;

    public LostLeases Lost => losses;

    public Offer Offer(Guid assignment, int solvers)
    {
        leases.TakeBack(assignment);
        var (start, lost) = (leases.Next, losses.At(leases.Next));
        _alone = _alone is { } holder && leases.Held.ContainsKey(holder) ? holder : null;
        if (_alone is not null || (lost >= LostLeases.RunAloneAfter && leases.Held.Count > 0))
        {
            return new Offer(null, IsRunning: true);
        }

        var left = leases.Waiting + leases.Held.Count;
        _alone = lost >= LostLeases.RunAloneAfter ? assignment : null;
        return new Offer(leases.Lease(assignment, losses.Limit(start, _sizer.Size(leases.Waiting, solvers))), IsRunning: true)
        {
            // A point under suspicion is kept to as few silos as can hold it.
            Cores = lost >= LostLeases.LeasedSinglyAfter ? 1 : (int)Math.Max(solvers / Math.Max(left, 1), 1),
            Verdict = lost >= LostLeases.GivenUpAfter ? Verdict : null,
        };
    }

    public void Complete(Guid assignment, int points, TimeSpan elapsed)
    {
        leases.Complete(assignment, points);
        _sizer.Record(points, elapsed);
    }

    /// <summary>Takes back an assignment's lease, and holds its loss against its points.</summary>
    public void Lose(Guid assignment)
    {
        if (leases.Held.TryGetValue(assignment, out var lease))
        {
            losses.Add(lease);
            leases.TakeBack(assignment);
        }
    }
}
