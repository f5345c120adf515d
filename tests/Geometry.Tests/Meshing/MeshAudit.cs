using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Geometry.Tests.Meshing;

/// <summary>What must hold for every mesh, checked without the mesher's own machinery.</summary>
internal static class MeshAudit
{
    public static Mesh Build(Region region, MeshSettings settings)
    {
        var mesh = Mesher.Build(region, settings);
        Check(mesh, region);
        Assert.All(mesh.Edges, edge => Assert.True(edge.IsBoundary || edge.Curve.IsStraight));
        Assert.All(settings.RequiredVertices, point => Assert.NotNull(mesh.VertexAt(point)));
        return mesh;
    }

    public static void Check(Mesh mesh, Region region)
    {
        CheckCells(mesh);
        CheckEdges(mesh);
        CheckBoundary(mesh, region);
    }

    /// <summary>By Euler's formula. Holes that touch count one each, and so does one that touches the outline.</summary>
    public static int Holes(Mesh mesh) => 1 - (mesh.Vertices.Count - mesh.Edges.Count + mesh.Cells.Count);

    public static double Length(Mesh mesh, string name) =>
        mesh.Edges.Where(edge => edge.Names.Contains(name)).Sum(edge => edge.Curve.Length);

    public static void AssertSymmetric(Mesh mesh)
    {
        var middles = mesh.Edges.Select(edge => edge.Curve.At(0.5)).ToList();
        foreach (var image in middles.SelectMany(point => new Point[] { new(-point.X, point.Y), new(point.X, -point.Y) }))
        {
            Assert.Contains(middles, point => point.DistanceTo(image) < 1e-9 * mesh.Bounds.Diagonal);
        }
    }

    private static void CheckCells(Mesh mesh)
    {
        foreach (var (index, cell) in mesh.Cells.Index())
        {
            var starts = cell.Select(side => side.IsReversed ? mesh.Edges[side.Edge].End : mesh.Edges[side.Edge].Start).ToList();
            var ends = cell.Select(side => side.IsReversed ? mesh.Edges[side.Edge].Start : mesh.Edges[side.Edge].End);
            Assert.True(ends.SequenceEqual([.. starts[1..], starts[0]]), "A cell is not closed.");
            Assert.True(starts.Count >= 3 && starts.Distinct().Count() == starts.Count, "A cell repeats or lacks a vertex.");
            var outline = mesh.Outline(index);
            Assert.True(Loops.Area(outline) > 0, "A cell is not counter-clockwise.");
            Assert.False(CrossesItself(outline, 1e-8 * mesh.Bounds.Diagonal), $"The cell at {outline[0].Start} crosses itself.");
        }
    }

    /// <summary>
    /// Whether some side has points clearly on either side of a straight one, within its span.
    /// </summary>
    private static bool CrossesItself(IReadOnlyList<Curve> outline, double margin) =>
        outline.Any(line => line.IsStraight && outline.Any(other => other != line && Crosses(other, line, margin)));

    private static bool Crosses(Curve curve, Curve line, double margin)
    {
        var along = line.Tangent(0);
        double Height(double t) => along.Cross(curve.At(t) - line.Start);
        var steps = curve.IsStraight ? 1.0 : 16;
        var clear = Enumerable.Range(0, (int)steps + 1).Select(i => i / steps).Where(t => Math.Abs(Height(t)) > margin).ToList();
        return clear.Zip(clear.Skip(1))
            .Where(pair => Height(pair.First) * Height(pair.Second) < 0)
            .Select(pair => along.Dot(curve.At(Roots.Between(Height, pair.First, pair.Second)) - line.Start))
            .Any(distance => distance > margin && distance < line.Length - margin);
    }

    private static void CheckEdges(Mesh mesh)
    {
        var uses = mesh.Cells.SelectMany(cell => cell).ToLookup(side => side.Edge, side => side.IsReversed);
        foreach (var (index, edge) in mesh.Edges.Index())
        {
            Assert.True(uses[index].Order().SequenceEqual(edge.IsBoundary ? [false] : [false, true]), "An edge lacks a cell.");
            Assert.True(edge.Curve.Start == mesh.Vertices[edge.Start] && edge.Curve.End == mesh.Vertices[edge.End]);
            Assert.True(edge.Curve.Turning < Math.PI / 2 + 1e-6, "An edge turns too far.");
            Assert.True(edge.IsBoundary || edge.Names.Count == 0);
        }

        var used = mesh.Edges.Select(edge => edge.Start).Union(mesh.Edges.Select(edge => edge.End));
        Assert.Equal(mesh.Vertices.Count, used.Count());
    }

    /// <summary>The curves that the shapes draw, under the name of their shape and under their own, in short pieces.</summary>
    private static ILookup<string, Curve> CurvesByName(Region region)
    {
        var named = new List<(string Name, Curve Curve)>();
        foreach (var shape in region.Cutouts.Append(new Cutout("outline", region.Outline)))
        {
            var prefix = shape.Name == "outline" ? "" : $"{shape.Name}.";
            foreach (var side in shape.Shape.Sides(shape.Name))
            {
                foreach (var piece in Turns.Split(side.Curve, 0.5))
                {
                    named.Add((shape.Name, piece.Curve));
                    named.Add((prefix + side.Name, piece.Curve));
                }
            }
        }

        return named.ToLookup(entry => entry.Name, entry => entry.Curve);
    }

    private static void CheckBoundary(Mesh mesh, Region region)
    {
        var size = region.Bounds.Diagonal;
        var boundary = region.Trace();
        Assert.Equal(boundary.Area, mesh.Area, 1e-8 * size * size);
        var contacts = boundary.Sides.CountBy(side => side.Curve.Start).Count(pair => pair.Value > 1);
        Assert.InRange(Holes(mesh) - boundary.Holes.Count, -contacts, contacts);
        var sides = CurvesByName(region);
        foreach (var edge in mesh.Edges.Where(edge => edge.IsBoundary))
        {
            Assert.True(edge.Names.Count > 1, "A boundary edge belongs to no shape.");
            var point = edge.Curve.At(0.4);
            foreach (var name in edge.Names.Where(name => name != "boundary"))
            {
                Assert.True(sides[name].Any(curve => curve.DistanceTo(point) < 1e-8 * size), $"{point} is not on {name}.");
            }
        }
    }
}
