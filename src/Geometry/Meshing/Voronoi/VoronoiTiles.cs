using PlateSweep.Geometry.Meshing.Tiles;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Geometry.Meshing.Voronoi;

/// <summary>The Voronoi cells of random sites on the plate, evened out by Lloyd's method.</summary>
internal static class VoronoiTiles
{
    // Only a plate so thin that its silhouette has lost most of its area uses up this many times the expected draws.
    private const int Patience = 100;

    public static List<Tile> Over(Boundary boundary, MeshSettings settings)
    {
        if (settings.Smoothing is < 0 or > MeshSettings.MostSmoothing)
        {
            throw new GeometryException(
                $"The mesh has {settings.Smoothing} smoothing steps. Give from 0 to {MeshSettings.MostSmoothing}.");
        }

        var box = boundary.Bounds;
        var expectedDraws = box.Width / settings.Size * (box.Height / settings.Size);
        Tiling.RequireRoom(expectedDraws);

        // Round dimensions often give just a half, and round-off must not decide the count then.
        var count = (int)Math.Round(boundary.Area / settings.Size / settings.Size * (1 + 1e-9));
        var silhouette = new Silhouette(boundary);
        var draws = Draws(settings.Seed, silhouette.Bounds).Take(Patience * (int)expectedDraws);
        var sites = draws.Where(silhouette.Holds).Take(count).ToList();
        if (sites.Count < 2)
        {
            return Grid.Over(box, box.Diagonal);
        }

        var spacing = Math.Sqrt(silhouette.Bounds.Width * silhouette.Bounds.Height / sites.Count);
        for (var step = 0; step < settings.Smoothing; step++)
        {
            sites = [.. VoronoiDiagram.Cells(sites, silhouette.Bounds, spacing, 1e-13).Zip(sites, silhouette.Centroid)];
        }

        sites = sites.ConvertAll(silhouette.ToPlate);
        var cells = VoronoiDiagram.Cells(sites, box, spacing * box.Diagonal, boundary.Tolerance / 4);
        var meanArea = boundary.Area / sites.Count;
        return [.. cells.Where(cell => cell.Count > 2).Select(cell => new Tile(Tile.Joining(cell)) { FullArea = meanArea })];
    }

    /// <summary>
    /// Uniform points from SplitMix64. System.Random does not promise the same sequence in every version of .NET.
    /// </summary>
    private static IEnumerable<Point> Draws(int seed, Box box)
    {
        var state = (ulong)seed;
        while (true)
        {
            yield return new Point(box.Width * Next(), box.Height * Next());
        }

        double Next()
        {
            var bits = state += 0x9E3779B97F4A7C15;
            bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
            bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
            return Math.ScaleB((bits ^ (bits >> 31)) >> 11, -53);
        }
    }
}
