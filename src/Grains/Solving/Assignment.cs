using PlateSweep.Studies;

namespace PlateSweep.Grains.Solving;

/// <summary>A solver's work on one revision, from a poll until the study or the silo stops.</summary>
internal sealed class Assignment(long revision, TimeSpan used, TimeProvider clock) : IDisposable
{
    private static readonly TimeSpan ShortestRest = TimeSpan.FromMilliseconds(20);

    private readonly CancellationTokenSource _stop = new();
    private TimeSpan _rest;

    public Guid Id { get; } = Guid.NewGuid();

    public long Revision => revision;

    public CancellationToken Stopping => _stop.Token;

    /// <summary>
    /// One for the whole assignment: it keeps its meshes, and sub-mesh grains know projectors by the mesh's identity.
    /// </summary>
    public PointSolver? Solver { get; set; }

    /// <summary>Whether the revision is known to be of this silo's version.</summary>
    public bool IsOfThisVersion { get; set; }

    /// <summary>The solver's time that the study is charged with.</summary>
    public TimeSpan Used { get; set; } = used;

    /// <summary>The turn that it is having, or else its last.</summary>
    public Task Turn { get; set; } = Task.CompletedTask;

    /// <summary>Complete when it is worth asking for work.</summary>
    public Task Rested { get; private set; } = Task.CompletedTask;

    /// <summary>
    /// After a turn without work. The rest doubles each time, so that idle solvers do not flood the study grain.
    /// </summary>
    public void Rest(bool isAfterFault = false)
    {
        var doubled = TimeSpan.FromTicks(Math.Clamp(2 * _rest.Ticks, ShortestRest.Ticks, Outage.RetryPeriod.Ticks));
        _rest = isAfterFault ? Outage.RetryPeriod : doubled;
        Rested = Task.Delay(_rest, clock);
    }

    public void Refresh() => _rest = TimeSpan.Zero;

    /// <summary>Cancels the assignment. Its token stays usable, since a turn may still be winding down.</summary>
    public void Dispose() => _stop.Cancel();
}
