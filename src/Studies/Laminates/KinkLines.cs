using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Laminates;

/// <summary>Finds the straight lines along which a formula of x and y has a kink or a step.</summary>
internal static class KinkLines
{
    /// <summary>If a rounding has more steps than this across the plate, they are too small to need mesh lines.</summary>
    private const int MostSteps = 64;

    private static readonly Point[] Quadrants = [new(1, 1), new(-1, 1), new(1, -1), new(-1, -1)];

    /// <summary>Points of very different sizes, at which a function is compared with a linear one.</summary>
    private static readonly Point[] Probes = [new(0.37, 2.1), new(1300, 770), new(2e-3, 5e-3)];

    /// <summary>The parts of a formula that change sign where it switches from one branch to another.</summary>
    public static IEnumerable<Expression> Switches(Expression syntax) => syntax.Nodes().OfType<Call>().SelectMany(SwitchesOf);

    /// <summary>The parts of a formula that are whole numbers where a rounding in it steps.</summary>
    public static IEnumerable<Expression> Roundings(Expression syntax) =>
        syntax.Nodes().OfType<Call>().Select(RoundedPart).OfType<Expression>();

    /// <summary>The lines within a box on which a function is a whole number. See <see cref="Zeros"/> for its kind.</summary>
    public static IEnumerable<Crease> WholeValues(Func<Point, double> function, Box bounds)
    {
        if (!Zeros(function).Any())
        {
            return [];
        }

        // Being linear in each quadrant, it is extreme at a corner of the box or on an axis.
        double[] abscissae = [bounds.Min.X, Math.Clamp(0, bounds.Min.X, bounds.Max.X), bounds.Max.X];
        double[] ordinates = [bounds.Min.Y, Math.Clamp(0, bounds.Min.Y, bounds.Max.Y), bounds.Max.Y];
        var values = abscissae.SelectMany(x => ordinates.Select(y => function(new Point(x, y)))).ToList();
        var first = Math.Ceiling(values.Min());
        var count = Math.Floor(values.Max()) - first + 1;
        return Enumerable.Range(0, count <= MostSteps ? (int)count : 0)
            .SelectMany(step => Zeros(point => function(point) - first - step));
    }

    /// <summary>Where a function is zero, if it is linear in each quadrant, as a linear function of |x| and |y| is.</summary>
    public static IEnumerable<Crease> Zeros(Func<Point, double> function) =>
        Quadrants.SelectMany(quadrant => ZeroIn(quadrant, function)).Distinct();

    private static IEnumerable<Expression> SwitchesOf(Call call) => call.Function switch
    {
        "abs" => call.Arguments,
        "min" or "max" or "<" or "<=" or ">" or ">=" => Differences(call),
        _ => [],
    };

    /// <summary>The difference of each pair of a call's arguments.</summary>
    private static IEnumerable<Expression> Differences(Call call)
    {
        foreach (var (index, first) in call.Arguments.Index())
        {
            foreach (var second in call.Arguments.Skip(index + 1))
            {
                yield return new Call("-", first, second);
            }
        }
    }

    private static Expression? RoundedPart(Call call) => (call.Function, call.Arguments) switch
    {
        ("floor" or "ceil", [var value]) => value,
        ("round", [var value]) => PlusHalf(value),
        ("round", [var value, var digits]) => PlusHalf(new Call("*", value, new Call("^", new NumberLiteral(10), digits))),
        _ => null,
    };

    private static Call PlusHalf(Expression value) => new("+", value, new NumberLiteral(0.5));

    private static Crease[] ZeroIn(Point quadrant, Func<Point, double> function)
    {
        try
        {
            var atOrigin = function(default);
            var slopeX = (function(new Point(quadrant.X, 0)) - atOrigin) * quadrant.X;
            var slopeY = (function(new Point(0, quadrant.Y)) - atOrigin) * quadrant.Y;
            var slope = new Point(slopeX, slopeY);
            foreach (var probe in Probes)
            {
                var at = new Point(probe.X * quadrant.X, probe.Y * quadrant.Y);
                var deviation = Math.Abs(atOrigin + slope.Dot(at) - function(at));
                var isLinear = deviation <= 1e-9 * (Math.Abs(atOrigin) + slope.Length * at.Length);
                if (!isLinear)
                {
                    return [];
                }
            }

            return slope.Length > 0 ? [new Crease(-atOrigin / slope.Dot(slope) * slope, slope.Perpendicular)] : [];
        }
        catch (StudyException)
        {
            // A linear function is defined everywhere.
            return [];
        }
    }
}
