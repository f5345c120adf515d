using PlateSweep.Silo;
using PlateSweep.Storage.Revisions;
using PlateSweep.StudyClient.Output;

namespace PlateSweep.StudyClient.Running;

/// <summary>Words a run's progress.</summary>
internal sealed class ProgressMeter(Tally start)
{
    private readonly RateMeter _meter = new(start, TimeSpan.Zero);

    public string Describe(Tally tally, TimeSpan now)
    {
        var failed = tally.Failed > 0 ? $", {tally.Failed} failed" : "";
        var text = $"{tally.Done}/{tally.Points} ({100 * tally.Done / Math.Max(tally.Points, 1)} %){failed}";
        return _meter.Measure(tally, now) is var (rate, left)
            ? $"{text}, {DisplayText.Rate(rate)}, {DisplayText.Duration(left)} left"
            : $"{text}, {DisplayText.Duration(now)} so far";
    }
}
