using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Monitoring;

namespace PlateSweep.Grains.Coordination;

/// <summary>What a study grain knows of its solvers from a start to the next end.</summary>
internal sealed class ActiveRun(IGrainTimer pollTimer, int mostSilos, RunReport report, TimeProvider clock)
{
    /// <summary>How long lost silos are expected back.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMinutes(10);

    private readonly Dictionary<SiloAddress, long> _points = [];
    private long _lastAtMostSilos = clock.GetTimestamp();
    private IReadOnlyList<SiloCapacity> _silos = [];

    public IGrainTimer PollTimer => pollTimer;

    public RunReport Report => report;

    public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Where each assignment that has asked for work is.</summary>
    public Dictionary<Guid, SiloAddress> Assignments { get; } = [];

    /// <summary>None before the first poll.</summary>
    public int Solvers { get; private set; }

    public int MostSilos { get; private set; } = mostSilos;

    public bool AwaitsSilos => _silos.Count < MostSilos;

    /// <summary>Whether the study is being handed over to a new revision.</summary>
    public bool IsHandingOver { get; set; }

    public int FaultsInARow { get; set; }

    public string? Hindrance { get; set; }

    public void SetSilos(IReadOnlyList<SiloCapacity> silos)
    {
        (_silos, Solvers) = (silos, silos.Sum(silo => silo.Workers));
        if (silos.Count >= MostSilos || clock.GetElapsedTime(_lastAtMostSilos) > Grace)
        {
            MostSilos = silos.Count;
            _lastAtMostSilos = clock.GetTimestamp();
        }
    }

    public void RecordPoints(Guid assignment, int points)
    {
        (FaultsInARow, Hindrance) = (0, null);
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
            each.Silo.Endpoint.ToString(), each.Workers, busy[each.Silo].Count(), _points.GetValueOrDefault(each.Silo)));
        return new StudyProgress(work.ToArray(), Hindrance);
    }
}
