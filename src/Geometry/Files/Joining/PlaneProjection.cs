using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Joining;

/// <summary>Finds the plane of a file's cells, and lays it onto x-y.</summary>
internal static class PlaneProjection
{
    // Shares of the plate's size by which nodes may lie off its plane: at all, and without a note to the user. Numbers that were
    // cut to Nastran's eight columns can be off by the first.
    private const double Flat = 2e-4;
    private const double Exact = 1e-6;

    private const double Smallest = 1e-30;

    /// <summary>The points of the nodes that cells use.</summary>
    public static Dictionary<long, Point> Of(RawMesh rawMesh)
    {
        var used = UsedNodes(rawMesh);
        var first = used.Values.First();
        var offsetSum = used.Values.Aggregate(default(Point3), (sum, node) => sum + (node - first));
        var centre = first + 1.0 / used.Count * offsetSum;
        var size = 2 * used.Values.Max(node => (node - centre).Length);
        var normal = size > Smallest ? Normal(rawMesh) : default;
        if (!(normal.Length > 0.5))
        {
            throw rawMesh.Cells[0].Place.Fault("the cells have no area. Check the coordinates of their nodes.");
        }

        double Departure(Point3 along) => used.Values.Max(node => Math.Abs((node - centre).Dot(along)));
        var departure = Departure(normal);
        if (departure > Flat * size)
        {
            var (node, _) = used.MaxBy(node => Math.Abs((node.Value - centre).Dot(normal)));
            throw rawMesh.Cells.First(cell => cell.Nodes.Contains(node)).Place.Fault(
                $"the mesh is not flat: node {rawMesh.Label(node)} of this cell lies {departure:G3} off the mean plane. "
                + "A curved or folded shell, or the skin of a solid, is not a plate. Give the mesh of one flat panel.");
        }

        if (departure > Exact * size)
        {
            rawMesh.Note($"nodes lie up to {departure:G3} off one plane, and were moved onto it.");
        }

        bool IsNormal(Point3 axis) => Departure(axis) <= 2 * departure + Exact * size;
        var plane = PlaneOf(normal, IsNormal);
        if (plane.Description is not null)
        {
            rawMesh.Note($"the mesh lies {plane.Description}.");
        }

        return used.ToDictionary(node => node.Key, node => new Point(node.Value.Dot(plane.X), node.Value.Dot(plane.Y)));
    }

    /// <param name="isNormal">Whether an axis of the file will do as the normal.</param>
    private static Plane PlaneOf(Point3 normal, Func<Point3, bool> isNormal)
    {
        if (isNormal(Point3.UnitZ))
        {
            return new Plane(Point3.UnitX, Point3.UnitY, Description: null);
        }

        if (isNormal(Point3.UnitY))
        {
            return new Plane(Point3.UnitX, Point3.UnitZ, "parallel to x-z, so the study's x and y are the file's x and z");
        }

        if (isNormal(Point3.UnitX))
        {
            return new Plane(Point3.UnitY, Point3.UnitZ, "parallel to y-z, so the study's x and y are the file's y and z");
        }

        return Slanted(normal);
    }

    /// <summary>The plate's x is the projection of the file's, and its top faces +z or, if it is upright, −y.</summary>
    private static Plane Slanted(Point3 normal)
    {
        var upwards = Math.Abs(normal.Z) > Flat ? normal.Z : -normal.Y;
        var top = upwards < 0 ? -1 * normal : normal;
        var y = top.Cross(Point3.UnitX).Unit;
        var x = y.Cross(top);
        return new Plane(
            x, y, $"in a slanted plane, so the study's x runs along {x} and its y along {y}, both from the file's origin");
    }

    private static Dictionary<long, Point3> UsedNodes(RawMesh rawMesh)
    {
        var used = new Dictionary<long, Point3>();
        foreach (var cell in rawMesh.Cells)
        {
            foreach (var node in cell.Nodes)
            {
                if (!rawMesh.Nodes.TryGetValue(node, out var position))
                {
                    throw cell.Place.Fault(
                        $"the cell uses node {rawMesh.Label(node)}, which the file does not define. Export it again.");
                }

                used[node] = position;
            }
        }

        if (used.Count == 0)
        {
            throw rawMesh.File.Fault(
                "the file has no triangles, quadrilaterals or polygons. Export the mesh of the plate's surface.");
        }

        return used;
    }

    /// <summary>The mean by area, whichever way each cell runs.</summary>
    private static Point3 Normal(RawMesh rawMesh)
    {
        var sum = default(Point3);
        foreach (var cell in rawMesh.Cells)
        {
            var fromFirst = Array.ConvertAll(cell.Corners, node => rawMesh.Nodes[node] - rawMesh.Nodes[cell.Corners[0]]);
            var area = default(Point3);
            for (var i = 1; i < fromFirst.Length; i++)
            {
                area += fromFirst[i - 1].Cross(fromFirst[i]);
            }

            sum = sum.Dot(area) < 0 ? sum - area : sum + area;
        }

        return sum.Unit;
    }

    /// <summary>The directions in the file that become the plate's x and y, and how to tell the user if they differ.</summary>
    private readonly record struct Plane(Point3 X, Point3 Y, string? Description);
}
