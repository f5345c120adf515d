using PlateSweep.Geometry.Arrangements;
using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshing.Tiles;

/// <summary>A convex, counter-clockwise polygon that becomes one cell or several once the boundary has cut it.</summary>
internal sealed class Tile
{
    public Tile(Point[] corners, int level = 0)
    {
        (Corners, Level, Bounds) = (corners, level, Box.Around(corners));
        for (var i = 2; i < corners.Length; i++)
        {
            FullArea += (corners[i - 1] - corners[0]).Cross(corners[i] - corners[0]) / 2;
        }
    }

    public Point[] Corners { get; }

    /// <summary>How many halvings made this tile.</summary>
    public int Level { get; }

    public Box Bounds { get; }

    /// <summary>The area that cells should have here. The pieces of a sliced tile keep that of the whole.</summary>
    public double FullArea { get; private init; }

    /// <summary>The tiles that replace this one, if any.</summary>
    public Tile[] Children { get; set; } = [];

    public IEnumerable<Line> Sides => Corners.Select((corner, i) => new Line(corner, After(i)));

    /// <summary>The distance to the nearest side's line, negative outside.</summary>
    public double Depth(Point point)
    {
        var depth = double.PositiveInfinity;
        for (var i = 0; i < Corners.Length; i++)
        {
            depth = Math.Min(depth, (After(i) - Corners[i]).Unit.Cross(point - Corners[i]));
        }

        return depth;
    }

    public bool Touches(Curve curve, double tolerance) =>
        Depth(curve.Start) >= -tolerance || Sides.Any(side => Crossings.Between(side, curve, tolerance).Count > 0)
        || (curve.IsStraight && Corners.Any(corner => curve.DistanceTo(corner) <= tolerance));

    /// <summary>One quadrilateral at each corner, reaching to the middles of two sides and of the tile.</summary>
    public Tile[] Halved()
    {
        Point[] middles = [.. Corners.Select((corner, i) => (corner + After(i)) / 2)];
        var center = Corners.Length == 4 ? (middles[0] + middles[2]) / 2 : Corners.Aggregate((a, b) => a + b) / Corners.Length;
        return [.. Corners.Select((corner, i) => new Tile([corner, middles[i], center, middles[(i == 0 ? ^1 : i - 1)]], Level + 1))];
    }

    /// <summary>The two pieces on either side of a line, or none if the line misses the inside.</summary>
    public Tile[] Sliced(Point through, Point direction, double tolerance)
    {
        var heights = Array.ConvertAll(Corners, corner => direction.Cross(corner - through));
        heights = Array.ConvertAll(heights, height => Math.Abs(height) <= tolerance ? 0 : height);
        return heights.Min() < 0 && heights.Max() > 0 ? [Piece(1), Piece(-1)] : [];

        Tile Piece(int side)
        {
            var corners = new List<Point>();
            for (var i = 0; i < Corners.Length; i++)
            {
                double here = side * heights[i], next = side * heights[(i + 1) % Corners.Length];
                if (here >= 0)
                {
                    corners.Add(Corners[i]);
                }

                if (Math.Sign(here) * Math.Sign(next) < 0)
                {
                    corners.Add(Corners[i] + here / (here - next) * (After(i) - Corners[i]));
                }
            }

            return new Tile([.. corners], Level) { FullArea = FullArea };
        }
    }

    private Point After(int corner) => Corners[(corner + 1) % Corners.Length];
}
