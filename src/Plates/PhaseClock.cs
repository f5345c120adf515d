using System.Diagnostics;

namespace PlateSweep.Plates;

/// <summary>The parts of the work on a design point.</summary>
public enum Phase
{
    /// <summary>Meshing, numbering and ordering.</summary>
    Mesh,
    Projectors,

    /// <summary>Section tables, element matrices and loads.</summary>
    Matrices,

    /// <summary>Condensation, the sparse factor and static solves.</summary>
    Factor,
    Eigen,
    Store,
}

/// <summary>
/// The time that all threads of this process have spent in each phase. A phase within another is not counted twice.
/// </summary>
public static class PhaseClock
{
    private static readonly long[] Ticks = new long[Enum.GetValues<Phase>().Length];

    [ThreadStatic]
    private static (Phase? Phase, long Since) _running;

    public static TimeSpan Total(Phase phase) => Stopwatch.GetElapsedTime(0, Interlocked.Read(ref Ticks[(int)phase]));

    /// <summary>Counts this thread's time toward a phase until the scope ends.</summary>
    public static Scope Enter(Phase phase) => new(Switch(phase));

    private static Phase? Switch(Phase? next)
    {
        var running = _running;
        long now = Stopwatch.GetTimestamp();
        if (running.Phase is { } phase)
        {
            Interlocked.Add(ref Ticks[(int)phase], now - running.Since);
        }

        _running = (next, now);
        return running.Phase;
    }

    public readonly ref struct Scope
    {
        private readonly Phase? _outer;

        internal Scope(Phase? outer) => _outer = outer;

        public void Dispose() => Switch(_outer);
    }
}
