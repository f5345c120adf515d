using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Numerics.Quadrature;

namespace PlateSweep.Plates.Laminates;

/// <summary>
/// The polynomial in |x| and |y| that takes the value values[i][j] at |x| = x[i] and |y| = y[j], with x and y measured
/// from a centre. Plies should share one instance.
/// </summary>
public sealed record LagrangeAngle : AngleField
{
    /// <summary>Polynomials through more points than this swing too wildly to be fibre paths.</summary>
    public const int MaxPointsPerAxis = 32;

    private readonly Point _center;
    private readonly double[] _x;
    private readonly double[] _y;
    private readonly double[][] _values;

    public LagrangeAngle(
        Point center, IReadOnlyList<double> x, IReadOnlyList<double> y, IReadOnlyList<IReadOnlyList<double>> values)
    {
        _center = center;
        _x = CheckedAxis(x, "x");
        _y = CheckedAxis(y, "y");
        if (values.Count != x.Count || values.Any(row => row.Count != y.Count))
        {
            throw new PlateException(
                $"A Lagrange field needs one list of values for each x: {x.Count} lists of {y.Count} angles.");
        }

        _values = [.. values.Select(row => row.ToArray())];
    }

    public override IEnumerable<Crease> Kinks => [new(_center, new Point(0, 1)), new(_center, new Point(1, 0))];

    public override double At(Point point)
    {
        Span<double> alongX = stackalloc double[_x.Length];
        Span<double> alongY = stackalloc double[_y.Length];
        Span<double> derivatives = stackalloc double[MaxPointsPerAxis];
        Lagrange.Evaluate(_x, Math.Abs(point.X - _center.X), alongX, derivatives[.._x.Length]);
        Lagrange.Evaluate(_y, Math.Abs(point.Y - _center.Y), alongY, derivatives[.._y.Length]);
        double angle = 0;
        for (int row = 0; row < _x.Length; row++)
        {
            for (int column = 0; column < _y.Length; column++)
            {
                angle += alongX[row] * alongY[column] * _values[row][column];
            }
        }

        return angle;
    }

    private static double[] CheckedAxis(IReadOnlyList<double> positions, string axis)
    {
        bool hasRepeats = positions.Distinct().Count() != positions.Count;
        if (positions.Count is 0 or > MaxPointsPerAxis || hasRepeats || !positions.All(position => position >= 0))
        {
            throw new PlateException(
                $"A Lagrange field's {axis} lists distances from the centre: "
                + $"give 1 to {MaxPointsPerAxis} different ones, none negative.");
        }

        return [.. positions];
    }
}
