using PlateSweep.Geometry.Meshing.Tiles;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Numerics;

namespace PlateSweep.Geometry.Meshing.Voronoi;

/// <summary>The Voronoi cells of random sites on the plate, evened out by Lloyd's method.</summary>
internal static class VoronoiTiles
{
    // Only a plate so thin that its silhouette has lost most of its area uses up this many times the expected draws.
    private const int Patience = 100;

    /// <param name="size">The root of the mean area of a cell.</param>
    /// <param name="smoothingSteps">How often each site moves to the centroid of its cell.</param>
    public static List<Tile> Over(Boundary boundary, double size, int seed, int smoothingSteps)
    {
        var box = boundary.Bounds;
        var expectedDraws = box.Width / size * (box.Height / size);
        Tiling.RequireRoom(expectedDraws);

        // Round dimensions often give just a half, and round-off must not decide the count then.
        var count = (int)Math.Round(boundary.Area / size / size * (1 + 1e-9));
        var silhouette = new Silhouette(boundary);
        var draws = Draws(seed, silhouette.Bounds).Take(Patience * (int)expectedDraws);
        var sites = draws.Where(silhouette.Holds).Take(count).ToList();
        if (sites.Count < 2)
        {
            return Grid.Over(box, box.Diagonal);
        }

        var spacing = Math.Sqrt(silhouette.Bounds.Width * silhouette.Bounds.Height / sites.Count);
        for (var step = 0; step < smoothingSteps; step++)
        {
            sites = [.. VoronoiDiagram.Cells(sites, silhouette.Bounds, spacing, 1e-13).Zip(sites, silhouette.Centroid)];
        }

        sites = sites.ConvertAll(silhouette.ToPlate);
        var cells = VoronoiDiagram.Cells(sites, box, spacing * box.Diagonal, boundary.Tolerance / 4);
        var meanArea = boundary.Area / sites.Count;
        return [.. cells.Where(cell => cell.Count > 2).Select(cell => new Tile(Tile.Joining(cell)) { FullArea = meanArea })];
    }

    /// <summary>
    /// Uniform points in a box that starts at the origin, without end.
    /// </summary>
    private static IEnumerable<Point> Draws(int seed, Box box)
    {
        var random = new SplitMix64((ulong)seed);
        while (true)
        {
            yield return new Point(box.Width * random.NextDouble(), box.Height * random.NextDouble());
        }
    }
}
