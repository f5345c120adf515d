using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Joining;

/// <summary>Finds the plane of a listing's cells, and lays it onto x-y.</summary>
internal static class Flattening
{
    /// <summary>Shares of the plate's size. Numbers in Nastran's eight columns can be off by the larger.</summary>
    private const double Flat = 2e-4, Exact = 1e-6;

    private const double Smallest = 1e-30;

    /// <summary>The points of the nodes that cells use.</summary>
    public static Dictionary<long, Point> Of(Listing listing)
    {
        var used = UsedNodes(listing);
        var first = used.Values.First();
        var centre = first + 1.0 / used.Count * used.Values.Aggregate(default(Position), (sum, node) => sum + (node - first));
        var size = 2 * used.Values.Max(node => (node - centre).Length);
        var normal = size > Smallest ? Normal(listing) : default;
        if (!(normal.Length > 0.5))
        {
            throw listing.Cells[0].Place.Fault("the cells have no area. Check the coordinates of their nodes.");
        }

        double Departure(Position along) => used.Values.Max(node => Math.Abs((node - centre).Dot(along)));
        var departure = Departure(normal);
        if (departure > Flat * size)
        {
            var (node, _) = used.MaxBy(node => Math.Abs((node.Value - centre).Dot(normal)));
            throw listing.Cells.First(cell => cell.Nodes.Contains(node)).Place.Fault(
                $"the mesh is not flat: node {listing.Label(node)} of this cell lies {departure:G3} off the mean plane. "
                + "A curved or folded shell, or the skin of a solid, is not a plate. Give the mesh of one flat panel.");
        }

        if (departure > Exact * size)
        {
            listing.Note($"nodes lie up to {departure:G3} off one plane, and were moved onto it.");
        }

        bool IsNormal(Position axis) => Departure(axis) <= 2 * departure + Exact * size;
        var (x, y, laid) = IsNormal(Position.UnitZ) ? (Position.UnitX, Position.UnitY, null)
            : IsNormal(Position.UnitY)
                ? (Position.UnitX, Position.UnitZ, "parallel to x-z, so the study's x and y are the file's x and z")
            : IsNormal(Position.UnitX)
                ? (Position.UnitY, Position.UnitZ, "parallel to y-z, so the study's x and y are the file's y and z")
            : Oblique(normal);
        if (laid is not null)
        {
            listing.Note($"the mesh lies {laid}.");
        }

        return used.ToDictionary(node => node.Key, node => new Point(node.Value.Dot(x), node.Value.Dot(y)));
    }

    /// <summary>The plate's x is the shadow of the file's, and its top faces +z or, if it is upright, −y.</summary>
    private static (Position X, Position Y, string? Laid) Oblique(Position normal)
    {
        normal = (Math.Abs(normal.Z) > Flat ? normal.Z : -normal.Y) < 0 ? -1 * normal : normal;
        var y = normal.Cross(Position.UnitX).Unit;
        var x = y.Cross(normal);
        return (x, y, $"in a slanted plane, so the study's x runs along {x} and its y along {y}, both from the file's origin");
    }

    private static Dictionary<long, Position> UsedNodes(Listing listing)
    {
        var used = new Dictionary<long, Position>();
        foreach (var cell in listing.Cells)
        {
            foreach (var node in cell.Nodes)
            {
                used[node] = listing.Nodes.TryGetValue(node, out var position)
                    ? position
                    : throw cell.Place.Fault(
                        $"the cell uses node {listing.Label(node)}, which the file does not define. Export it again.");
            }
        }

        return used.Count > 0
            ? used
            : throw listing.File.Fault(
                "the file has no triangles, quadrilaterals or polygons. Export the mesh of the plate's surface.");
    }

    /// <summary>The mean by area, whichever way each cell runs.</summary>
    private static Position Normal(Listing listing) => listing.Cells.Aggregate(default(Position), (sum, cell) =>
    {
        var spokes = Array.ConvertAll(cell.Corners, node => listing.Nodes[node] - listing.Nodes[cell.Corners[0]]);
        var area = spokes.Zip(spokes.Skip(1))
            .Aggregate(default(Position), (total, pair) => total + pair.First.Cross(pair.Second));
        return sum.Dot(area) < 0 ? sum - area : sum + area;
    }).Unit;
}
