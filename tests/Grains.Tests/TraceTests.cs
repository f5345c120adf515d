using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Logging.Abstractions;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Monitoring;
using PlateSweep.Grains.Resources;

namespace PlateSweep.Grains.Tests;

public sealed class TraceTests : IDisposable
{
    private readonly ConcurrentQueue<Activity> _spans = [];
    private readonly ActivityListener _listener;

    public TraceTests()
    {
        _listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == Tracing.SourceName,
            Sample = (ref _) => ActivitySamplingResult.AllDataAndRecorded,
            ActivityStopped = _spans.Enqueue,
        };
        ActivitySource.AddActivityListener(_listener);
    }

    public void Dispose() => _listener.Dispose();

    [Fact]
    public async Task A_split_point_has_a_span_for_each_part_on_any_silo()
    {
        await using var cluster = await Cluster.Start(2, new WorkerOptions { Workers = 1, Parts = 4 });
        await cluster.Finish(cluster.Register(Panels.Study("traced", "{T: 15, r: 30}")));

        var study = await StudyOf("traced");
        var point = Assert.Single(ChildrenOf(Assert.Single(ChildrenOf(study))));
        Assert.Equal(("study", "point"), (study.OperationName, point.OperationName));
        Assert.Equal(["0", "1", "2", "3"], ChildrenOf(point).Select(part => $"{part.GetTagItem("platesweep.part")}").Order());
    }

    [Fact]
    public async Task A_long_study_traces_one_point_of_a_few_batches()
    {
        var options = new WorkerOptions { Workers = 1, StubSolver = (study, point, _) => study.Fail(point, "No.") };
        await using var cluster = await Cluster.Start(1, options);
        await cluster.Finish(cluster.Register(Panels.Sweep("sampled", 5000)));

        var study = await StudyOf("sampled");
        var batches = ChildrenOf(study);
        Assert.Equal(1 + long.Log2(Assert.IsType<long>(study.GetTagItem("platesweep.leases"))), batches.Count);
        Assert.All(batches, batch => Assert.Equal("No.", Assert.Single(ChildrenOf(batch)).StatusDescription));
        Assert.Equal(1 + 2 * batches.Count, _spans.Count(span => span.TraceId == study.TraceId));
    }

    [Fact]
    public void Of_a_million_leases_twenty_are_traced()
    {
        var options = new WorkerOptions();
        var metrics = new SiloMetrics(options, new Cores(1), new MemoryBudget(options));
        var report = new RunReport(revision: 1, waiting: 1_000_000, metrics, TimeProvider.System, NullLogger.Instance);
        var offers = Enumerable.Range(0, 1_000_000).Select(position => report.Sample(new Offer(new Lease(position, 1), true)));
        Assert.Equal(20, offers.Count(offer => offer.Trace is not null));
    }

    private List<Activity> ChildrenOf(Activity parent) => [.. _spans.Where(span => span.ParentSpanId == parent.SpanId)];

    // The listener also hears the studies of other tests.
    private async Task<Activity> StudyOf(string name)
    {
        var parent = _spans.First(span => Equals(span.GetTagItem("platesweep.study"), name)).ParentSpanId;
        await Wait.Until(() => _spans.Any(span => span.SpanId == parent));
        return _spans.Single(span => span.SpanId == parent);
    }
}
