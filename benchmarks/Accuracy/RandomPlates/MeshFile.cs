using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Benchmarks.Accuracy.RandomPlates;

/// <summary>Meshes of a polygon as Wavefront OBJ text, whose groups have the names of the polygon's sides.</summary>
internal static class MeshFile
{
    /// <summary>Every polygon of <see cref="Planform"/> is seen whole from here.</summary>
    private static readonly Point Hub = new(-8, -8);

    public static string Of(Draw draw, Figure polygon)
    {
        var count = draw.LogBetween(20, 3000);
        var cells = draw.Choose<Point[][]>(
            ("triangles", () => [.. Triangles(polygon.Corners, count)]),
            ("polygons", () => [.. Polygons(polygon.Corners, count)]));
        draw.Note($"cells={cells.Length}");
        return Text(polygon, cells);
    }

    /// <summary>A fan about the hub, with each blade divided evenly.</summary>
    private static IEnumerable<Point[]> Triangles(Point[] corners, double count)
    {
        var divisions = (int)Math.Round(Math.Sqrt(count / corners.Length));
        foreach (var (start, end) in Figure.Loop(corners))
        {
            // The hub comes last, so that neighbouring blades give their shared nodes the same bits.
            Point Node(int i, int j) => (i * (start - Hub) + j * (end - Hub)) / divisions + Hub;
            for (var i = 0; i < divisions; i++)
            {
                for (var j = 0; i + j < divisions; j++)
                {
                    yield return [Node(i, j), Node(i + 1, j), Node(i, j + 1)];
                    if (i + j + 1 < divisions)
                    {
                        yield return [Node(i + 1, j), Node(i + 1, j + 1), Node(i, j + 1)];
                    }
                }
            }
        }
    }

    private static IEnumerable<Point[]> Polygons(Point[] corners, double count)
    {
        var area = Figure.Loop(corners).Sum(side => side.Start.Cross(side.End)) / 2;
        var settings = new MeshSettings(Math.Sqrt(area / count)) { Kind = MeshKind.Voronoi };
        var mesh = Mesher.Build(new Region(new Polygon(corners), []), settings);
        return mesh.Cells.Select(cell => cell
            .Select(side => mesh.Vertices[side.IsReversed ? mesh.Edges[side.Edge].End : mesh.Edges[side.Edge].Start])
            .ToArray());
    }

    private static string Text(Figure polygon, Point[][] cells)
    {
        var nodes = cells.SelectMany(cell => cell).Distinct().ToList();
        var numbers = nodes.Index().ToDictionary(node => node.Item, node => node.Index + 1);
        var lines = nodes.ConvertAll(node => $"v {node.X} {node.Y} 0");
        lines.AddRange(cells.Select(cell => $"f {string.Join(' ', cell.Select(node => numbers[node]))}"));
        foreach (var (name, (start, end)) in polygon.Sides.Zip(Figure.Loop(polygon.Corners)))
        {
            bool IsOnSide(Point node) => node.DistanceTo(start) + node.DistanceTo(end) < start.DistanceTo(end) + 1e-9;
            lines.Add($"g {name}");
            lines.Add($"l {string.Join(' ', nodes.Where(IsOnSide).OrderBy(start.DistanceTo).Select(node => numbers[node]))}");
        }

        return string.Join('\n', lines);
    }
}
