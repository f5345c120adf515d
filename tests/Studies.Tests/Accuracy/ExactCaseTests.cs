using PlateSweep.Benchmarks.Accuracy;
using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Benchmarks.Accuracy.Exact;
using PlateSweep.Geometry;

namespace PlateSweep.Studies.Tests.Accuracy;

/// <summary>The cases of the accuracy benchmark that have closed forms.</summary>
public class ExactCaseTests
{
    public static TheoryData<string, int> FirstSeeds => [..
        from family in (string[])["navier", "tension", "levy", "lekhnitskii", "reissner", "reactions"]
        from seed in Enumerable.Range(0, 3)
        select (family, seed)];

    /// <summary>A case's text and its closed form must describe one plate.</summary>
    [Theory]
    [InlineData("navier", 11, "size: 25")]
    [InlineData("tension", 2, "size: 50")]
    [InlineData("levy", 5, "size: 40, refine: [{edges: [bottom, top], levels: 3}]")]
    [InlineData("lekhnitskii", 7, "size: 1000, refine: [{edges: hole, levels: 14}]")]
    [InlineData("reissner", 1, "size: 350, refine: [{edges: hole, levels: 11}]")]
    [InlineData("reactions", 3, "size: 25")]
    public void A_fine_mesh_gives_the_expected_values(string family, int seed, string mesh)
    {
        var given = Family.Named(family).Case(seed, new References(null));

        var outcome = new Outcome(given, 2e-4, SolvedRow.Of($"{given.Study}\nmesh: {{{mesh}}}\nmethod: {{order: 6}}"));

        Assert.True(outcome.IsWithin, $"{outcome}");
    }

    /// <summary>A slice of the accuracy benchmark.</summary>
    [Theory]
    [MemberData(nameof(FirstSeeds))]
    public void A_tolerance_gives_the_expected_values(string family, int seed)
    {
        var outcome = Outcome.Of(Family.Named(family).Case(seed, new References(null)), 0.005);

        Assert.True(outcome.IsFaultless, $"{outcome}");
    }

    /// <summary>Straight kinks lie on the mesh's lines. Round ones cannot, and the disc's jump costs the most.</summary>
    [Fact]
    public void Every_pressure_has_the_integrals_of_its_formula()
    {
        var layup = new Layup(Lamina.Metal, 2, 0);
        var center = new Point(40, 35);
        var disc = Pressure.Disc(center, 31);
        Pressure[] loads =
        [
            Pressure.Patch(center, 20, 10), Pressure.Tent(center, 20, 10), disc, Pressure.Dome(center, 31),
            Pressure.Bell(center, 8), Pressure.Wedge(100, 80, 30), Pressure.Valley(100, 80, 30), Pressure.Plateau(100, 80, 30),
        ];

        Assert.All(loads, load =>
        {
            var row = SolvedRow.Of($$"""
                {{layup.Text}}
                geometry:
                  outline: {polygon: [[0, 0], [100, 0], [100, 80], [0, 80]]}
                supports: [{edges: outline, type: simply_supported}]
                loads: [{pressure: "{{load.Formula}}"}]
                mesh: {size: 5}
                method: {order: 4}
                analyses:
                  static: {}
                outputs: {carried: "-reaction_z('outline')"}
                """);
            var series = new NavierPlate(layup.Rigidities(), 100, 80, [load]);
            var tolerance = load == disc ? 1e-2 : 1e-3;
            Assert.Equal(1, row["carried"] / load.Total, tolerance);
            Assert.Equal(1, row["max_deflection"] / series.MaxDeflection(), tolerance);
        });
    }
}
