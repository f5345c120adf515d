using PlateSweep.Grains.Interfaces;

namespace PlateSweep.Grains.Coordination;

/// <summary>Records who holds which positions of a study. Its size follows the number of solvers, not of points.</summary>
internal sealed class LeaseTable(long points, long start)
{
    private readonly Dictionary<Guid, Lease> _held = [];
    private readonly List<Lease> _returned = [];
    private long _next = start;

    /// <summary>The first position that is not known to have a row.</summary>
    public long Cursor => _held.Values.Concat(_returned).Select(lease => lease.Start).Append(_next).Min();

    public bool IsDone => _next == points && _held.Count + _returned.Count == 0;

    /// <summary>The position with which the next lease starts.</summary>
    public long Next => _returned.MinBy(lease => lease.Start)?.Start ?? _next;

    /// <summary>How many positions are yet to be handed out.</summary>
    public long Waiting => points - _next + _returned.Sum(lease => (long)lease.Count);

    public IReadOnlyDictionary<Guid, Lease> Held => _held;

    /// <summary>Hands out up to a number of positions, starting with those that came back.</summary>
    public Lease? Lease(Guid assignment, int size)
    {
        TakeBack(assignment);
        var lease = TakeReturned(size) ?? TakeFresh(size);
        if (lease is not null)
        {
            _held[assignment] = lease;
        }

        return lease;
    }

    /// <summary>Marks the first positions of an assignment's lease as done, if it has one, and takes back the rest.</summary>
    public void Complete(Guid assignment, int count)
    {
        if (_held.Remove(assignment, out var lease))
        {
            Return(lease, skipped: count);
        }
    }

    public void TakeBack(Guid assignment) => Complete(assignment, 0);

    private Lease? TakeReturned(int size)
    {
        if (_returned.MinBy(lease => lease.Start) is not { } returned)
        {
            return null;
        }

        _returned.Remove(returned);
        Return(returned, skipped: size);
        return returned with { Count = Math.Min(size, returned.Count) };
    }

    private Lease? TakeFresh(int size)
    {
        var fresh = new Lease(_next, (int)Math.Min(size, points - _next));
        _next += fresh.Count;
        return fresh.Count == 0 ? null : fresh;
    }

    private void Return(Lease lease, int skipped)
    {
        if (skipped < lease.Count)
        {
            _returned.Add(new Lease(lease.Start + skipped, lease.Count - skipped));
        }
    }
}
