using System.Diagnostics;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Analyses;

/// <summary>What solving a model would take, found without solving it.</summary>
public static class Effort
{
    private const int MiniatureNodesAcross = 32;

    /// <inheritdoc cref="PlateSolution.Unknowns"/>
    public static long Unknowns(PlateModel model) => Partition.Of(model, 1).Unknowns;

    /// <summary>
    /// A rough time on one core: that of a small square with the model's method and stack, scaled by their footprints.
    /// </summary>
    public static double Seconds(PlateModel model, AnalysisRequest request)
    {
        var (miniature, solver, least) = (Miniature(model), new PlateSolver(), double.PositiveInfinity);
        for (int round = 0; round < 3; round++)
        {
            long start = Stopwatch.GetTimestamp();
            solver.Solve(miniature, request, new LocalSubMeshProvider(), CancellationToken.None);
            least = Math.Min(least, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return least * Footprint.Of(model, request).Total / Footprint.Of(miniature, request).Total;
    }

    private static PlateModel Miniature(PlateModel model)
    {
        double side = Math.Sqrt(model.Mesh.Area);

        // A formula for the fibres need not hold off the real plate, so each steered field gives way to a linear one.
        var standIns = model.Laminate.Plies.Select(ply => ply.Angle).Distinct().Index().ToDictionary(
            each => each.Item,
            each => each.Item is ConstantAngle ? each.Item : new LinearAngle(default, 30, side, each.Index, 50 + each.Index));
        var plies = model.Laminate.Plies.Select(ply => ply with { Angle = standIns[ply.Angle] });
        var settings = new MeshSettings(side / (MiniatureNodesAcross / model.Method.Order));
        var mesh = Mesher.Build(new Region(new Rectangle(side, side), []), settings);
        var edges = new OnEdges(MeshEdge.BoundaryName);

        // Far below buckling in any units, so that a prestressed vibration has its modes.
        double push = -1e-6 * model.Laminate.LeastShearStiffness * Math.Pow(model.Laminate.Thickness / side, 2);
        return new PlateModel(mesh, model.Laminate.With([.. plies]), model.Method)
        {
            Supports = [Support.SimplySupported(edges)],
            Loads = [new EdgeResultants(edges, _ => push, _ => push, _ => 0)],
        };
    }
}
