using PlateSweep.Geometry.Curves;
using PlateSweep.Plates.Failure;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Tests.Models;

/// <summary>Plates whose cells do not all have the same laminate.</summary>
public class CellLaminateTests
{
    private static readonly Mesh Strip = Grid(200, 100, 25);

    public static TheoryData<Formulation> Formulations => [.. Enum.GetValues<Formulation>()];

    /// <summary>Without Poisson's effect, each half is a bar in uniform tension, which every formulation holds exactly.</summary>
    [Theory]
    [MemberData(nameof(Formulations))]
    public void A_stepped_bar_stretches_weighs_and_fails_by_its_two_thicknesses(Formulation formulation)
    {
        var metal = Material.Isotropic(Modulus, 0) with { Density = Density, Strengths = new(300, 300, 300, 300, 150) };
        Laminate thick = new([new(metal, 4, new ConstantAngle(0))]);
        Laminate thin = new([new(metal, 1, new ConstantAngle(0))]);
        var model = new PlateModel(Strip, thick, new Method(2, formulation))
        {
            CellLaminates = ByCentre(centre => centre.X < 0 ? thick : thin),
            Supports = [Support.Clamped(Left)],
            Loads = [new Force(Right, Component.U, _ => 10)],
        };

        var solution = PlateSolver.Solve(model, new AnalysisRequest { Failure = FailureCriterion.MaxStress });

        var stretched = Assert.IsType<StaticSolution>(solution.Static);
        var failure = Assert.IsType<FirstPlyFailure>(solution.Failure);
        Near(10 * 100 / Modulus * (1 / 4.0 + 1), stretched.FieldsAt(new(100, 10)).U, 1e-9);
        Near([10, 10], [stretched.FieldsAt(new(-60, 10)).Nxx, stretched.FieldsAt(new(60, 10)).Nxx], 1e-9);
        Near(300 / 10.0, failure.ReserveFactor, 1e-9);
        Assert.InRange(failure.At.X, 0, 100);
        Near(Density * 100 * 100 * (4 + 1), Assert.NotNull(model.Mass), 1e-12);
        Near(Density * 100 * 100 * (4 + 1), Assert.NotNull((model with { Mesh = Grid(200, 100, 10) }).Mass), 1e-12);
    }

    /// <summary>
    /// Cells share their stiffness only if they have the same instance of a laminate, so a copy for each switches that off.
    /// One zone is steered and coupled, and the other is neither.
    /// </summary>
    [Theory]
    [MemberData(nameof(Formulations))]
    public void Sharing_among_cells_changes_nothing_where_laminates_differ(Formulation formulation)
    {
        var steered = Stack(2, new LinearAngle(default, 0, 100, 10, 70), new ConstantAngle(90));
        var plain = Straight(1, 45, -45, -45, 45);
        var zones = ByCentre(centre => centre.Y > 0 && centre.X < 30 ? steered : plain);
        var model = Panel(plain, formulation) with { CellLaminates = zones };
        Laminate[] copies = [.. Enumerable.Range(0, Strip.Cells.Count).Select(cell => new Laminate(zones(Strip, cell).Plies))];
        var separate = model with { CellLaminates = (_, cell) => copies[cell] };

        Near(KeyResults(separate, new LocalSubMeshProvider(3)), KeyResults(model, new LocalSubMeshProvider(3)), 1e-9);
    }

    [Fact]
    public void The_cells_laminates_replace_the_models_and_leave_nothing_behind()
    {
        var steered = Stack(2, new LinearAngle(default, 0, 100, 10, 70), new ConstantAngle(90));
        var sheet = Panel(Sheet(1), Formulation.L2Stabilized);
        var provider = new LocalSubMeshProvider();
        double[] before = KeyResults(sheet, provider);

        double[] replaced = KeyResults(sheet with { CellLaminates = ByCentre(_ => steered) }, provider);

        Near(KeyResults(sheet with { Laminate = steered }), replaced, 1e-9);
        Assert.Equal(before, KeyResults(sheet, provider));
    }

    private static Func<Mesh, int, Laminate> ByCentre(Func<Point, Laminate> laminateAt) =>
        (mesh, cell) => laminateAt(Loops.Bounds(mesh.Outline(cell)).Center);

    private static PlateModel Panel(Laminate laminate, Formulation formulation) => new(Strip, laminate, new(3, formulation))
    {
        Supports = [Support.Clamped(Left), new(Right, [Component.W]), new(Right, [Component.U], _ => -0.01)],
        Loads = [new AreaLoad(Field.W, _ => 1e-3), new TemperatureRise(_ => 0.1)],
    };
}
