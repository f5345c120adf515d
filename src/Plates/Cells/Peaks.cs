using PlateSweep.Geometry;

namespace PlateSweep.Plates.Cells;

/// <summary>A search for the local maximum of a function that need not be smooth.</summary>
internal static class Peaks
{
    /// <summary>The step is halved this often. A smooth peak is then right to about the square of the last step.</summary>
    private const int Halvings = 16;
    private const int MostSteps = 4 * Halvings;

    public static readonly Point[] Compass = [.. Enumerable.Range(0, 8).Select(index => Point.Direction(45 * index))];

    /// <summary>For a function of one parameter, which is the point's x.</summary>
    public static readonly Point[] BothWays = [new(1, 0), new(-1, 0)];

    /// <summary>Climbs from a start, trying each of the directions at every step.</summary>
    public static (Point At, double Height) Climb(Point start, double step, Point[] directions, Func<Point[], double[]> heights)
    {
        var best = (At: start, Height: heights([start])[0]);
        for (int steps = 0, halvings = 0; steps < MostSteps && halvings < Halvings; steps++)
        {
            var from = best.At;
            var trials = Array.ConvertAll(directions, direction => from + Math.ScaleB(step, -halvings) * direction);
            foreach (var trial in trials.Zip(heights(trials)))
            {
                best = trial.Second > best.Height ? trial : best;
            }

            halvings += best.At == from ? 1 : 0;
        }

        return best;
    }
}
