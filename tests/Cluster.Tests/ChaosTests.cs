using PlateSweep.Benchmarks.Chaos;

namespace PlateSweep.Cluster.Tests;

public sealed class ChaosTests
{
    /// <summary>One round of the benchmark "chaos", which also times the pauses.</summary>
    [Fact]
    public async Task Whole_and_split_studies_end_with_the_right_rows_and_no_memory_reserved()
    {
        using var run = new ChaosRun(new Random(1), TextWriter.Null);
        Workload[] workloads = [Workload.Whole(points: 2000), Workload.Split(points: 3)];
        FaultKind[] faults = [FaultKind.KillInOutage, FaultKind.DatabaseReadOnly, FaultKind.Freeze];

        var failure = await Record.ExceptionAsync(() => run.Round(workloads, faults));

        Assert.True(failure is null, $"{failure}\n{run.Log}");
        Assert.True(run.Finished >= 2);
    }
}
