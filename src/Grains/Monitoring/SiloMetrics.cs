using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Resources;
using PlateSweep.Plates;

namespace PlateSweep.Grains.Monitoring;

/// <summary>What a silo counts. Every label is an enum, so that no study can add a series.</summary>
/// <remarks>The meter reads totals, so each series exists from zero and its first rise shows in a rate.</remarks>
public sealed class SiloMetrics
{
    public const string MeterName = "PlateSweep";

    private static readonly double[] BucketSeconds =
    [
        0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1,
        2.5, 5, 10, 30, 100, 300, 1000, 3600,
    ];

    private readonly WorkerOptions _options;
    private readonly Cores _cores;
    private readonly MemoryBudget _memory;
    private readonly Totals<Outcome> _points = new();
    private readonly Totals<Lookup> _lookups = new();
    private readonly Totals<Mishap> _mishaps = new();
    private readonly Totals<DatabaseOutage> _outageMilliseconds = new();
    private readonly ConcurrentDictionary<RunReport, bool> _runs = [];
    private Histogram<double>? _durations;
    private volatile bool _isDatabaseWritable = true;

    internal SiloMetrics(WorkerOptions options, Cores cores, MemoryBudget memory)
    {
        _options = options;
        _cores = cores;
        _memory = memory;
    }

    private enum Outcome { Solved, Failed, Reused }

    private enum Lookup { Hit, Miss }

    /// <summary>How many living silos this one cannot call.</summary>
    internal int BrokenLinks { get; set; }

    /// <summary>Makes the instruments. They last as long as the process, so that the export at its end finds them.</summary>
    public void Publish()
    {
        var meter = new Meter(MeterName);
        void Counter<T>(string name, Func<IEnumerable<Measurement<T>>> read, string unit, string description)
            where T : struct => meter.CreateObservableCounter($"platesweep.{name}", read, unit, description);
        void Gauge<T>(string name, Func<T> read, string unit, string description)
            where T : struct => meter.CreateObservableGauge($"platesweep.{name}", read, unit, description);

        Counter("points", () => _points.Read("outcome"), "{point}", "Rows stored.");
        Counter("cache.lookups", () => _lookups.Read("result"), "{lookup}", "Sub-meshes asked of the projector cache.");
        Counter("leases.returned", () => _mishaps.Read("cause"), "{lease}", "Leases that came back undone.");
        Counter("phase", ReadPhases, "s", "Time of all workers in each phase of a point.");
        Counter("database.outage", ReadOutages, "s", "Time in which the database took no writes.");
        Gauge("database.writable", () => _isDatabaseWritable ? 1 : 0, "{database}", "1 if the database takes writes.");
        Gauge("links.broken", () => BrokenLinks, "{silo}", "Living silos that this one cannot call.");
        Gauge("queue.depth", () => _runs.Keys.Sum(run => run.Waiting), "{point}", "Points not yet leased.");
        Gauge("studies.running", () => _runs.Count, "{study}", "Studies led from this silo.");
        Gauge("studies.stalled", () => _runs.Keys.Count(run => run.IsStalled), "{study}", "Those that make no progress.");
        Gauge("studies.longest_wait", LongestWait, "s", "The longest that one of them has gone without a row.");
        Gauge("workers", () => _options.Workers, "{worker}", "Workers, busy or not.");
        Gauge("workers.busy", () => _cores.Busy, "{worker}", "Workers with a job.");
        Gauge("memory.resident", () => Environment.WorkingSet, "By", "Memory of the process.");
        Gauge("memory.reserved", () => _memory.Use.Reserved, "By", "Set aside for models and their solvers' caches.");
        Gauge("memory.models", () => _memory.Use.Models, "By", "The estimates of the models in hand.");
        Gauge("memory.cached", () => _memory.Use.Cached, "By", "Kept for later points, and dropped when a model needs it.");
        Gauge("memory.limit", () => _options.ModelBytes, "By", "What models may take together.");
        _durations = meter.CreateHistogram(
            "platesweep.point.duration",
            unit: "s",
            description: "Time to solve a point, or to find that it fails.",
            tags: null,
            advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = BucketSeconds });
    }

    internal void CountRows(int solved, int failed, int reused)
    {
        _points.Add(Outcome.Solved, solved);
        _points.Add(Outcome.Failed, failed);
        _points.Add(Outcome.Reused, reused);
    }

    internal void TimePoint(TimeSpan elapsed) => _durations?.Record(elapsed.TotalSeconds);

    internal void CountLookup(bool isHit) => _lookups.Add(isHit ? Lookup.Hit : Lookup.Miss, 1);

    internal void CountMishap(Mishap mishap) => _mishaps.Add(mishap, 1);

    /// <param name="outage">Null if the database takes writes.</param>
    /// <param name="elapsed">The time since it was last asked.</param>
    internal void NoteDatabase(DatabaseOutage? outage, TimeSpan elapsed)
    {
        _isDatabaseWritable = outage is null;
        if (outage is { } kind)
        {
            _outageMilliseconds.Add(kind, (long)elapsed.TotalMilliseconds);
        }
    }

    internal void AddRun(RunReport run) => _runs[run] = true;

    internal void RemoveRun(RunReport run) => _runs.TryRemove(run, out _);

    private static IEnumerable<Measurement<double>> ReadPhases() => Enum.GetValues<Phase>()
        .Select(phase => new Measurement<double>(PhaseClock.Total(phase).TotalSeconds, Totals<Phase>.Label("phase", phase)));

    private IEnumerable<Measurement<double>> ReadOutages() =>
        _outageMilliseconds.Read("cause").Select(total => new Measurement<double>(total.Value / 1000.0, total.Tags));

    private double LongestWait() => _runs.Keys.Select(run => run.SinceLastRow.TotalSeconds).DefaultIfEmpty(0).Max();
}
