using PlateSweep.Storage.Revisions;
using PlateSweep.StudyClient.Output;

namespace PlateSweep.StudyClient.Running;

/// <summary>Words a run's progress. The rate is that of the recent past, so it forgets a slow start or copied rows.</summary>
internal sealed class ProgressMeter(Tally start)
{
    private const int FewestSamples = 8;
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(5);

    private readonly List<(TimeSpan Time, long Done)> _samples = [(TimeSpan.Zero, start.Done)];

    public string Describe(Tally tally, TimeSpan now)
    {
        if (tally.Done > _samples[^1].Done)
        {
            _samples.Add((now, tally.Done));
        }

        while (_samples.Count > FewestSamples && now - _samples[0].Time > Memory)
        {
            _samples.RemoveAt(0);
        }

        var failed = tally.Failed > 0 ? $", {tally.Failed} failed" : "";
        var text = $"{tally.Done}/{tally.Points} ({100 * tally.Done / Math.Max(tally.Points, 1)} %){failed}";
        if (_samples is not [var first, .., var last])
        {
            return $"{text}, {Wording.Duration(now)} so far";
        }

        var rate = (last.Done - first.Done) / (last.Time - first.Time).TotalSeconds;
        var left = Math.Ceiling(Math.Max((tally.Points - tally.Done) / rate - (now - last.Time).TotalSeconds, 0));
        return $"{text}, {Wording.Rate(rate)}, {Wording.Duration(TimeSpan.FromSeconds(left))} left";
    }
}
