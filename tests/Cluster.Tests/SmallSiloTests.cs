using PlateSweep.Benchmarks.Chaos;

namespace PlateSweep.Cluster.Tests;

public sealed class SmallSiloTests
{
    /// <summary>Each part is estimated at just under a silo's limit, and the silos take turns as its home.</summary>
    [Fact]
    public async Task Split_models_that_only_just_fit_are_solved_one_after_another()
    {
        var study = Workload.Split(points: 6).Text.Replace("size: 2", "size: 1.5 + angle / 2000");
        using var cluster = new SupervisedCluster();
        using var workspace = new Workspace(cluster.Url, study.Replace("{edges: outline, resultants: {Nxx: -1}}, ", ""));
        await cluster.Until(() => cluster.IsWhole, "all silos serve");

        var run = await workspace.Call("run", workspace.Study);

        Assert.True(run.Status == 0, $"{run.Error}\n{cluster.Log}");
    }
}
