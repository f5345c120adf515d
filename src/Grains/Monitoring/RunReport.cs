using System.Diagnostics;
using Microsoft.Extensions.Logging;
using PlateSweep.Grains.Interfaces;

namespace PlateSweep.Grains.Monitoring;

/// <summary>What a study grain tells operators from a start to the next end: its span, its queue and its log.</summary>
internal sealed partial class RunReport
{
    private readonly long _revision;
    private readonly SiloMetrics _metrics;
    private readonly TimeProvider _clock;
    private readonly ILogger _log;
    private readonly Activity? _span = Tracing.StartStudy();
    private readonly long _start;
    private long _leases;
    private long _lastRow;
    private string? _lastReason;

    public RunReport(long revision, long waiting, SiloMetrics metrics, TimeProvider clock, ILogger log)
    {
        _revision = revision;
        _metrics = metrics;
        _clock = clock;
        _log = log;
        _start = clock.GetTimestamp();
        _lastRow = _start;
        Waiting = waiting;
        _span?.SetTag("platesweep.revision", revision).SetTag("platesweep.points", waiting);
        metrics.AddRun(this);
        LogStart(revision, waiting);
    }

    /// <summary>The points that are yet to be leased.</summary>
    public long Waiting { get; set; }

    public bool IsStalled { get; private set; }

    public TimeSpan SinceLastRow => _clock.GetElapsedTime(_lastRow);

    /// <summary>Has leases 1, 2, 4, 8... traced, so that a trace grows with the logarithm of its study.</summary>
    public Offer Sample(Offer offer)
    {
        if (offer.Lease is null)
        {
            return offer;
        }

        _leases++;
        return long.IsPow2(_leases) ? offer with { Trace = _span.AsParent() } : offer;
    }

    /// <summary>An outage brings leases back twice a second, so a reason is logged once until there is progress.</summary>
    public void NoteMishap(Mishap mishap, string reason)
    {
        _metrics.CountMishap(mishap);
        if (reason != _lastReason)
        {
            _lastReason = reason;
            LogMishap(_revision, mishap, reason);
        }
    }

    public void NoteRows()
    {
        _lastReason = null;
        _lastRow = _clock.GetTimestamp();
    }

    /// <param name="cause">Null if the study is not stalled.</param>
    public void NoteStall(string? cause)
    {
        if (cause is not null && !IsStalled)
        {
            LogStall(_revision, cause);
        }
        else if (cause is null && IsStalled)
        {
            LogRecovery(_revision);
        }

        IsStalled = cause is not null;
    }

    public void End(string state, string? fault = null)
    {
        _metrics.RemoveRun(this);
        _span?.SetTag("platesweep.state", state).SetTag("platesweep.leases", _leases);
        if (fault is null)
        {
            LogEnd(_revision, state, _clock.GetElapsedTime(_start).TotalSeconds);
        }
        else
        {
            _span?.SetStatus(ActivityStatusCode.Error, fault);
            LogFault(_revision, fault);
        }

        _span?.Dispose();
    }

    [LoggerMessage(1, LogLevel.Information, "Revision {Revision} started with {Points} points to go.")]
    private partial void LogStart(long revision, long points);

    [LoggerMessage(2, LogLevel.Information, "Revision {Revision} {State} after {Seconds:0.0} s.")]
    private partial void LogEnd(long revision, string state, double seconds);

    [LoggerMessage(3, LogLevel.Warning, "Revision {Revision} took a lease back ({Cause}): {Reason}")]
    private partial void LogMishap(long revision, Mishap cause, string reason);

    [LoggerMessage(4, LogLevel.Error, "Revision {Revision} gave up: {Reason}")]
    private partial void LogFault(long revision, string reason);

    [LoggerMessage(5, LogLevel.Warning, "Revision {Revision} has stalled, and is being retried: {Reason}")]
    private partial void LogStall(long revision, string reason);

    [LoggerMessage(6, LogLevel.Warning, "Revision {Revision} makes progress again.")]
    private partial void LogRecovery(long revision);
}
