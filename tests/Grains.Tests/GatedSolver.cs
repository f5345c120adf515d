using PlateSweep.Studies;

namespace PlateSweep.Grains.Tests;

/// <summary>A stub solver that holds each point, without using a core, until the test lets it through.</summary>
internal sealed class GatedSolver
{
    private readonly Lock _gate = new();
    private TaskCompletionSource _opened = new();
    private long _openBelow;

    /// <summary>The options of a silo with one worker that uses this solver.</summary>
    public WorkerOptions Options => new() { Workers = 1, StubSolver = Solve };

    public void Open() => OpenBelow(long.MaxValue);

    /// <summary>Lets the points with lower numbers through.</summary>
    public void OpenBelow(long point)
    {
        lock (_gate)
        {
            _openBelow = point;
            _opened.SetResult();
            _opened = new TaskCompletionSource();
        }
    }

    public ResultRow Solve(Study study, long point, CancellationToken cancellation)
    {
        while (NextOpening(point) is { } opening)
        {
            opening.Wait(cancellation);
        }

        return study.Fail(point, "It was let through.");
    }

    /// <summary>Gives null if the point may pass.</summary>
    private Task? NextOpening(long point)
    {
        lock (_gate)
        {
            return point < _openBelow ? null : _opened.Task;
        }
    }
}
