using Microsoft.Extensions.DependencyInjection;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.SubMeshes;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Grains.Tests;

public sealed class SubMeshGrainTests(OneSilo whole, FourPartsOnTwoSilos split)
    : IClassFixture<OneSilo>, IClassFixture<FourPartsOnTwoSilos>
{
    [Theory]
    [InlineData("[±<T|60>]s")]
    [InlineData("[0/<T|60>/90/30]")]
    public async Task Four_sub_meshes_on_two_silos_give_the_answers_of_one(string layup)
    {
        var study = Panels.Study("split", "{T: [15, 50], r: 30}", layup);
        var rows = await split.Finish(split.Register(study));
        string[] results = ["max_deflection", "force", "moment", "buckling_2", "frequency_2"];
        Assert.All(rows, row => Assert.All(results, column => Assert.NotNull(study.CellOf(row, column).Number)));
        study.AssertSolvedRight(rows);
    }

    [Fact]
    public async Task A_point_that_fails_in_a_part_is_a_row_with_its_reason()
    {
        // The hole is refused before the parts are called, and the pressure is undefined at some of their points only.
        var study = Panels.Study("fails", "{T: [0, 80], r: [900, 30]}", pressure: "1e-5 * sqrt(abs(x - 60) - 20 + T)");
        var rows = await split.Finish(split.Register(study));
        Assert.Equal([true, true, true, false], rows.Select(row => row.Failed));
        Assert.Contains("pressure", study.CellOf(rows[1], "message").Text);
    }

    [Fact]
    public Task Lent_projectors_are_kept_between_layups() => AssertProjectorsAreKept(whole, solversPerSilo: 2, parts: 1);

    [Fact]
    public Task The_projectors_of_parts_are_kept_between_layups() => AssertProjectorsAreKept(split, solversPerSilo: 1, parts: 4);

    private static async Task AssertProjectorsAreKept(Cluster cluster, int solversPerSilo, int parts)
    {
        const int Layups = 8;
        (long Hits, long Misses) Use()
        {
            var caches = CachesOf(cluster, solversPerSilo, parts).ToList();
            return (caches.Sum(cache => cache.Hits), caches.Sum(cache => cache.Misses));
        }

        var before = Use();
        await cluster.Finish(cluster.Register(Panels.Study("kept", $"{{T: {{from: 0, to: 90, count: {Layups}}}, r: 35}}")));
        var (hits, misses) = (Use().Hits - before.Hits, Use().Misses - before.Misses);

        // Each of the two solvers builds its projectors once at most.
        Assert.InRange(misses, parts, 2 * parts);
        Assert.Equal(Layups * parts, hits + misses);
    }

    private static IEnumerable<SubMeshCache> CachesOf(Cluster cluster, int solversPerSilo, int parts) =>
        from silo in cluster.Host.Silos
        from solver in Enumerable.Range(0, solversPerSilo)
        let roster = silo.ServiceProvider.GetRequiredService<Roster>()
        from grain in roster.SubMeshesOf(NamedSiloPlacement.Key(silo.SiloAddress, $"{solver}"), parts)
        let active = cluster.Host.TryGetGrainContext(grain.GetGrainId(), out var context) ? context.GrainInstance : null
        where active is not null
        select ((SubMeshGrain)active).Cache;
}
