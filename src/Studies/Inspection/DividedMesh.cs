using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Studies.Inspection;

/// <summary>A mesh whose edges are cut into steps, on which the cells to both sides agree.</summary>
internal sealed class DividedMesh
{
    /// <param name="spacing">The step that a cell of a given area wants.</param>
    /// <param name="mostTurning">Of one step, in radians.</param>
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

    /// <summary>By cell.</summary>
    public double[] Spacings { get; }

    /// <summary>By edge.</summary>
    public int[] Steps { get; }

    public Point At(int edge, double step) =>
        step == 0 ? Mesh.Vertices[Mesh.Edges[edge].Start]
        : step == Steps[edge] ? Mesh.Vertices[Mesh.Edges[edge].End]
        : Mesh.Edges[edge].Curve.At(step / Steps[edge]);

    /// <summary>As few points as follow an edge.</summary>
    public Point[] Line(int edge) => Mesh.Edges[edge].Curve.IsStraight
        ? [At(edge, 0), At(edge, Steps[edge])]
        : [.. Enumerable.Range(0, Steps[edge] + 1).Select(step => At(edge, step))];

    public CellTriangles Triangles(int cell) => CellTriangles.Fill(
        [.. Mesh.Cells[cell].SelectMany(side => Enumerable.Range(0, Steps[side.Edge])
            .Select(step => At(side.Edge, side.IsReversed ? Steps[side.Edge] - step : step)))],
        Spacings[cell]);
}
