namespace PlateSweep.Grains.Coordination;

/// <summary>Sizes leases by the time that points have been taking.</summary>
internal sealed class LeaseSizer
{
    /// <summary>This is long enough to hide a lease's calls and commit, and short enough that a kill loses little.</summary>
    public static readonly TimeSpan Target = TimeSpan.FromSeconds(0.4);

    private const int MaxSize = 4096;
    private const int MaxGrowth = 4;

    private int _size = 1;

    public void Record(int points, TimeSpan elapsed)
    {
        if (points > 0)
        {
            var fitting = points * Target.TotalSeconds / Math.Max(elapsed.TotalSeconds, 1e-9);
            _size = (int)Math.Clamp(fitting, 1, Math.Min(MaxSize, _size * MaxGrowth));
        }
    }

    /// <summary>The size of the next lease: at most half a solver's share of what is left, so that all finish together.</summary>
    public int Size(long waiting, int solvers) => (int)Math.Clamp(waiting / (2 * Math.Max(solvers, 1)), 1, _size);
}
