using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Failure;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Testing;

/// <summary>For tests of the ways by which the solver reaches its sub-meshes.</summary>
public static class SamplePlates
{
    private static readonly Material Carbon = new(181000, 10273, 0.28, 7170, 6500, 3400)
    {
        Density = 1.6e-9,
        Strengths = new(1500, 1200, 50, 200, 70),
    };

    /// <summary>
    /// It is free to slide and to tilt, and has a preload and an exact solution, so no step of the solver is idle.
    /// </summary>
    public static PlateModel UsingEveryStep { get; } = new(
        Mesher.Build(new Region(new Rectangle(100, 80), [new Cutout("hole", new Circle(default, 15))]), new MeshSettings(40)),
        new Laminate([new Ply(Carbon, 1, new ConstantAngle(30))]),
        new Method(3))
    {
        Supports = [new(new OnEdges("left"), [Component.W, Component.U])],
        Loads =
        [
            new EdgeResultants(new OnEdges("outline"), _ => 1, _ => -1, _ => 0),
            new Force(new OnEdges("right"), Component.U, _ => 1) { IsPreload = true },
            new Force(new OnEdges(["left", "right"]), Component.ThetaNormal, _ => 1),
        ],
        ExactSolution = new((_, point) => point.X, (_, _) => new Point(1, 0)),
    };

    /// <summary>Runs all analyses, and asks for every kind of result.</summary>
    public static object?[] EveryResult(PlateModel model, ISubMeshProvider provider)
    {
        var request = new AnalysisRequest
        {
            BucklingModes = 2,
            VibrationModes = 2,
            Failure = FailureCriterion.Hashin,
            KeepsModes = true,
        };
        var solution = new PlateSolver().Solve(model, request, provider, default);
        var statics = Assert.IsType<StaticSolution>(solution.Static);
        Deformation[] shapes = [statics.Deformation, .. solution.BucklingModes, .. solution.VibrationModes];
        Assert.Equal(5, shapes.Length);
        Assert.NotNull(solution.Failure);
        return
        [
            .. solution.BucklingFactors,
            .. solution.Frequencies,
            solution.Failure,
            statics.StrainEnergy,
            statics.MaxDeflection,
            statics.EnergyError,
            statics.ReactionOn("left"),
            .. shapes.Select(shape => shape.FieldsAt(new Point(30, 10))),
        ];
    }
}
