using System.Diagnostics;

namespace PlateSweep.Benchmarks.Chaos;

internal enum FaultKind
{
    KillOne,
    KillTwo,
    KillAll,
    Terminate,
    Freeze,
    DatabaseCrash,
    DatabaseFreeze,
    DatabaseReadOnly,
    KillInOutage,
    TerminateInOutage,
}

/// <summary>Causes faults in a cluster, with victims and durations drawn at random.</summary>
internal sealed class Faults(SupervisedCluster cluster, Random random)
{
    /// <summary>The longest that a silo has taken to exit on SIGTERM.</summary>
    public TimeSpan LongestStop { get; private set; }

    /// <summary>Returns at the fault's end: the database is back, and the processes of new silos have been started.</summary>
    public async Task Cause(FaultKind kind)
    {
        var victims = cluster.Silos;

        // Its own generator keeps the later draws from depending on how many silos are alive.
        new Random(random.Next()).Shuffle(victims);

        // Some freezes are too short for the others to notice, and some so long that they declare the silo dead.
        var duration = TimeSpan.FromSeconds(1 + random.NextDouble() * (kind == FaultKind.Freeze ? 19 : 9));
        using (var spell = SpellOf(kind, victims[0]))
        {
            Array.ForEach(victims[..Math.Min(KillsOf(kind), victims.Length)], victim => victim.Kill());
            if (kind is FaultKind.Terminate or FaultKind.TerminateInOutage)
            {
                await Terminate(victims[0]);
            }

            await Task.Delay(spell is null ? TimeSpan.Zero : duration);
        }

        cluster.StartMissing();
    }

    private static int KillsOf(FaultKind kind) => kind switch
    {
        FaultKind.KillOne or FaultKind.KillInOutage => 1,
        FaultKind.KillTwo => 2,
        FaultKind.KillAll => int.MaxValue,
        _ => 0,
    };

    private Spell? SpellOf(FaultKind kind, SiloProcess victim) => kind switch
    {
        FaultKind.Freeze => Spell.Frozen(victim),
        FaultKind.DatabaseCrash or FaultKind.KillInOutage or FaultKind.TerminateInOutage => Spell.Crashed(cluster.Server),
        FaultKind.DatabaseFreeze => Spell.Frozen(cluster.Server),
        FaultKind.DatabaseReadOnly => Spell.ReadOnly(cluster.Server),
        _ => null,
    };

    private async Task Terminate(SiloProcess victim)
    {
        var clock = Stopwatch.StartNew();
        await victim.Terminate();
        LongestStop = clock.Elapsed > LongestStop ? clock.Elapsed : LongestStop;
    }
}
