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
        var (first, meshed) = (offset == 0 ? 0 : (int)(-100 * Math.Log10(offset)), 0);
        foreach (var seed in Enumerable.Range(first, PlatesPerCase))
        {
            var plates = new RandomPlates(seed, Math.Pow(254, seed % 3 - 1), offset, seed % 7 == 0 ? new Point(100, -37) : default);
            var region = plates.Region();
            if (IsPlate(region))
            {
                var mesh = MeshAudit.Build(region, plates.Settings(region) with { Kind = kind });
                AssertCoveredOnce(mesh, region, plates);
                AssertRulesInside(mesh);
                meshed++;
            }
        }

        Assert.InRange(meshed, 0.7 * PlatesPerCase, PlatesPerCase);
    }

    private static bool IsPlate(Region region)
    {
        try
        {
            region.Validate();
            return true;
        }
        catch (GeometryException fault) when (fault.ShapeName is not null)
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
