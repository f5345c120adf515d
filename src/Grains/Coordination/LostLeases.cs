using PlateSweep.Grains.Interfaces;

namespace PlateSweep.Grains.Coordination;

/// <summary>
/// The leases that were lost with a silo. A point that is in many may be what kills them, so it is leased by itself, then
/// with nothing else running, and at last given up.
/// </summary>
internal sealed class LostLeases(IEnumerable<Lease> earlier)
{
    public const int LeasedSinglyAfter = 2;
    public const int RunAloneAfter = 3;
    public const int GivenUpAfter = 5;

    private readonly List<Lease> _leases = [.. earlier];

    public IReadOnlyList<Lease> Leases => _leases;

    public void Add(Lease lease) => _leases.Add(lease);

    /// <summary>Drops what is of no more use once all positions before the cursor have rows.</summary>
    public void Prune(long cursor) => _leases.RemoveAll(lease => lease.Start + lease.Count <= cursor);

    public int TimesLost(long position) =>
        _leases.Count(lease => position >= lease.Start && position < lease.Start + lease.Count);

    /// <summary>Cuts a lease short, so that none of its points has been lost more often than the first.</summary>
    public int LimitSize(long start, int size)
    {
        if (TimesLost(start) >= LeasedSinglyAfter)
        {
            return 1;
        }

        var distancesAhead = _leases.Select(lease => lease.Start - start).Where(distance => distance > 0);
        return (int)distancesAhead.Append(size).Min();
    }
}
