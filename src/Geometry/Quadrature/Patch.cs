using PlateSweep.Numerics.Quadrature;

namespace PlateSweep.Geometry.Quadrature;

/// <summary>The area that a straight ruling sweeps between two opposite sides, with a tensor Gauss rule on it.</summary>
/// <remarks>
/// x(s, t) = (1 - t) a(s) + t b(1 - s), where both sides run counter-clockwise around the patch and b may be a single point.
/// The Jacobian ((1 - t) a' - t b') x (b - a) is linear in t, so its sign is decided on the two sides.
/// </remarks>
internal readonly struct Patch
{
    private readonly Side _first;
    private readonly Side _second;
    private readonly double _noise;
    private readonly int _along;
    private readonly int _across;

    public Patch(Cell cell, Side first, Side second)
    {
        (_first, _second, _noise) = (first, second, cell.Noise);
        var isStraight = first.IsStraight && second.IsStraight;
        for (var i = 0; i <= Side.Steps; i += isStraight ? Side.Steps : 1)
        {
            var ((a, alongA), (b, alongB)) = (first.Sample(i), second.Sample(Side.Steps - i));
            var least = Math.Min(alongA.Cross(b - a), (b - a).Cross(alongB));
            if (-least > Fold && -least > JacobianNoise(b - a, alongA, alongB))
            {
                Fold = -least;
            }
        }

        // The Jacobian raises the degree by one, except in a direction in which it is constant.
        var (constant, linear) = ((cell.Degree + 2) / 2, (cell.Degree + 3) / 2);
        _along = !isStraight ? GaussCount.Between(cell, first, second)
            : AreParallel(first.End - first.Start, second.End - second.Start) ? constant : linear;
        _across = isStraight && AreParallel(second.Start - first.End, first.Start - second.End) ? constant : linear;
    }

    /// <summary>How far the Jacobian falls below zero at the samples of the sides.</summary>
    public double Fold { get; }

    public int PointCount => _along * _across;

    public Point Middle => (_first.Middle + _second.Middle) / 2;

    /// <summary>The lengths of the two diagonals, which in a triangle are the sides that meet at the apex.</summary>
    public (double First, double Second) Diagonals =>
        (_first.Start.DistanceTo(_second.Start), _first.End.DistanceTo(_second.End));

    /// <summary>Whether there is no fold, not even one that slips between the samples, as it may in a narrow neck.</summary>
    public bool IsSound() =>
        Fold == 0 && ((_first.IsStraight && _second.IsStraight) || !(Dips(_first, _second) || Dips(_second, _first)));

    /// <summary>Writes the rule, less any points whose weight is lost in round-off, and returns their number.</summary>
    public int Fill(Span<Point> points, Span<double> weights)
    {
        LineRule along = LineRule.Gauss(_along), across = LineRule.Gauss(_across);
        var count = 0;
        for (var i = 0; i < along.Count; i++)
        {
            var s = along.Points[i];
            var (a, alongA, alongB) = (_first.Curve.At(s), _first.Curve.Derivative(s), _second.Curve.Derivative(1 - s));
            var ruling = _second.Curve.At(1 - s) - a;
            var (atA, atB, noise) = (alongA.Cross(ruling), ruling.Cross(alongB), JacobianNoise(ruling, alongA, alongB));
            for (var j = 0; j < across.Count; j++)
            {
                var t = across.Points[j];
                var jacobian = (1 - t) * atA + t * atB;
                if (Math.Abs(jacobian) > noise)
                {
                    points[count] = a + t * ruling;
                    weights[count++] = along.Weights[i] * across.Weights[j] * jacobian;
                }
            }
        }

        return count;
    }

    /// <summary>Follows each marked valley of the Jacobian along one side to its bottom, by ternary search.</summary>
    private bool Dips(Side side, Side opposite)
    {
        for (var i = 0; i <= Side.Steps; i++)
        {
            int before = Math.Max(i - 1, 0), after = Math.Min(i + 1, Side.Steps);
            double left = Sampled(before), middle = Sampled(i), right = Sampled(after);
            var isValley = middle <= Math.Min(left, right) && 2 * middle < Math.Max(left, right);
            for (var (low, high) = (Side.Parameters[before], Side.Parameters[after]); isValley && high - low > 1e-7;)
            {
                double near = (2 * low + high) / 3, far = (low + 2 * high) / 3;
                var (ruling, along) = (Ruling(near), side.Curve.Derivative(near));
                if (along.Cross(ruling) < -JacobianNoise(ruling, along, along))
                {
                    return true;
                }

                (low, high) = along.Cross(ruling) < side.Curve.Derivative(far).Cross(Ruling(far)) ? (low, far) : (near, high);
            }
        }

        return false;

        Point Ruling(double s) => opposite.Curve.At(1 - s) - side.Curve.At(s);

        double Sampled(int i) =>
            side.Sample(i).Velocity.Cross(opposite.Sample(Side.Steps - i).Position - side.Sample(i).Position);
    }

    private double JacobianNoise(Point ruling, Point alongA, Point alongB) =>
        _noise * (ruling.Length + alongA.Length + alongB.Length);

    private bool AreParallel(Point a, Point b) => Math.Abs(a.Cross(b)) <= _noise * (a.Length + b.Length);
}
