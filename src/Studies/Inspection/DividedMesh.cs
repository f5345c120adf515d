using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Studies.Inspection;

/// <summary>A mesh whose edges are cut into steps, on which the cells to both sides agree.</summary>
internal sealed class DividedMesh
{
    /// <param name="spacing">The step that a cell of a given area wants.</param>
    /// <param name="mostTurning">How far an edge may turn within one step, in radians.</param>
    public DividedMesh(Mesh mesh, Func<double, double> spacing, double mostTurning)
    {
        Mesh = mesh;
        Spacings = [.. Enumerable.Range(0, mesh.Cells.Count).Select(cell => spacing(Loops.Area(mesh.Outline(cell))))];
        Steps = [.. mesh.Edges.Select(edge => Math.Max(1, (int)Math.Ceiling(edge.Curve.Turning / mostTurning - 1e-6)))];
        foreach (var (cell, sides) in mesh.Cells.Index())
        {
            foreach (var edge in sides.Select(side => side.Edge))
            {
                Steps[edge] = Math.Max(Steps[edge], (int)Math.Ceiling(mesh.Edges[edge].Curve.Length / Spacings[cell] - 1e-6));
            }
        }
    }

    public Mesh Mesh { get; }

    /// <summary>The step that each cell wants.</summary>
    public double[] Spacings { get; }

    /// <summary>The number of steps on each edge.</summary>
    public int[] Steps { get; }

    /// <summary>The ends are the mesh's own vertices, so that the edges which meet there agree to the last bit.</summary>
    public Point At(int edge, double step)
    {
        var meshEdge = Mesh.Edges[edge];
        if (step == 0)
        {
            return Mesh.Vertices[meshEdge.Start];
        }

        return step == Steps[edge] ? Mesh.Vertices[meshEdge.End] : meshEdge.Curve.At(step / Steps[edge]);
    }

    /// <summary>The fewest points that follow an edge.</summary>
    public Point[] Line(int edge) => Mesh.Edges[edge].Curve.IsStraight
        ? [At(edge, 0), At(edge, Steps[edge])]
        : [.. Enumerable.Range(0, Steps[edge] + 1).Select(step => At(edge, step))];

    public CellTriangles Triangles(int cell)
    {
        var loop = new List<Point>();
        foreach (var side in Mesh.Cells[cell])
        {
            var steps = Steps[side.Edge];
            for (var step = 0; step < steps; step++)
            {
                loop.Add(At(side.Edge, side.IsReversed ? steps - step : step));
            }
        }

        return CellTriangles.Fill([.. loop], Spacings[cell]);
    }
}
