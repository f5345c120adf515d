using MathNet.Numerics.LinearAlgebra;
using PlateSweep.Plates.Tests.Laminates;

namespace PlateSweep.Plates.Tests.Elements;

/// <summary>A state of constant strain and curvature, imposed on the boundary alone, must fill the plate.</summary>
public class PatchTests
{
    private static readonly Dictionary<string, Mesh> Meshes = new()
    {
        ["polygons"] = Mesh.FromPolygons(
            [new(0, 0), new(6, 0), new(10, 0), new(10, 10), new(0, 10), new(3, 2), new(4, 6), new(7, 4),
                new(10, 5), new(8.5, 4.5)],
            [[0, 1, 7, 6, 5], [1, 2, 8, 9, 7], [7, 9, 8, 3, 6], [0, 5, 6, 3, 4]]),
        ["hanging"] = Mesher.Build(
            new Region(new Rectangle(10, 10, new(5, 5)), []),
            new MeshSettings(5) { Refinements = [new(2, new Point(0, 0), [])] }),
        ["curved"] = Mesher.Build(new Region(new Ellipse(new(5, 5), 7, 6, 20), [Hole(1.5, new(7, 7))]), new MeshSettings(5)),
    };

    public static TheoryData<Formulation, string, int> Cases => [..
        from formulation in Enum.GetValues<Formulation>()
        from mesh in Meshes.Keys
        from order in (int[])[1, 2, 3, 5]
        select (formulation, mesh, order)];

    /// <summary>Constant curvature needs a quadratic W, which neither order 1 nor a curved cell holds.</summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void Reproduces_constant_strain_and_curvature(Formulation formulation, string mesh, int order)
    {
        double bent = order == 1 || mesh == "curved" ? 0 : 0.1;
        var strains = Vector<double>.Build.Dense([1, -2, 3, 2 * bent, -bent, 4 * bent, 0, 0]);
        Func<Point, double>[] exact =
        [
            p => 1 + p.X + p.Y,
            p => 2 * p.X - 2 * p.Y,
            p => 1 + p.X - bent * (p.X * p.X - p.Y * p.Y / 2 + 2 * p.X * p.Y),
            p => bent * (2 * p.X + 2 * p.Y) - 1,
            p => bent * (2 * p.X - p.Y),
        ];
        var laminate = Straight(1, 30, -45, 80);
        var model = new PlateModel(Meshes[mesh], laminate, new Method(order, formulation))
        {
            Supports = [.. exact.Select((field, index) => new Support(Boundary, [(Component)index], field))],
        };

        var solution = Deform(model);

        var resultants = PlainLaminate.At(laminate, default).Stiffness * strains;
        foreach (var point in (Point[])[new(1, 1), new(4, 6), new(8, 3)])
        {
            var at = solution.FieldsAt(point);
            double[] fields = [at.U, at.V, at.W, at.ThetaX, at.ThetaY];
            Assert.All(exact.Zip(fields), pair => Assert.Equal(pair.First(point), pair.Second, 1e-9));
            Assert.All(
                resultants.Zip([at.Nxx, at.Nyy, at.Nxy, at.Mxx, at.Myy, at.Mxy, at.Qx, at.Qy]),
                pair => Near(pair.First, pair.Second, 1e-9, resultants.L2Norm()));
        }
    }
}
