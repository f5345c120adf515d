using PlateSweep.Geometry.Arrangements;
using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshing.Mapped;

/// <summary>
/// The plate between its outline and one hole, cut into sectors by straight spokes. Every junction of curves has a spoke.
/// </summary>
/// <remarks>Both loops run counter-clockwise here. A place on one is the number of a curve plus the parameter along it.</remarks>
internal sealed class OGrid
{
    // In radians, seen from the hole's centroid. Junctions of the two loops that lie this near share a spoke.
    private const double SharedSpokeAngle = 0.3;

    private readonly List<Curve> _outer;
    private readonly List<Curve> _inner;
    private readonly Point _center;
    private readonly double _tolerance;

    /// <param name="hole">Clockwise, as the boundary runs.</param>
    public OGrid(List<Curve> outline, List<Curve> hole, double tolerance)
    {
        _outer = outline;
        _inner = [.. Enumerable.Reverse(hole).Select(curve => curve.Reversed())];
        _tolerance = tolerance;
        var (area, moment) = Polylines.Moments(Polylines.Along(_inner), hole[0].Start);
        _center = hole[0].Start + moment / area;
    }

    /// <summary>A point where either loop faces away from the hole's centroid, so that no spoke could reach it.</summary>
    public Point? HiddenPoint()
    {
        var chords = new[] { _inner, _outer }.SelectMany(loop => Polylines.Sides(Polylines.Along(loop)));
        return chords.FirstOrDefault(chord => (chord.Start - _center).Cross(chord.End - _center) <= 0)?.Start;
    }

    /// <summary>Each sector's outer curve, spoke inwards, inner curve and spoke outwards.</summary>
    /// <param name="fineness">Into how many equal angles to divide a sector of up to half a turn.</param>
    public List<List<Curve>[]> Sectors(int fineness)
    {
        var atJunctions = AtJunctions(SharedSpokeAngle / fineness);
        var spokes = new List<Spoke>();
        foreach (var (i, spoke) in atJunctions.Index())
        {
            spokes.Add(spoke);
            spokes.AddRange(Rays(spoke, atJunctions[(i + 1) % atJunctions.Count], fineness));
        }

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
        var outer = Between(_outer, first.Outer, next.Outer);
        var inner = Between(_inner, first.Inner, next.Inner).Reversed();
        return [[outer], [new Line(outer.End, inner.Start)], [inner], [new Line(inner.End, outer.Start)]];
    }

    private List<Spoke> AtJunctions(double sharedAngle)
    {
        List<Point> outer = _outer.ConvertAll(curve => curve.Start - _center);
        List<Point> inner = _inner is [Arc] ? [] : _inner.ConvertAll(curve => curve.Start - _center);
        var spokes = new List<Spoke>();
        var unpaired = Enumerable.Range(0, inner.Count).ToList();
        foreach (var (i, direction) in outer.Index())
        {
            var j = Nearest(inner, direction);
            var isPaired = j >= 0 && Nearest(outer, inner[j]) == i && Math.Abs(direction.AngleTo(inner[j])) < sharedAngle;
            if (isPaired)
            {
                unpaired.Remove(j);
            }

            spokes.Add(new Spoke(i, isPaired ? j : Hit(_inner, direction)));
        }

        spokes.AddRange(unpaired.Select(j => new Spoke(Hit(_outer, inner[j]), j)));
        return [.. spokes.OrderBy(spoke => spoke.Outer)];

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
        for (var i = 1; i < count; i++)
        {
            var direction = start.Turned(angle * i / count);
            yield return new Spoke(Hit(_outer, direction), Hit(_inner, direction));
        }
    }

    /// <summary>The place where the ray from the centre meets a loop.</summary>
    private double Hit(List<Curve> loop, Point direction)
    {
        var ray = new Line(_center, _center + 2 * Loops.Bounds(loop).Diagonal * direction.Unit);
        foreach (var (i, curve) in loop.Index())
        {
            if (Crossings.Between(ray, curve, _tolerance) is [var point, ..])
            {
                return (i + curve.Nearest(point)) % loop.Count;
            }
        }

        return 0;
    }

    /// <summary>A straight line from a place on the outer loop to one on the inner.</summary>
    private readonly record struct Spoke(double Outer, double Inner);
}
