using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshing.Tiles;

/// <summary>Equal rectangles over a box.</summary>
internal static class GridTiles
{
    /// <summary>The fewest equal rectangles that fill the box and have no side longer than the size, row by row.</summary>
    public static List<Tile> Over(Box box, double size)
    {
        var columns = Count(box.Width, size);
        var rows = Count(box.Height, size);
        CellLimits.RequireCount(columns * rows);
        var x = Stations(box.Min.X, box.Max.X, (int)columns);
        var y = Stations(box.Min.Y, box.Max.Y, (int)rows);
        var tiles = new List<Tile>((int)(columns * rows));
        for (var j = 0; j < rows; j++)
        {
            for (var i = 0; i < columns; i++)
            {
                Point[] corners = [new(x[i], y[j]), new(x[i + 1], y[j]), new(x[i + 1], y[j + 1]), new(x[i], y[j + 1])];
                tiles.Add(new Tile(Polylines.Sides(corners)));
            }
        }

        return tiles;
    }

    private static double Count(double extent, double size) => Math.Max(1, Math.Ceiling(extent / size * (1 - 1e-9)));

    // Measured from the middle, so that round-off is symmetric too.
    private static double[] Stations(double min, double max, int count) =>
        [min, .. Enumerable.Range(1, count - 1).Select(i => (min + max) / 2 + (max - min) * (i - count / 2.0) / count), max];
}
