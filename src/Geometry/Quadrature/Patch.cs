using PlateSweep.Numerics.Quadrature;

namespace PlateSweep.Geometry.Quadrature;

/// <summary>The area that a straight ruling sweeps between two opposite sides, with a tensor Gauss rule on it.</summary>
/// <remarks>
/// x(s, t) = (1 - t) a(s) + t b(1 - s), where both sides run counter-clockwise around the patch and b may be a single point.
/// The Jacobian ((1 - t) a' - t b') x (b - a) is linear in t, so its sign is decided on the two sides.
/// </remarks>
internal readonly struct Patch
{
    private readonly PatchSide _first;
    private readonly PatchSide _second;
    private readonly double _roundOff;
    private readonly int _along;
    private readonly int _across;

    public Patch(IntegrationCell cell, PatchSide first, PatchSide second)
    {
        _first = first;
        _second = second;
        _roundOff = cell.RoundOff;
        var isStraight = first.IsStraight && second.IsStraight;
        var step = isStraight ? PatchSide.Steps : 1;
        for (var i = 0; i <= PatchSide.Steps; i += step)
        {
            var (a, alongA) = first.Sample(i);
            var (b, alongB) = second.Sample(PatchSide.Steps - i);
            var least = Math.Min(alongA.Cross(b - a), (b - a).Cross(alongB));
            if (-least > Fold && -least > JacobianRoundOff(b - a, alongA, alongB))
            {
                Fold = -least;
            }
        }

        // The Jacobian raises the degree by one, except in a direction in which it is constant.
        var constant = (cell.Degree + 2) / 2;
        var linear = (cell.Degree + 3) / 2;
        if (isStraight)
        {
            _along = AreParallel(first.End - first.Start, second.End - second.Start) ? constant : linear;
            _across = AreParallel(second.Start - first.End, first.Start - second.End) ? constant : linear;
        }
        else
        {
            _along = GaussCount.Between(cell, first, second);
            _across = linear;
        }
    }

    /// <summary>How far the Jacobian falls below zero at the samples of the sides.</summary>
    public double Fold { get; }

    public int PointCount => _along * _across;

    public Point Middle => (_first.Middle + _second.Middle) / 2;

    /// <summary>The lengths of the two diagonals, which in a triangle are the sides that meet at the apex.</summary>
    public (double First, double Second) Diagonals =>
        (_first.Start.DistanceTo(_second.Start), _first.End.DistanceTo(_second.End));

    /// <summary>Whether there is no fold, not even one that slips between the samples, as it may in a narrow neck.</summary>
    public bool IsSound()
    {
        if (Fold != 0)
        {
            return false;
        }

        var isStraight = _first.IsStraight && _second.IsStraight;
        return isStraight || !(FoldsBetweenSamples(_first, _second) || FoldsBetweenSamples(_second, _first));
    }

    /// <summary>Writes the rule, less any points whose weight is lost in round-off, and returns their number.</summary>
    public int Fill(Span<Point> points, Span<double> weights)
    {
        var along = LineRule.Gauss(_along);
        var across = LineRule.Gauss(_across);
        var count = 0;
        for (var i = 0; i < along.Count; i++)
        {
            var s = along.Points[i];
            var a = _first.Curve.At(s);
            var alongA = _first.Curve.Derivative(s);
            var alongB = _second.Curve.Derivative(1 - s);
            var ruling = _second.Curve.At(1 - s) - a;
            var atA = alongA.Cross(ruling);
            var atB = ruling.Cross(alongB);
            var roundOff = JacobianRoundOff(ruling, alongA, alongB);
            for (var j = 0; j < across.Count; j++)
            {
                var t = across.Points[j];
                var jacobian = (1 - t) * atA + t * atB;
                if (Math.Abs(jacobian) > roundOff)
                {
                    points[count] = a + t * ruling;
                    weights[count] = along.Weights[i] * across.Weights[j] * jacobian;
                    count++;
                }
            }
        }

        return count;
    }

    /// <summary>Looks for a negative Jacobian along one side, wherever its samples show a clear minimum.</summary>
    private bool FoldsBetweenSamples(PatchSide side, PatchSide opposite)
    {
        for (var i = 0; i <= PatchSide.Steps; i++)
        {
            var before = Math.Max(i - 1, 0);
            var after = Math.Min(i + 1, PatchSide.Steps);
            var left = Jacobian(before);
            var middle = Jacobian(i);
            var right = Jacobian(after);
            var isMinimum = middle <= Math.Min(left, right) && 2 * middle < Math.Max(left, right);
            if (isMinimum && FoldsWithin(side, opposite, PatchSide.Parameters[before], PatchSide.Parameters[after]))
            {
                return true;
            }
        }

        return false;

        double Jacobian(int i) =>
            side.Sample(i).Velocity.Cross(opposite.Sample(PatchSide.Steps - i).Position - side.Sample(i).Position);
    }

    /// <summary>Follows the Jacobian down to its minimum between two parameters, by ternary search.</summary>
    private bool FoldsWithin(PatchSide side, PatchSide opposite, double low, double high)
    {
        while (high - low > 1e-7)
        {
            var near = (2 * low + high) / 3;
            var far = (low + 2 * high) / 3;
            var ruling = Ruling(near);
            var along = side.Curve.Derivative(near);
            var jacobian = along.Cross(ruling);
            if (jacobian < -JacobianRoundOff(ruling, along, along))
            {
                return true;
            }

            if (jacobian < side.Curve.Derivative(far).Cross(Ruling(far)))
            {
                high = far;
            }
            else
            {
                low = near;
            }
        }

        return false;

        Point Ruling(double s) => opposite.Curve.At(1 - s) - side.Curve.At(s);
    }

    private double JacobianRoundOff(Point ruling, Point alongA, Point alongB) =>
        _roundOff * (ruling.Length + alongA.Length + alongB.Length);

    private bool AreParallel(Point a, Point b) => Math.Abs(a.Cross(b)) <= _roundOff * (a.Length + b.Length);
}
