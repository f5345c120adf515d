using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Domains;

namespace PlateSweep.Studies.Export;

/// <summary>A node on which a support or a load acts.</summary>
/// <param name="Tangent">The tangent of the edge there, with the plate on its left.</param>
/// <param name="Weight">The length of edge whose load goes to the node, or 1 for a concentrated load.</param>
internal readonly record struct PlaceNode(int Node, Point At, Point Tangent, double Weight, bool IsCurved)
{
    /// <summary>The share of an edge by which <see cref="Inside"/> keeps from its ends.</summary>
    private const double Margin = 1e-7;

    /// <summary>Where a load is asked for. It may jump at a vertex, and each edge must get the value of its own side.</summary>
    public Point Inside { get; private init; }

    /// <summary>A node between two edges comes once for each.</summary>
    public static IEnumerable<PlaceNode> Of(Place place, ShellMesh shells) => place switch
    {
        OnEdges => shells.Mesh.Edges.Index()
            .Where(edge => edge.Item.IsBoundary && Boundary.Covers(place, edge.Item, edge.Item.Curve.At(0.5)))
            .SelectMany(edge => Along(edge.Index, shells)),
        AtPoint { Point: var point } => [Nearest(point, shells)],
        _ => throw new ArgumentOutOfRangeException(nameof(place)),
    };

    /// <summary>The weights are Simpson's, which are the consistent loads of a quadratic side.</summary>
    private static IEnumerable<PlaceNode> Along(int edge, ShellMesh shells)
    {
        var nodes = shells.EdgeNodes[edge];
        var curve = shells.Mesh.Edges[edge].Curve;
        var last = nodes.Length - 1;
        foreach (var (index, node) in nodes.Index())
        {
            var t = (double)index / last;
            var innerFactor = index % 2 == 1 ? 4 : 2;
            var factor = index == 0 || index == last ? 1 : innerFactor;
            var weight = curve.Derivative(t).Length / last * factor / 3;
            yield return new PlaceNode(node, shells.Nodes[node], curve.Tangent(t), weight, IsCurved: !curve.IsStraight)
            {
                Inside = curve.At(Math.Clamp(t, Margin, 1 - Margin)),
            };
        }
    }

    private static PlaceNode Nearest(Point point, ShellMesh shells)
    {
        var node = shells.NodeAt(shells.Mesh.Vertices.MinBy(point.DistanceTo));
        var boundary = Of(new OnEdges(Geometry.Meshes.MeshEdge.BoundaryName), shells);
        var onEdge = boundary.FirstOrDefault(other => other.Node == node);
        return onEdge with { Node = node, At = point, Inside = point, Weight = 1 };
    }
}
