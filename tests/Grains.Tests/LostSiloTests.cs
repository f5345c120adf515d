using PlateSweep.Storage.Rows;

namespace PlateSweep.Grains.Tests;

public sealed class LostSiloTests
{
    [Theory]
    [InlineData(1, 400)]
    [InlineData(2, 40)]
    public async Task The_points_of_a_killed_silo_are_solved_by_the_other(int parts, int points)
    {
        await using var cluster = new TwoSilos(parts);
        await cluster.InitializeAsync();
        var study = Panels.Study("survives", $"{{T: {{from: 0, to: 90, count: {points}}}, r: 30}}");
        var revision = cluster.Register(study);
        await cluster.GrainOf(revision).Start();
        await Cluster.Until(() => cluster.TallyOf(revision).Done > 2);

        Assert.True(cluster.Host.TryGetGrainContext(cluster.GrainOf(revision).GetGrainId(), out var coordinator));
        Assert.False(cluster.TallyOf(revision).IsComplete);
        var other = cluster.Host.Silos.Single(silo => !silo.SiloAddress.Equals(coordinator.Address.SiloAddress));
        await cluster.Host.KillSiloAsync(other);

        await Cluster.Until(() => cluster.TallyOf(revision).IsComplete);
        study.AssertSolvedRight([.. cluster.Store.Rows.Read(revision, new RowQuery())]);
    }

    private sealed class TwoSilos(int parts) : Cluster(2, new WorkerOptions { Workers = 1, Parts = parts });
}
