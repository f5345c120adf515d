using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshing.Tiles;

namespace PlateSweep.Geometry.Meshing.Mapped;

/// <summary>
/// Four chains, counter-clockwise, filled with rows and columns of quadrilaterals by transfinite interpolation.
/// </summary>
internal sealed record Block(BlockSide Bottom, BlockSide Right, BlockSide Top, BlockSide Left)
{
    private const double MostSlenderness = 100;

    public int Columns { get; } = Math.Max(Math.Max(Bottom.FewestParts, Top.FewestParts), Left.FewestPartsTo(Right));

    public int Rows { get; } = Math.Max(Math.Max(Right.FewestParts, Left.FewestParts), Bottom.FewestPartsTo(Top));

    /// <summary>The quadrilaterals, row by row.</summary>
    /// <param name="rows">At least <see cref="Rows"/>. Blocks that lie side by side need the same number.</param>
    public IEnumerable<Tile> Tiles(int rows)
    {
        var columns = Columns;
        var bottom = Bottom.Divided(columns);
        var top = Top.Divided(columns);
        var right = Right.Divided(rows);
        var left = Left.Divided(rows);
        var points = Interpolate(Stations(bottom), Stations(right), Backwards(Stations(top)), Backwards(Stations(left)));
        for (var j = 0; j < rows; j++)
        {
            for (var i = 0; i < columns; i++)
            {
                var a = points[i, j];
                var b = points[i + 1, j];
                var c = points[i + 1, j + 1];
                var d = points[i, j + 1];
                Curve[] sides =
                [
                    j == 0 ? bottom[i].WithEnds(a, b) : new Line(a, b),
                    i == columns - 1 ? right[j].WithEnds(b, c) : new Line(b, c),
                    j == rows - 1 ? top[^(i + 1)].WithEnds(c, d) : new Line(c, d),
                    i == 0 ? left[^(j + 1)].WithEnds(d, a) : new Line(d, a),
                ];
                yield return TileOf(sides);
            }
        }
    }

    /// <summary>
    /// A slender tile is meant to be so, but the slivers that a minute side of the plate makes are left to be merged.
    /// </summary>
    private static Tile TileOf(Curve[] sides)
    {
        var chords = Array.ConvertAll(sides, side => side.Chord);
        var narrowest = chords.Max() / MostSlenderness;
        return new Tile(sides)
        {
            ShortestSide = Math.Max(chords.Min(), narrowest),
            FullArea = Math.Max(Loops.Area(sides), narrowest * chords.Max()),
        };
    }

    /// <summary>The ends of the parts, each with the share of the chain's length that comes before it.</summary>
    private static Station[] Stations(List<Curve> parts)
    {
        List<Station> stations = [new(parts[0].Start, 0)];
        var length = 0.0;
        foreach (var part in parts)
        {
            length += part.Chord;
            stations.Add(new Station(part.End, length));
        }

        return [.. stations.Select(station => station with { Share = station.Share / length })];
    }

    private static Station[] Backwards(Station[] stations) =>
        [.. Enumerable.Reverse(stations).Select(station => station with { Share = 1 - station.Share })];

    // x = (1 - v) bottom + v top + (1 - u) left + u right - the bilinear map of the corners, where (u, v) is the crossing, in the
    // unit square, of the line from the bottom's share to the top's with that from the left's to the right's.
    private static Point[,] Interpolate(Station[] bottom, Station[] right, Station[] top, Station[] left)
    {
        var points = new Point[bottom.Length, left.Length];
        for (var i = 0; i < bottom.Length; i++)
        {
            for (var j = 0; j < left.Length; j++)
            {
                var lean = top[i].Share - bottom[i].Share;
                var rise = right[j].Share - left[j].Share;
                var u = (bottom[i].Share + left[j].Share * lean) / (1 - lean * rise);
                var v = left[j].Share + u * rise;
                points[i, j] = (1 - v) * (bottom[i].Point - (1 - u) * bottom[0].Point - u * bottom[^1].Point)
                    + v * (top[i].Point - (1 - u) * top[0].Point - u * top[^1].Point)
                    + (1 - u) * left[j].Point + u * right[j].Point;

                // The points of the four chains are taken as they are, free of the formula's round-off.
                points[0, j] = left[j].Point;
                points[bottom.Length - 1, j] = right[j].Point;
            }

            points[i, 0] = bottom[i].Point;
            points[i, left.Length - 1] = top[i].Point;
        }

        return points;
    }

    private readonly record struct Station(Point Point, double Share);
}
