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
        var (paths, waiting) = (new List<Point[]>(), new Queue<Point>());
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
                Point[] path = [.. isClosed ? [] : Follow(seed, -1).Skip(1).Reverse(), .. ahead];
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
            var (here, half) = (path[^1], path[^1] + Step / 2 * heading);
            heading = Crossing(here, half) is null ? Along(half, heading) : heading;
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

    /// <summary>Fibres have no sense, so a path keeps its own.</summary>
    private Point Along(Point point, Point heading) =>
        Point.Direction(angle.At(point)) is var fibre && fibre.Dot(heading) < 0 ? -fibre : fibre;

    private Point? Crossing(Point from, Point to)
    {
        var (first, step) = (double.PositiveInfinity, to - from);
        foreach (var (start, end) in boundary)
        {
            // The plate is on the left, so only a step to the right leaves it.
            var skew = step.Cross(end - start);
            if (skew > 0 && (start - from).Cross(step) / skew is >= -1e-9 and <= 1 + 1e-9
                && (start - from).Cross(end - start) / skew is >= -1e-9 and <= 1 and var share)
            {
                first = Math.Min(first, share);
            }
        }

        return first <= 1 ? from + first * step : null;
    }

    private bool IsNear(Point point, double distance)
    {
        var (column, row) = BinOf(point);
        return Enumerable.Range(0, 9).Any(near => _taken.TryGetValue((column + near % 3 - 1, row + near / 3 - 1), out var points)
            && points.Exists(other => other.DistanceTo(point) < distance));
    }

    private (int, int) BinOf(Point point) => ((int)Math.Floor(point.X / spacing), (int)Math.Floor(point.Y / spacing));
}
