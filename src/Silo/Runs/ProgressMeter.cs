using PlateSweep.Storage.Revisions;

namespace PlateSweep.Silo.Runs;

/// <summary>The recent rate of a run, and the time that its remaining points will take at that rate.</summary>
internal sealed record Throughput(double PointsPerSecond, TimeSpan TimeLeft);

/// <param name="Elapsed">The time since its meter was made.</param>
/// <param name="Throughput">Null until the meter has seen the count of rows rise.</param>
internal sealed record RunProgress(Tally Tally, TimeSpan Elapsed, Throughput? Throughput = null);

/// <summary>Times the counts of one run.</summary>
internal sealed class ProgressMeter(Tally start, TimeProvider clock)
{
    private readonly long _startedAt = clock.GetTimestamp();
    private readonly RateMeter _rates = new(start, TimeSpan.Zero);

    public RunProgress Measure(Tally tally)
    {
        var elapsed = clock.GetElapsedTime(_startedAt);
        var throughput = _rates.Measure(tally, elapsed) is var (rate, timeLeft) ? new Throughput(rate, timeLeft) : null;
        return new RunProgress(tally, elapsed, throughput);
    }
}
