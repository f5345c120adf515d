using PlateSweep.Storage.Revisions;

namespace PlateSweep.Silo;

/// <summary>Measures a run's rate over the last few seconds, so that a slow start or copied rows soon cease to count.</summary>
public sealed class RateMeter(Tally start, TimeSpan startTime)
{
    private const int FewestSamples = 8;
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(5);

    private readonly List<(TimeSpan Time, long Done)> _samples = [(startTime, start.Done)];

    /// <returns>Null until it has seen the count rise.</returns>
    public (double PointsPerSecond, TimeSpan Left)? Measure(Tally tally, TimeSpan now)
    {
        if (tally.Done > _samples[^1].Done && now > _samples[^1].Time)
        {
            _samples.Add((now, tally.Done));
        }

        while (_samples.Count > FewestSamples && now - _samples[0].Time > Window)
        {
            _samples.RemoveAt(0);
        }

        if (_samples is not [var first, .., var last])
        {
            return null;
        }

        var rate = (last.Done - first.Done) / (last.Time - first.Time).TotalSeconds;
        var left = Math.Max((tally.Points - tally.Done) / rate - (now - last.Time).TotalSeconds, 0);
        return (rate, TimeSpan.FromSeconds(Math.Ceiling(left)));
    }
}
