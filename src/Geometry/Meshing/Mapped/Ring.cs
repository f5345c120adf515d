using PlateSweep.Geometry.Arrangements;
using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshing.Mapped;

/// <summary>
/// The plate between its outline and one hole, cut into sectors by straight spokes. Every junction of curves has a spoke.
/// </summary>
/// <remarks>Both loops run counter-clockwise here. A place on one is the number of a curve plus the parameter along it.</remarks>
internal sealed class Ring
{
    // In radians, seen from the hole's centroid. Junctions of the two loops that lie this near share a spoke.
    private const double Shared = 0.3;

    private readonly List<Curve> _outer;
    private readonly List<Curve> _inner;
    private readonly Point _center;
    private readonly double _tolerance;

    /// <param name="hole">Clockwise, as the boundary runs.</param>
    public Ring(List<Curve> outline, List<Curve> hole, double tolerance)
    {
        (_outer, _inner, _tolerance) = (outline, [.. Enumerable.Reverse(hole).Select(curve => curve.Reversed())], tolerance);
        var (area, moment) = Polylines.Moments(Polylines.Along(_inner), hole[0].Start);
        _center = hole[0].Start + moment / area;
    }

    /// <summary>A point where either loop turns its back on the hole's centroid, so that no spoke could reach it.</summary>
    public Point? HiddenPoint() => new[] { _inner, _outer }
        .SelectMany(loop => Tiles.Tile.Joining(Polylines.Along(loop)))
        .FirstOrDefault(chord => (chord.Start - _center).Cross(chord.End - _center) <= 0)?.Start;

    /// <summary>Each sector's outer curve, spoke inwards, inner curve and spoke outwards.</summary>
    /// <param name="fineness">Into how many equal angles to divide a sector of up to half a turn.</param>
    public List<List<Curve>[]> Sectors(int fineness)
    {
        var spokes = AtJunctions(Shared / fineness);
        spokes = [.. spokes.SelectMany((spoke, i) => Rays(spoke, spokes[(i + 1) % spokes.Count], fineness).Prepend(spoke))];
        return [.. spokes.Select((spoke, i) => Sector(spoke, spokes[(i + 1) % spokes.Count]))];
    }

    private static Point At(List<Curve> loop, double place) => loop[(int)place].At(place % 1);

    /// <summary>
    /// The loop from one place to the next, with no junction between them. Only a whole ellipse is followed past its end.
    /// </summary>
    private static Curve Between(List<Curve> loop, double from, double to) =>
        loop[(int)from].Part(from % 1, (to > from ? to : to + loop.Count) - (int)from);

    private List<Curve>[] Sector(Spoke first, Spoke next)
    {
        Curve outer = Between(_outer, first.Outer, next.Outer), inner = Between(_inner, first.Inner, next.Inner).Reversed();
        return [[outer], [new Line(outer.End, inner.Start)], [inner], [new Line(inner.End, outer.Start)]];
    }

    private List<Spoke> AtJunctions(double shared)
    {
        List<Point> outer = _outer.ConvertAll(curve => curve.Start - _center);
        List<Point> inner = _inner is [Arc] ? [] : _inner.ConvertAll(curve => curve.Start - _center);
        var spokes = new List<Spoke>();
        var lone = Enumerable.Range(0, inner.Count).ToList();
        foreach (var (i, direction) in outer.Index())
        {
            var j = Nearest(inner, direction);
            var isPaired =
                j >= 0 && Nearest(outer, inner[j]) == i && Math.Abs(direction.AngleTo(inner[j])) < shared && lone.Remove(j);
            spokes.Add(new Spoke(i, isPaired ? j : Hit(_inner, direction)));
        }

        return [.. spokes.Concat(lone.Select(j => new Spoke(Hit(_outer, inner[j]), j))).OrderBy(spoke => spoke.Outer)];

        static int Nearest(List<Point> directions, Point direction) => directions.Count == 0
            ? -1
            : Enumerable.Range(0, directions.Count).MinBy(i => Math.Abs(direction.AngleTo(directions[i])));
    }

    /// <summary>Further spokes between two, each on a ray from the centre.</summary>
    private IEnumerable<Spoke> Rays(Spoke first, Spoke next, int fineness)
    {
        var start = (At(_outer, first.Outer) - _center).Unit;
        var angle = (start.AngleTo(At(_outer, next.Outer) - _center) + Math.Tau) % Math.Tau;
        var count = (int)Math.Ceiling(angle / Math.PI * fineness - 1e-6);
        return Enumerable.Range(1, Math.Max(count - 1, 0))
            .Select(i => Math.Cos(angle * i / count) * start + Math.Sin(angle * i / count) * start.Perpendicular)
            .Select(direction => new Spoke(Hit(_outer, direction), Hit(_inner, direction)));
    }

    /// <summary>The place where the ray from the centre meets a loop.</summary>
    private double Hit(List<Curve> loop, Point direction)
    {
        var ray = new Line(_center, _center + 2 * Loops.Bounds(loop).Diagonal * direction.Unit);
        var places =
            loop.SelectMany((curve, i) => Crossings.Between(ray, curve, _tolerance).Select(point => i + curve.Nearest(point)));
        return places.FirstOrDefault() % loop.Count;
    }

    private readonly record struct Spoke(double Outer, double Inner);
}
