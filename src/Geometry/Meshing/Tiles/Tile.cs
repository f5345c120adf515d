using PlateSweep.Geometry.Arrangements;
using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshing.Tiles;

/// <summary>
/// A counter-clockwise figure with convex corners that becomes one cell or several once the boundary has cut it. A side that is
/// not straight is a part of the plate's boundary.
/// </summary>
internal sealed class Tile
{
    public Tile(Curve[] sides, int level = 0)
    {
        Sides = sides;
        Level = level;
        Bounds = Loops.Bounds(sides);
        FullArea = Loops.Area(sides);
    }

    public Curve[] Sides { get; }

    /// <summary>How many halvings made this tile.</summary>
    public int Level { get; }

    public Box Bounds { get; }

    /// <summary>The area that cells should have here. The pieces of a sliced tile keep that of the whole.</summary>
    public double FullArea { get; init; }

    /// <summary>The shortest side of a tile that is slender by design, so that an edge so short does not count as tiny.</summary>
    public double ShortestSide { get; init; } = double.PositiveInfinity;

    /// <summary>The tiles that replace this one, if any.</summary>
    public Tile[] Children { get; set; } = [];

    public bool IsLeaf => Children.Length == 0;

    /// <summary>How far the point is to the left of a side, which is carried on along its tangents.</summary>
    public static double DistanceLeftOf(Curve side, Point point)
    {
        var t = side.IsStraight ? 0 : side.Nearest(point);
        return side.Tangent(t).Cross(point - side.At(t));
    }

    /// <summary>How far the point lies inside the tile; negative outside.</summary>
    public double Depth(Point point)
    {
        var depth = double.PositiveInfinity;
        foreach (var side in Sides)
        {
            depth = Math.Min(depth, DistanceLeftOf(side, point));
        }

        return depth;
    }

    public bool Touches(Curve curve, double tolerance) =>
        Depth(curve.Start) >= -tolerance
        || Sides.Any(side => curve.DistanceTo(side.Start) <= tolerance
            || (side.IsStraight && Crossings.Between(side, curve, tolerance).Count > 0));

    /// <summary>One quadrilateral at each corner, reaching to the middles of two sides and of the tile.</summary>
    public Tile[] Subdivided()
    {
        var firsts = Array.ConvertAll(Sides, side => side.Part(0, 0.5));
        var seconds = Array.ConvertAll(Sides, side => side.Part(0.5, 1));

        // The middle of a Coons patch: the mean of the corners, moved by half of each side's bulge.
        var center = Sides.Aggregate(default(Point), (sum, side) => sum + side.Start) / Sides.Length;
        foreach (var side in Sides.Where(side => !side.IsStraight))
        {
            var bulge = side.At(0.5) - (side.Start + side.End) / 2;
            center += bulge / 2;
        }

        return [.. firsts.Select((first, i) => Corner(first, seconds[i == 0 ? ^1 : i - 1]))];

        Tile Corner(Curve leaving, Curve arriving) =>
            new([leaving, new Line(leaving.End, center), new Line(center, arriving.Start), arriving], Level + 1)
            {
                ShortestSide = ShortestSide / 2,
            };
    }

    /// <summary>
    /// Two directions in which to cut through a point: those that leave a quadrilateral in four, or else the axes.
    /// </summary>
    public (Point First, Point Second) CutDirections(Point point)
    {
        return Sides is [var bottom, var right, var top, var left] && Depth(point) > 0
            ? (Ruling(bottom, top), Ruling(right, left))
            : (new Point(0, 1), new Point(1, 0));

        Point Ruling(Curve near, Curve far)
        {
            var share = Roots.Between(t => (far.At(1 - t) - near.At(t)).Cross(point - near.At(t)), 0, 1);
            return (far.At(1 - share) - near.At(share)).Unit;
        }
    }

    /// <summary>The two pieces on either side of a line, or none unless it parts the corners.</summary>
    public Tile[] Sliced(Point through, Point direction, double tolerance)
    {
        var heights = Array.ConvertAll(Sides, side => direction.Cross(side.Start - through));
        heights = Array.ConvertAll(heights, height => Math.Abs(height) <= tolerance ? 0 : height);
        return heights.Min() < 0 && heights.Max() > 0 ? [Piece(1), Piece(-1)] : [];

        // The piece to the left of the line for a sign of 1, and to the right for -1.
        Tile Piece(int sign)
        {
            var kept = new List<Curve>();
            foreach (var (i, side) in Sides.Index())
            {
                var here = sign * heights[i];
                var next = sign * heights[(i + 1) % Sides.Length];
                if (Math.Sign(here) * Math.Sign(next) < 0)
                {
                    var t = side.IsStraight
                        ? here / (here - next)
                        : Roots.Between(t => direction.Cross(side.At(t) - through), 0, 1);
                    kept.Add(here > 0 ? side.Part(0, t) : side.Part(t, 1));
                }
                else if (here + next > 0)
                {
                    kept.Add(side);
                }
            }

            return new Tile(Closed(kept), Level) { FullArea = FullArea, ShortestSide = ShortestSide };
        }
    }

    /// <summary>The sides, with a straight one put in wherever one does not end at the start of the next.</summary>
    private static Curve[] Closed(List<Curve> sides)
    {
        var closed = new List<Curve>();
        foreach (var (i, side) in sides.Index())
        {
            closed.Add(side);
            var nextStart = sides[(i + 1) % sides.Count].Start;
            if (nextStart != side.End)
            {
                closed.Add(new Line(side.End, nextStart));
            }
        }

        return [.. closed];
    }
}
