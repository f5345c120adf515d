using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Geometry.Tests.Meshing;

public class RandomMeshTests
{
    private const int PlatesPerCase = 40;

    public static MatrixTheoryData<MeshKind, double> Cases => new(Enum.GetValues<MeshKind>(), [0, 1e-3, 1e-7, 3e-11]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Cells_tile_a_random_plate_and_hold_their_quadrature_points(MeshKind kind, double offset)
    {
        var first = offset == 0 ? 0 : (int)(-100 * Math.Log10(offset));
        var meshed = 0;
        foreach (var seed in Enumerable.Range(first, PlatesPerCase))
        {
            var origin = seed % 7 == 0 ? new Point(100, -37) : default;
            var plates = new RandomPlates(seed, scale: Math.Pow(254, seed % 3 - 1), offset, origin);
            var region = kind == MeshKind.Mapped ? plates.FourSidedRegion() : plates.Region();
            if (IsMeshable(region, kind))
            {
                var mesh = MeshAudit.Build(region, plates.Settings(region) with { Kind = kind });
                AssertCoveredOnce(mesh, region, plates);
                AssertRulesInside(mesh);
                meshed++;
            }
        }

        Assert.InRange(meshed, 0.7 * PlatesPerCase, PlatesPerCase);
    }

    [Theory]
    [InlineData(MeshKind.Grid)]
    [InlineData(MeshKind.Voronoi)]
    public void Quadrature_points_stay_inside_the_neck_beside_a_hole_that_nearly_touches_the_outline(MeshKind kind)
    {
        var random = new Random(1);
        for (var seed = 0; seed < 100; seed++)
        {
            var gap = Math.Pow(10, -3 - seed % 7);
            var radius = 0.2 + random.NextDouble();
            var angle = 360 * random.NextDouble();
            var hole = new Circle((2 - radius - gap) * Point.Direction(angle), radius);
            var region = new Region(new Rectangle(4, 4, default, angle), [new("hole", hole)]);

            AssertRulesInside(Mesher.Build(region, new(1.5) { Kind = kind, Seed = seed }));
        }
    }

    private static bool IsMeshable(Region region, MeshKind kind)
    {
        try
        {
            Mesher.Build(region, new(1e9) { Kind = kind });
            return true;
        }
        catch (GeometryException fault) when (fault.ShapeName is not null || fault.Message.Contains("A mapped mesh needs"))
        {
            return false;
        }
    }

    private static void AssertCoveredOnce(Mesh mesh, Region region, RandomPlates plates)
    {
        for (var i = 0; i < 30; i++)
        {
            var point = plates.Probe();
            Assert.Equal(RandomPlates.Holds(region, point) ? 1 : 0, mesh.CellsAt(point).Count);
        }
    }

    private static void AssertRulesInside(Mesh mesh)
    {
        var area = 0.0;
        for (var cell = 0; cell < mesh.Cells.Count; cell++)
        {
            var rule = AreaRule.Over(mesh.Outline(cell), 2);
            Assert.True(rule.Weights.Min() > 0, "A weight is not positive.");
            Assert.DoesNotContain(rule.Points, point => !mesh.CellContains(cell, point));
            area += rule.Weights.Sum();
        }

        Assert.Equal(1, area / mesh.Area, 1e-9);
    }
}
