using PlateSweep.Geometry;

namespace PlateSweep.Plates;

/// <summary>A pattern search for the local maximum of a function that need not be smooth.</summary>
internal static class CompassSearch
{
    /// <summary>The step is halved this often. A smooth peak is then right to about the square of the last step.</summary>
    private const int Halvings = 16;
    private const int MostSteps = 4 * Halvings;

    /// <summary>The directions for a function of a point in the plane.</summary>
    public static readonly Point[] InPlane = [.. Enumerable.Range(0, 8).Select(index => Point.Direction(45 * index))];

    /// <summary>The directions for a function of one parameter, which is the point's x.</summary>
    public static readonly Point[] AlongLine = [new(1, 0), new(-1, 0)];

    /// <summary>Tries each of the directions at every step, and halves the step when none gains.</summary>
    /// <param name="function">Gives its values at several points in one call.</param>
    public static (Point At, double Value) Maximize(
        Point start, double step, Point[] directions, Func<Point[], double[]> function)
    {
        var best = (At: start, Value: function([start])[0]);
        int halvings = 0;
        for (int steps = 0; steps < MostSteps && halvings < Halvings; steps++)
        {
            var from = best.At;
            double length = Math.ScaleB(step, -halvings);
            var trials = Array.ConvertAll(directions, direction => from + length * direction);
            foreach (var (trial, value) in trials.Zip(function(trials)))
            {
                if (value > best.Value)
                {
                    best = (trial, value);
                }
            }

            if (best.At == from)
            {
                halvings++;
            }
        }

        return best;
    }
}
