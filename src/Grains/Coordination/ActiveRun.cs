using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Monitoring;

namespace PlateSweep.Grains.Coordination;

/// <summary>What a study grain knows of its solvers from a start to the next end.</summary>
internal sealed class ActiveRun(IGrainTimer pollTimer, int mostSilos, RunReport report, TimeProvider clock)
{
    /// <summary>How long lost silos are expected back.</summary>
    private static readonly TimeSpan SilosExpectedFor = TimeSpan.FromMinutes(10);

    private readonly Dictionary<SiloAddress, long> _points = [];
    private long _lastAtMostSilos = clock.GetTimestamp();
    private IReadOnlyList<SiloCapacity> _silos = [];

    public IGrainTimer PollTimer => pollTimer;

    public RunReport Report => report;

    public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>The silo of each assignment that has asked for work.</summary>
    public Dictionary<Guid, SiloAddress> Assignments { get; } = [];

    /// <summary>How many solvers there are. It is zero before the first poll.</summary>
    public int Solvers { get; private set; }

    /// <summary>The most silos that have been at work at once, unless they have been away for too long.</summary>
    public int MostSilos { get; private set; } = mostSilos;

    public bool AwaitsSilos => _silos.Count < MostSilos;

    /// <summary>Whether the study is being handed over to a new revision.</summary>
    public bool IsHandingOver { get; set; }

    public int FaultsInARow { get; set; }

    /// <summary>What the study is waiting out, for the user.</summary>
    public string? Hindrance { get; set; }

    public void SetSilos(IReadOnlyList<SiloCapacity> silos)
    {
        _silos = silos;
        Solvers = silos.Sum(silo => silo.Workers);
        if (silos.Count >= MostSilos || clock.GetElapsedTime(_lastAtMostSilos) > SilosExpectedFor)
        {
            MostSilos = silos.Count;
            _lastAtMostSilos = clock.GetTimestamp();
        }
    }

    public void RecordPoints(Guid assignment, int points)
    {
        FaultsInARow = 0;
        Hindrance = null;
        report.NoteProgress();
        if (Assignments.TryGetValue(assignment, out var silo))
        {
            _points[silo] = _points.GetValueOrDefault(silo) + points;
        }
    }

    public StudyProgress Progress(IEnumerable<Guid> holders)
    {
        var busy = holders.ToLookup(Assignments.GetValueOrDefault);
        var work = _silos.Select(each => new SiloWork(
            Silo: each.Silo.Endpoint.ToString(),
            Workers: each.Workers,
            Busy: busy[each.Silo].Count(),
            Points: _points.GetValueOrDefault(each.Silo)));
        return new StudyProgress(work.ToArray(), Hindrance);
    }
}
