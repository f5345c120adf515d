using System.Diagnostics;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.Benchmarks.Chaos;

/// <summary>
/// Keeps studies running on a cluster through a series of faults. It throws unless every study ends with the rows of an
/// undisturbed run, and leaves no memory reserved. It watches only the database, so that no call of its own wakes a study.
/// </summary>
internal sealed class ChaosRun : IDisposable
{
    private readonly SupervisedCluster _cluster = new();
    private readonly Workspace _workspace;
    private readonly Faults _faults;
    private readonly Random _random;
    private readonly TextWriter _report;
    private readonly Dictionary<Workload, CommandResult> _undisturbed = [];
    private readonly Dictionary<Workload, Revision> _running = [];
    private int _submitted;

    public ChaosRun(Random random, TextWriter report)
    {
        _workspace = new Workspace(_cluster.Url);
        _faults = new Faults(_cluster, random);
        _random = random;
        _report = report;
    }

    /// <summary>For each fault, the longest that a running study then went without a row, from the fault's end on.</summary>
    public List<(FaultKind Kind, TimeSpan Pause)> Pauses { get; } = [];

    public TimeSpan LongestStop => _faults.LongestStop;

    /// <summary>How many studies have ended and been checked.</summary>
    public int Finished { get; private set; }

    /// <summary>How many faults ended while a study still had points to go. The others have a pause of zero.</summary>
    public int Outlasted { get; private set; }

    public string Log => _cluster.Log;

    /// <summary>Causes faults in a row while a study of each workload runs, and then lets the studies end.</summary>
    public async Task Round(IReadOnlyList<Workload> workloads, IReadOnlyList<FaultKind> faults)
    {
        foreach (var kind in faults)
        {
            await KeepRunning(workloads);
            await Task.Delay(TimeSpan.FromSeconds(2 * _random.NextDouble()));
            await KeepRunning(workloads);
            await _faults.Cause(kind);

            // One fault in four comes as soon as work has resumed, while the cluster may still be mending.
            var awaitsMending = _random.Next(4) > 0;
            var pause = await LongestPause(() => !awaitsMending || _cluster.IsWhole);
            Pauses.Add((kind, pause));
            var names = string.Join(" and ", workloads.Select(workload => workload.Name));
            await _report.WriteLineAsync($"{DateTime.Now:T} {Pauses.Count}. {kind} under {names}: {pause.TotalSeconds:0.0} s");
        }

        await _cluster.Until(() => _running.Values.All(IsComplete) && _cluster.IsWhole, "the studies end");
        await CheckEnded();
        await _cluster.Until(AreAllIdle, "no silo has a study or reserved memory");
    }

    public void Dispose()
    {
        _workspace.Dispose();
        _cluster.Dispose();
    }

    private bool IsComplete(Revision revision) => _cluster.Store.Revisions.TallyOf(revision.Id).IsComplete;

    private async Task KeepRunning(IReadOnlyList<Workload> workloads)
    {
        await CheckEnded();
        foreach (var workload in workloads.Except(_running.Keys).ToList())
        {
            if (!_undisturbed.ContainsKey(workload))
            {
                _undisturbed[workload] = await Undisturbed.Run(workload.Text);
            }

            // A study that starts on too few silos cannot know that more are coming, and its large models would fail.
            await _cluster.Until(() => _cluster.IsWhole, "all silos serve");
            var name = $"{workload.Name}-{++_submitted}";
            await _workspace.Start("run", _workspace.Write($"{name}.yaml", workload.Text), "--detach").Succeed();
            _running[workload] = Assert.Single(_cluster.Store.Revisions.Of(name));
        }
    }

    private async Task CheckEnded()
    {
        foreach (var (workload, revision) in _running.Where(each => IsComplete(each.Value)).ToList())
        {
            var rows = await _workspace.Start("results", revision.Study, "--format", "json").WaitForExit();
            Undisturbed.AssertSameRows(_undisturbed[workload], rows);
            var points = revision.Tally.Points;
            Assert.Equal(new Tally(points, Done: points, Failed: 0, Copied: 0), _cluster.Store.Revisions.TallyOf(revision.Id));
            _running.Remove(workload);
            Finished++;
        }
    }

    /// <summary>Waits until a condition holds and every study has gained a row since, or has ended.</summary>
    private async Task<TimeSpan> LongestPause(Func<bool> condition)
    {
        var clock = Stopwatch.StartNew();
        var latest = new Dictionary<long, (long Done, TimeSpan Time)>();
        var longest = TimeSpan.Zero;
        TimeSpan? holdsSince = null;
        bool HasResumed(Revision revision)
        {
            var tally = _cluster.Store.Revisions.TallyOf(revision.Id);
            latest.TryAdd(revision.Id, (tally.Done, TimeSpan.Zero));
            if (tally.Done > latest[revision.Id].Done)
            {
                var pause = clock.Elapsed - latest[revision.Id].Time;
                longest = pause > longest ? pause : longest;
                latest[revision.Id] = (tally.Done, clock.Elapsed);
            }

            return tally.IsComplete || latest[revision.Id].Time > holdsSince;
        }

        await _cluster.Until(
            () =>
            {
                holdsSince ??= condition() ? clock.Elapsed : null;
                return _running.Values.Count(HasResumed) == _running.Count && holdsSince is not null;
            },
            "work resumes");
        Outlasted += longest > TimeSpan.Zero ? 1 : 0;
        return longest;
    }

    private async Task<bool> AreAllIdle()
    {
        var pages = await Task.WhenAll(_cluster.Silos.Where(silo => silo.HasStarted).Select(silo => silo.Metrics()));
        return _cluster.IsWhole && pages.All(page => page.Value("memory_reserved_bytes") + page.Value("studies_running") == 0);
    }
}
