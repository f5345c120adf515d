using PlateSweep.Grains.Interfaces;

namespace PlateSweep.Grains.Coordination;

/// <summary>
/// What a study grain stores. After a crash, all from the cursor on is handed out again, and the solvers skip the points that
/// have rows.
/// </summary>
internal sealed record StudyState
{
    public bool IsRunning { get; init; }

    /// <summary>Every position before this one has a row.</summary>
    public long Cursor { get; init; }

    /// <summary>Why the study gave up, if it did.</summary>
    public string? Fault { get; init; }

    /// <summary>The most silos that have been at work at once since the study was started.</summary>
    public int MostSilos { get; init; }

    /// <summary>The leases that were lost with a silo, and those that are lost if this is the last state written.</summary>
    public IReadOnlyList<Lease>? Lost { get; init; }

    public bool IsSameAs(StudyState other) =>
        this with { Lost = null } == other with { Lost = null } && (Lost ?? []).SequenceEqual(other.Lost ?? []);
}
