using PlateSweep.Studies;

namespace PlateSweep.Grains.Solving;

/// <summary>A solver's work on one revision, from the study grain's poll until the study or the silo stops.</summary>
internal sealed class Assignment(long revision, TimeSpan used, TimeProvider clock) : IDisposable
{
    private static readonly TimeSpan ShortestBackoff = TimeSpan.FromMilliseconds(20);

    private readonly CancellationTokenSource _stop = new();
    private TimeSpan _backoff;

    /// <summary>The grain interfaces pass this as <c>shift</c>.</summary>
    public Guid Id { get; } = Guid.NewGuid();

    public long Revision => revision;

    public CancellationToken Stopping => _stop.Token;

    /// <summary>One solver serves all batches, since it keeps its meshes and projectors are cached by mesh identity.</summary>
    public PointSolver? Solver { get; set; }

    /// <summary>Whether the revision is known to be of this silo's version.</summary>
    public bool IsOfThisVersion { get; set; }

    /// <summary>The solver's time that the study is charged with.</summary>
    public TimeSpan Used { get; set; } = used;

    /// <summary>The message of the last fault that was logged for it.</summary>
    public string? LoggedFault { get; set; }

    /// <summary>The turn that it is having, or else its last. A turn asks for one lease and works through it.</summary>
    public Task Turn { get; set; } = Task.CompletedTask;

    /// <summary>Completes when it is worth asking for work again.</summary>
    public Task Ready { get; private set; } = Task.CompletedTask;

    /// <summary>Pauses after a turn without work, twice as long each time, so that idle solvers do not flood the study.</summary>
    public void BackOff()
    {
        var ticks = Math.Clamp(2 * _backoff.Ticks, ShortestBackoff.Ticks, Outage.RetryPeriod.Ticks);
        PauseFor(TimeSpan.FromTicks(ticks));
    }

    public void BackOffAfterFault() => PauseFor(Outage.RetryPeriod);

    public void ResetBackoff() => _backoff = TimeSpan.Zero;

    /// <summary>Cancels the assignment. Its token stays usable, since a turn may still be winding down.</summary>
    public void Dispose() => _stop.Cancel();

    private void PauseFor(TimeSpan backoff)
    {
        _backoff = backoff;
        Ready = Task.Delay(backoff, clock);
    }
}
