using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Numerics.Quadrature;

namespace PlateSweep.Plates.Supports;

/// <summary>The nodes of a mesh at one order: its vertices, then the inner Gauss-Lobatto points of each edge.</summary>
internal readonly record struct NodeNumbering(Mesh Mesh, int Order)
{
    public int Count => Mesh.Vertices.Count + Mesh.Edges.Count * (Order - 1);

    /// <summary>An edge's node, counted from 0 at its start to the order at its end.</summary>
    public int OnEdge(int edge, int place)
    {
        if (place == 0)
        {
            return Mesh.Edges[edge].Start;
        }

        return place == Order ? Mesh.Edges[edge].End : Mesh.Vertices.Count + edge * (Order - 1) + place - 1;
    }

    /// <summary>A cell's nodes, counter-clockwise from the start of its first side.</summary>
    public int[] OfCell(int cell)
    {
        var sides = Mesh.Cells[cell];
        int[] nodes = new int[sides.Count * Order];
        for (int index = 0; index < nodes.Length; index++)
        {
            var (edge, isReversed) = sides[index / Order];
            nodes[index] = OnEdge(edge, isReversed ? Order - index % Order : index % Order);
        }

        return nodes;
    }

    public Point Position(int node)
    {
        if (node < Mesh.Vertices.Count)
        {
            return Mesh.Vertices[node];
        }

        var (edge, place) = Math.DivRem(node - Mesh.Vertices.Count, Order - 1);
        return Mesh.Edges[edge].Curve.At(LineRule.Lobatto(Order + 1).Points[place + 1]);
    }
}
