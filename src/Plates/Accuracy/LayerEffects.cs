using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Results;

namespace PlateSweep.Plates.Accuracy;

/// <summary>A piece of the boundary whose layer the mesh may have to resolve.</summary>
/// <param name="Reach">How far the piece extends from the point.</param>
/// <param name="Size">The most that leaving the layer out can change the result.</param>
internal readonly record struct LayerEffect(Point At, double Reach, double Size);

/// <summary>
/// Finds where a stress depends on a boundary layer that the mesh lacks. A wide cell shows little of that in its own error, but
/// it leaves a twisting moment on an edge that can carry none, and that moment is the strength of the layer.
/// </summary>
internal sealed class LayerEffects(PlateSystem system, LayerEffects.Twist twistAt)
{
    /// <summary>A layer is spent after so many of its widths.</summary>
    private const double Depth = 10;

    private static readonly double[] Parameters = [0.05, 0.3, 0.5, 0.7, 0.95];

    private readonly Mesh _mesh = system.Model.Mesh;

    /// <summary>The twisting moment at points of a cell, on edges with these tangents.</summary>
    public delegate double[] Twist(int cell, Point[] points, Point[] tangents);

    /// <summary>
    /// The layers that reach a probe. A layer's shear is so strong that it spoils all of a cell that is too wide for it.
    /// </summary>
    public IEnumerable<LayerEffect> Near(Probe probe)
    {
        var laminate = system.Model.LaminateAt(probe.At);
        double sensitivity = probe.Sensitivity(laminate).Bending;
        if (sensitivity == 0)
        {
            yield break;
        }

        var own = _mesh.CellsAt(probe.At);
        var directions = Enumerable.Range(0, 4).Select(turn => Point.Direction(45 * turn));
        double widest = directions.Max(tangent => BoundaryLayer.At(probe.At, tangent, laminate).Width);
        foreach (var (cell, edge) in BoundarySides(_mesh.CellsNear(probe.At, Depth * widest)))
        {
            var curve = _mesh.Edges[edge].Curve;
            double distance = probe.ReadsShear && own.Contains(cell) ? 0 : curve.DistanceTo(probe.At);
            if (distance < Depth * widest)
            {
                // Even where the twist is held, the shear force has a layer.
                double strength = Strength(cell, edge) ?? (probe.ReadsShear ? double.PositiveInfinity : 0);
                double size = sensitivity * strength * Math.Exp(-distance / widest);
                yield return new LayerEffect(curve.NearestPoint(probe.At), Reach: 0, size);
            }
        }
    }

    /// <summary>The layers along some cells, for a result that may be read anywhere in them.</summary>
    /// <param name="margin">By how much a cell's own value would have to change to count.</param>
    public IEnumerable<LayerEffect> Along(IEnumerable<int> cells, double sensitivity, Func<int, double> margin) =>
        from side in BoundarySides(cells)
        let curve = _mesh.Edges[side.Edge].Curve
        let size = sensitivity * (Strength(side.Cell, side.Edge) ?? 0) - margin(side.Cell)
        where size > 0
        select new LayerEffect(curve.At(0.5), curve.Length / 2, size);

    private IEnumerable<(int Cell, int Edge)> BoundarySides(IEnumerable<int> cells) =>
        from cell in cells
        from side in _mesh.Cells[cell]
        where _mesh.Edges[side.Edge].IsBoundary
        select (cell, side.Edge);

    /// <summary>The root of the layer's energy per area at the edge. Null if the edge cannot twist.</summary>
    private double? Strength(int cell, int edge)
    {
        var curve = _mesh.Edges[edge].Curve;
        var tangent = curve.Tangent(0.5);
        if (!system.Constraints.TwistsFreely[edge])
        {
            return null;
        }

        double twist = twistAt(cell, [.. Parameters.Select(curve.At)], [.. Parameters.Select(curve.Tangent)]).Max(Math.Abs);
        return twist / Math.Sqrt(BoundaryLayer.At(curve.At(0.5), tangent, system.Model.LaminateOf(cell)).Twisting);
    }
}
