using PlateSweep.Geometry;
using PlateSweep.Plates.Laminates;

namespace PlateSweep.Studies.Inspection;

/// <summary>
/// Evenly spaced paths along an angle field, after Jobard and Lefer: each starts one spacing beside an earlier one, and ends at
/// the boundary or where it comes too near another.
/// </summary>
internal sealed class FibreTracer(AngleField angle, IReadOnlyList<(Point From, Point To)> boundary, double spacing)
{
    private const int StepsPerSpacing = 5;
    private const int MostSteps = 5000;

    private readonly Dictionary<(int, int), List<Point>> _taken = [];

    private double Step => spacing / StepsPerSpacing;

    /// <param name="seeds">Points of the plate, for the parts that no earlier path leads to.</param>
    public List<Point[]> Trace(IEnumerable<Point> seeds)
    {
        var paths = new List<Point[]>();
        var waiting = new Queue<Point>();
        foreach (var first in seeds)
        {
            waiting.Enqueue(first);
            while (waiting.TryDequeue(out var seed))
            {
                if (IsNear(seed, 0.98 * spacing) || !CellTriangles.Encloses(boundary, seed))
                {
                    continue;
                }

                var ahead = Follow(seed, 1);
                var isClosed = ahead.Count > 1 && ahead[^1] == seed;
                var behind = isClosed ? [] : Follow(seed, -1).Skip(1).Reverse();
                Point[] path = [.. behind, .. ahead];
                foreach (var point in path)
                {
                    _taken.TryAdd(BinOf(point), []);
                    _taken[BinOf(point)].Add(point);
                }

                foreach (var (from, to) in path.Zip(path.Skip(1)).Where(step => step.First != step.Second))
                {
                    waiting.Enqueue(from + spacing * (to - from).Unit.Perpendicular);
                    waiting.Enqueue(from - spacing * (to - from).Unit.Perpendicular);
                }

                paths.Add(path);
            }
        }

        return paths.FindAll(path => path.Length > 2);
    }

    private List<Point> Follow(Point seed, int sense)
    {
        List<Point> path = [seed];
        var heading = sense * Point.Direction(angle.At(seed));
        while (path.Count < MostSteps)
        {
            // The midpoint rule. An angle need not be defined off the plate, so it is never asked for there.
            var here = path[^1];
            var halfway = here + Step / 2 * heading;
            if (Crossing(here, halfway) is null)
            {
                heading = Along(halfway, heading);
            }

            var next = here + Step * heading;
            if (Crossing(here, next) is { } exit)
            {
                return [.. path, exit];
            }

            if (path.Count > StepsPerSpacing && next.DistanceTo(seed) < Step)
            {
                return [.. path, seed];
            }

            if (IsNear(next, 0.45 * spacing))
            {
                break;
            }

            path.Add(next);
            heading = Along(next, heading);
        }

        return path;
    }

    /// <summary>The fibres' direction at a point. Of its two senses, this is the one that is nearer to the heading.</summary>
    private Point Along(Point point, Point heading)
    {
        var fibre = Point.Direction(angle.At(point));
        return fibre.Dot(heading) < 0 ? -fibre : fibre;
    }

    /// <summary>Where a step first leaves the plate, if it does.</summary>
    private Point? Crossing(Point from, Point to)
    {
        var first = double.PositiveInfinity;
        var step = to - from;
        foreach (var (start, end) in boundary)
        {
            // The plate is on the left, so only a step to the right leaves it.
            var skew = step.Cross(end - start);
            if (skew <= 0)
            {
                continue;
            }

            var alongSide = (start - from).Cross(step) / skew;
            var alongStep = (start - from).Cross(end - start) / skew;
            if (alongSide is >= -1e-9 and <= 1 + 1e-9 && alongStep is >= -1e-9 and <= 1)
            {
                first = Math.Min(first, alongStep);
            }
        }

        return first <= 1 ? from + first * step : null;
    }

    private bool IsNear(Point point, double distance)
    {
        var (ownColumn, ownRow) = BinOf(point);
        for (var row = ownRow - 1; row <= ownRow + 1; row++)
        {
            for (var column = ownColumn - 1; column <= ownColumn + 1; column++)
            {
                if (_taken.TryGetValue((column, row), out var bin) && bin.Exists(other => other.DistanceTo(point) < distance))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private (int, int) BinOf(Point point) => ((int)Math.Floor(point.X / spacing), (int)Math.Floor(point.Y / spacing));
}
