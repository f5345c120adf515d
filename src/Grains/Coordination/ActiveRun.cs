using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Monitoring;

namespace PlateSweep.Grains.Coordination;

/// <summary>What a study grain knows of its solvers from a start to the next end.</summary>
internal sealed class ActiveRun(
    long revision, IGrainTimer pollTimer, int mostSilos, RunReport report, DatabaseWatch database, TimeProvider clock)
{
    /// <summary>How long lost silos are expected back.</summary>
    private static readonly TimeSpan SilosExpectedFor = TimeSpan.FromMinutes(10);

    private readonly Dictionary<SiloAddress, long> _points = [];
    private readonly StallWatch _stall = new(revision, clock);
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

    /// <summary>How many rows the store had when the points were last gone over again, if they were.</summary>
    public long? RowsAtLastRound { get; set; }

    /// <summary>What the study is waiting out, for the user.</summary>
    public string? Hindrance { get; set; }

    /// <summary>How long ago the study last advanced.</summary>
    public TimeSpan Quiet => _stall.Quiet;

    /// <summary>Null unless the study is stalled. It is the most telling reason that is known.</summary>
    private string? StallReason => _stall.Cause is { } cause ? database.Trouble ?? Hindrance ?? cause : null;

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
        if (points == 0)
        {
            return;
        }

        FaultsInARow = 0;
        Hindrance = null;
        _stall.NoteAdvance();
        report.NoteRows();
        report.NoteStall(cause: null);
        if (Assignments.TryGetValue(assignment, out var silo))
        {
            _points[silo] = _points.GetValueOrDefault(silo) + points;
        }
    }

    public void RecordMishap(Mishap mishap, string reason)
    {
        Hindrance = reason;
        FaultsInARow = mishap == Mishap.Fault ? FaultsInARow + 1 : 0;
        _stall.NoteMishap();
        report.NoteMishap(mishap, reason);
    }

    /// <summary>Takes in what the solvers are doing.</summary>
    /// <returns>Whether the study is stalled, and its solvers are to start afresh.</returns>
    public bool Observe(IReadOnlyList<WorkerReport> reports, bool hasWaitingPoints)
    {
        if (_stall.Observe(reports, hasWaitingPoints))
        {
            Hindrance = null;
        }

        report.NoteStall(StallReason);
        return _stall.TakeRetry();
    }

    public StudyProgress Progress(IEnumerable<Guid> holders)
    {
        var busy = holders.ToLookup(Assignments.GetValueOrDefault);
        var work = _silos.Select(each => new SiloWork(
            Silo: each.Silo.Endpoint.ToString(),
            Workers: each.Workers,
            Busy: busy[each.Silo].Count(),
            Points: _points.GetValueOrDefault(each.Silo)));
        var hindrance = StallReason is { } reason
            ? $"It has made no progress for over {StallWatch.StalledAfter.TotalSeconds} s, and is being retried. {reason}"
            : database.Trouble ?? Hindrance;
        return new StudyProgress(work.ToArray(), hindrance);
    }
}
