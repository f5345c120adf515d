using System.Numerics;
using PlateSweep.Geometry;

namespace PlateSweep.Benchmarks.Accuracy.Exact;

/// <summary>Finds where a function on the unit square is largest.</summary>
internal static class Peak
{
    private const double LastStep = 1e-5;

    public static double Of(Func<Point, double> height, int columns, int rows) => height(Find(height, columns, rows));

    /// <summary>Climbs from every summit of a grid, and from places whose summit may be too narrow for the grid.</summary>
    public static Point Find(Func<Point, double> height, int columns, int rows, params Point[] suspects)
    {
        var nodes = Enumerable.Range(0, columns + 1).SelectMany(_ => Enumerable.Range(0, rows + 1), (i, j) => (i, j));
        Point Place((int I, int J) node) => new((double)node.I / columns, (double)node.J / rows);
        var heights = nodes.ToDictionary(node => node, node => height(Place(node)));
        bool IsSummit((int I, int J) node) =>
            Around(node.I, node.J, 1).All(other => heights.GetValueOrDefault(other, double.MinValue) <= heights[node]);
        var starts = nodes.Where(node => IsSummit(node)).Select(node => Place(node)).Concat(suspects);
        return starts.Select(start => Climb(height, start, 1.0 / Math.Max(columns, rows))).MaxBy(height);
    }

    private static (T X, T Y)[] Around<T>(T x, T y, T step)
        where T : INumber<T> => [(x - step, y), (x + step, y), (x, y - step), (x, y + step)];

    /// <summary>A compass search.</summary>
    private static Point Climb(Func<Point, double> height, Point place, double step)
    {
        var best = height(place);
        while (step > LastStep)
        {
            var (next, reached) = Around(place.X, place.Y, step)
                .Select(near => new Point(Math.Clamp(near.X, 0, 1), Math.Clamp(near.Y, 0, 1)))
                .Select(near => (Place: near, Height: height(near)))
                .MaxBy(near => near.Height);
            if (reached > best)
            {
                (place, best) = (next, reached);
            }
            else
            {
                step /= 2;
            }
        }

        return place;
    }
}
