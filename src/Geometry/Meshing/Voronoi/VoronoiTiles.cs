using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshing.Tiles;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Numerics;

namespace PlateSweep.Geometry.Meshing.Voronoi;

/// <summary>The Voronoi cells of random sites on the plate, evened out by Lloyd's method.</summary>
internal static class VoronoiTiles
{
    // Only a plate so thin that its polygons have lost most of its area uses up this many times the expected draws.
    private const int MostDrawsFactor = 100;

    /// <param name="size">The root of the mean area of a cell.</param>
    /// <param name="smoothingSteps">How often each site moves to the centroid of its cell.</param>
    public static List<Tile> Over(Boundary boundary, double size, int seed, int smoothingSteps)
    {
        var box = boundary.Bounds;
        var expectedDraws = box.Width / size * (box.Height / size);
        CellLimits.RequireCount(expectedDraws);

        // Round dimensions often give just a half, and round-off must not decide the count then.
        var count = (int)Math.Round(boundary.Area / size / size * (1 + 1e-9));
        var polygons = new PlatePolygons(boundary);
        var draws = Draws(seed, polygons.Bounds).Take(MostDrawsFactor * (int)expectedDraws);
        var sites = draws.Where(polygons.Contains).Take(count).ToList();
        if (sites.Count < 2)
        {
            return GridTiles.Over(box, box.Diagonal);
        }

        var spacing = Math.Sqrt(polygons.Bounds.Width * polygons.Bounds.Height / sites.Count);
        for (var step = 0; step < smoothingSteps; step++)
        {
            var diagram = VoronoiDiagram.Cells(sites, polygons.Bounds, spacing, 1e-13);
            sites = [.. diagram.Zip(sites, polygons.Centroid)];
        }

        sites = sites.ConvertAll(polygons.ToPlate);
        var cells = VoronoiDiagram.Cells(sites, box, spacing * box.Diagonal, boundary.Tolerance / 4);
        var meanArea = boundary.Area / sites.Count;
        var withArea = cells.Where(cell => cell.Count > 2);
        return [.. withArea.Select(cell => new Tile(Polylines.Sides(cell)) { FullArea = meanArea })];
    }

    /// <summary>Uniform points in a box that starts at the origin, without end.</summary>
    private static IEnumerable<Point> Draws(int seed, Box box)
    {
        var random = new SplitMix64((ulong)seed);
        while (true)
        {
            yield return new Point(box.Width * random.NextDouble(), box.Height * random.NextDouble());
        }
    }
}
