using System.Diagnostics;

namespace PlateSweep.Benchmarks.Speed;

internal static class Timing
{
    /// <summary>The shortest of the runs that fit in a third of a second, and of three at least.</summary>
    /// <param name="prepare">Not timed.</param>
    public static double Best(Action work, Action? prepare = null)
    {
        var best = double.PositiveInfinity;
        var all = Stopwatch.StartNew();
        for (var run = 0; run < 3 || all.Elapsed.TotalSeconds < 0.33; run++)
        {
            prepare?.Invoke();
            var start = Stopwatch.GetTimestamp();
            work();
            best = Math.Min(best, (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency);
        }

        return best;
    }
}
