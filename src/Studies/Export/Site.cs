using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Domains;

namespace PlateSweep.Studies.Export;

/// <summary>A node on which a support or a load acts.</summary>
/// <param name="Tangent">Of the edge there, with the plate on its left.</param>
/// <param name="Weight">The length of edge whose load goes to the node, or 1 for a concentrated load.</param>
internal readonly record struct Site(int Node, Point At, Point Tangent, double Weight, bool IsCurved)
{
    /// <summary>A node between two edges is a site of each.</summary>
    public static IEnumerable<Site> Of(Place place, ShellMesh shells) => place switch
    {
        OnEdges => shells.Mesh.Edges.Index()
            .Where(edge => edge.Item.IsBoundary && Boundary.Covers(place, edge.Item, edge.Item.Curve.At(0.5)))
            .SelectMany(edge => Along(edge.Index, shells)),
        AtPoint { Point: var point } => [Nearest(point, shells)],
        _ => throw new ArgumentOutOfRangeException(nameof(place)),
    };

    /// <summary>The weights are Simpson's, which are the consistent loads of a quadratic side.</summary>
    private static IEnumerable<Site> Along(int edge, ShellMesh shells)
    {
        var (nodes, curve) = (shells.EdgeNodes[edge], shells.Mesh.Edges[edge].Curve);
        var last = nodes.Length - 1;
        return nodes.Select((node, place) => new Site(
            node,
            shells.Nodes[node],
            curve.Tangent((double)place / last),
            curve.Derivative((double)place / last).Length / last * (place % last == 0 ? 1 : place % 2 == 1 ? 4 : 2) / 3,
            !curve.IsStraight));
    }

    private static Site Nearest(Point point, ShellMesh shells)
    {
        var node = shells.NodeAt(shells.Mesh.Vertices.MinBy(point.DistanceTo));
        var onEdge = Of(new OnEdges(Geometry.Meshes.MeshEdge.BoundaryName), shells).FirstOrDefault(site => site.Node == node);
        return onEdge with { Node = node, At = point, Weight = 1 };
    }
}
