using System.Diagnostics;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Analyses;

/// <summary>What solving a model would take, found without solving it.</summary>
public static class Effort
{
    private const int TrialNodesAcross = 32;
    private const int TrialSolves = 3;

    /// <inheritdoc cref="PlateSolution.Unknowns"/>
    public static long Unknowns(PlateModel model) => Partition.Of(model, 1).Unknowns;

    /// <summary>
    /// A rough time on one core: that of a small square with the model's method and stack, scaled by their footprints.
    /// </summary>
    public static double Seconds(PlateModel model, AnalysisRequest request)
    {
        var trial = TrialModel(model);
        var solver = new PlateSolver();
        double least = double.PositiveInfinity;
        for (int round = 0; round < TrialSolves; round++)
        {
            long start = Stopwatch.GetTimestamp();
            solver.Solve(trial, request, new LocalSubMeshProvider(), CancellationToken.None);
            least = Math.Min(least, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return least * Footprint.Of(model, request).Total / Footprint.Of(trial, request).Total;
    }

    private static PlateModel TrialModel(PlateModel model)
    {
        double side = Math.Sqrt(model.Mesh.Area);
        var laminate = model.Laminate;

        // A formula for the fibres need not hold off the real plate, so each steered field gives way to a linear one.
        var standIns = new Dictionary<AngleField, AngleField>();
        foreach (var (index, angle) in laminate.Plies.Select(ply => ply.Angle).Distinct().Index())
        {
            standIns[angle] = angle is ConstantAngle ? angle : new LinearAngle(default, 30, side, index, 50 + index);
        }

        Ply[] plies = [.. laminate.Plies.Select(ply => ply with { Angle = standIns[ply.Angle] })];
        var settings = new MeshSettings(side / (TrialNodesAcross / model.Method.Order));
        var mesh = Mesher.Build(new Region(new Rectangle(side, side), []), settings);
        var edges = new OnEdges(MeshEdge.BoundaryName);

        // Far below buckling in any units, so that a prestressed vibration has its modes.
        double push = -1e-6 * laminate.LeastShearStiffness * Math.Pow(laminate.Thickness / side, 2);
        return new PlateModel(mesh, laminate.With(plies), model.Method)
        {
            Supports = [Support.SimplySupported(edges)],
            Loads = [new EdgeResultants(edges, _ => push, _ => push, _ => 0)],
        };
    }
}
