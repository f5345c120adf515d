using PlateSweep.Grains.Interfaces;

namespace PlateSweep.Grains.Coordination;

/// <summary>Decides what each solver of a study gets next.</summary>
internal sealed class Schedule(Ledger ledger, Losses losses)
{
    private static readonly string Verdict =
        $"A silo died {Losses.Fatal} times while solving this point, so it was given up. If the silos ran out of memory, give "
        + "them more or use a coarser mesh. The next revision of the study tries the point again.";

    private readonly Pace _pace = new();
    private Guid? _alone;

    public Ledger Ledger => ledger;

    public Losses Losses => losses;

    public Offer Offer(Guid shift, int solvers)
    {
        ledger.TakeBack(shift);
        var (start, lost) = (ledger.Next, losses.At(ledger.Next));
        _alone = _alone is { } holder && ledger.Held.ContainsKey(holder) ? holder : null;
        if (_alone is not null || (lost >= Losses.Alone && ledger.Held.Count > 0))
        {
            return new Offer(null, IsRunning: true);
        }

        var left = ledger.Waiting + ledger.Held.Count;
        _alone = lost >= Losses.Alone ? shift : null;
        return new Offer(ledger.Lease(shift, losses.Limit(start, _pace.Size(ledger.Waiting, solvers))), IsRunning: true)
        {
            // A point under suspicion is kept to as few silos as can hold it.
            Cores = lost >= Losses.Singly ? 1 : (int)Math.Max(solvers / Math.Max(left, 1), 1),
            Verdict = lost >= Losses.Fatal ? Verdict : null,
        };
    }

    public void Complete(Guid shift, int points, TimeSpan elapsed)
    {
        ledger.Complete(shift, points);
        _pace.Record(points, elapsed);
    }

    /// <summary>Takes back a shift's lease, and holds its loss against its points.</summary>
    public void Lose(Guid shift)
    {
        if (ledger.Held.TryGetValue(shift, out var lease))
        {
            losses.Add(lease);
            ledger.TakeBack(shift);
        }
    }
}
