using PlateSweep.Geometry;

namespace PlateSweep.Studies.Inspection;

/// <summary>Triangles that fill a simple polygon. Its own vertices come first among the points.</summary>
/// <param name="Corners">Three points for each triangle, counter-clockwise.</param>
internal sealed record CellTriangles(Point[] Points, int[] Corners)
{
    /// <summary>Inner points keep this many spacings from the sides.</summary>
    private const double Clearance = 0.55;

    /// <param name="loop">Counter-clockwise, with no side much longer than the spacing.</param>
    public static CellTriangles Fill(Point[] loop, double spacing)
    {
        (Point From, Point To)[] sides = [.. loop.Zip([.. loop.Skip(1), loop[0]])];
        var triangulation = new Triangulation(loop);
        foreach (var point in Lattice(Box.Around(loop), spacing))
        {
            if (Encloses(sides, point)
                && Array.TrueForAll(sides, side => Distance(side.From, side.To, point) > Clearance * spacing))
            {
                triangulation.Insert(point);
            }
        }

        return new CellTriangles([.. triangulation.Points], [.. triangulation.Corners]);
    }

    /// <summary>Whether the point is inside the loops that the sides form, in any order.</summary>
    public static bool Encloses(IEnumerable<(Point From, Point To)> sides, Point point) =>
        sides.Count(side => CrossesToTheRight(side.From, side.To, point)) % 2 == 1;

    /// <summary>Whether a side crosses the ray from the point along +x.</summary>
    private static bool CrossesToTheRight(Point from, Point to, Point point)
    {
        var straddles = (from.Y > point.Y) != (to.Y > point.Y);
        return straddles && double.Lerp(from.X, to.X, (point.Y - from.Y) / (to.Y - from.Y)) > point.X;
    }

    private static double Distance(Point from, Point to, Point point)
    {
        var side = to - from;
        var share = Math.Clamp((point - from).Dot(side) / side.Dot(side), 0, 1);
        return point.DistanceTo(from + share * side);
    }

    /// <summary>The corners of equilateral triangles.</summary>
    private static IEnumerable<Point> Lattice(Box box, double spacing)
    {
        var rise = spacing * Math.Sqrt(3) / 2;
        var rows = (int)(box.Height / 2 / rise);
        var columns = (int)(box.Width / 2 / spacing) + 1;
        return from row in Enumerable.Range(-rows, 2 * rows + 1)
               from column in Enumerable.Range(-columns, 2 * columns + 1)
               select box.Center + new Point((column + (row & 1) / 2.0) * spacing, row * rise);
    }
}
