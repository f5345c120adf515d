using PlateSweep.Geometry;

namespace PlateSweep.Plates.Models;

internal static class UserFunctions
{
    /// <summary>Evaluates a load or a move, and refuses what is not a number.</summary>
    public static double Finite(this Func<Point, double> function, Point point, string what)
    {
        double value = function(point);
        return double.IsFinite(value)
            ? value
            : throw new PlateException($"A {what} is {value} at {point}. It must be a number wherever it acts.");
    }
}
