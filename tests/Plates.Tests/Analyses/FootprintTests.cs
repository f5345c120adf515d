using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Tests.Analyses;

/// <summary>The estimate against what the sub-meshes count once they have solved. The benchmark holds both to the heap.</summary>
public sealed class FootprintTests
{
    [Theory]
    [InlineData(2, 10, 1, 0, 1)]
    [InlineData(4, 25, 0, 3, 1)]
    [InlineData(7, 60, 4, 0, 1)]
    [InlineData(3, 20, 1, 1, 4)]
    public void The_estimate_covers_the_arrays_of_each_part(int order, double size, int factors, int frequencies, int parts)
    {
        var model = Panel(order, size);
        var request = new AnalysisRequest { Static = true, BucklingModes = factors, VibrationModes = frequencies };
        var caches = new Caches([.. Enumerable.Range(0, parts).Select(_ => new SubMeshCache(0))]);
        var estimate = Footprint.Of(model, request, parts);
        new PlateSolver().Solve(model, request, caches, CancellationToken.None);
        Assert.All(estimate.Parts.Zip(caches.Parts), part => Assert.InRange((double)part.First / part.Second.Bytes, 1, 1.8));
        Assert.Equal(parts > 1, estimate.Interface > 0);
    }

    [Fact]
    public void A_model_of_gigabytes_is_measured_without_being_built()
    {
        var request = new AnalysisRequest { BucklingModes = 1 };
        long small = Footprint.Of(Panel(10, 10), request).Total;
        long huge = Footprint.Of(Panel(10, 2.5), request).Total;

        // It has 16 times the cells, of which fewer lie on the boundary.
        Assert.InRange((double)huge / small, 12, 20);
        Assert.True(huge > 5e9);
    }

    [Fact]
    public void Failure_under_a_preload_counts_its_two_further_solutions()
    {
        var plain = Panel(4, 25);
        var preloaded = plain with { Loads = [.. plain.Loads, new TemperatureRise(_ => -100) { IsPreload = true }] };
        var statics = new AnalysisRequest { Static = true };
        var failure = statics with { Failure = Plates.Failure.FailureCriterion.Hashin };

        // Each solution has a load and a value for every unknown.
        long least = 2 * 2 * sizeof(double) * Effort.Unknowns(plain);
        Assert.InRange(Footprint.Of(preloaded, failure).Total - Footprint.Of(plain, failure).Total, least, 2 * least);
        Assert.Equal(Footprint.Of(plain, statics).Total, Footprint.Of(preloaded, statics).Total);
    }

    private static PlateModel Panel(int order, double size) =>
        new(Grid(300, 200, size, Hole(40)), Straight(2, 30, -30, -30, 30), new Method(order))
        {
            Supports = [new(Outline, [Component.U, Component.V, Component.W])],
            Loads = [new TemperatureRise(_ => 1), new AreaLoad(Field.W, _ => 1e-4)],
        };

    private sealed record Caches(SubMeshCache[] Parts) : ISubMeshProvider
    {
        public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation) =>
            [.. Parts.Select((cache, part) => cache.Open(model, part, Parts.Length, cancellation))];
    }
}
