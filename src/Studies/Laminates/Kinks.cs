using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Laminates;

/// <summary>Finds the straight lines along which a formula of x and y has a kink or a step.</summary>
internal static class Kinks
{
    /// <summary>Steps that are closer than this allows are too small to need mesh lines.</summary>
    private const int MostSteps = 64;

    private static readonly Point[] Probes = [new(0.37, -2.1), new(-1300, 770), new(2e-3, 5e-3)];

    /// <summary>The parts of a formula that change sign where it switches from one branch to another.</summary>
    public static IEnumerable<Expression> Switches(Expression syntax) =>
        syntax.Nodes().OfType<Call>().SelectMany(call => call switch
    {
        { Function: "abs" } => call.Arguments,
        { Function: "min" or "max" or "<" or "<=" or ">" or ">=" } =>
            call.Arguments.SelectMany(
                (first, index) => call.Arguments.Skip(index + 1).Select(second => new Call("-", first, second))),
        _ => Enumerable.Empty<Expression>(),
    });

    /// <summary>The parts of a formula that are whole numbers where a rounding in it steps.</summary>
    public static IEnumerable<Expression> Stairs(Expression syntax) =>
        syntax.Nodes().OfType<Call>().Select(call => (call.Function, call.Arguments) switch
        {
            ("floor" or "ceil", [var value]) => value,
            ("round", [var value]) => new Call("+", value, new NumberLiteral(0.5)),
            ("round", [var value, var digits]) =>
                new Call("+", new Call("*", value, new Call("^", new NumberLiteral(10), digits)), new NumberLiteral(0.5)),
            _ => null,
        }).OfType<Expression>();

    /// <summary>Where a function of the kind that <see cref="Zeros"/> takes is a whole number, within a box.</summary>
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

    /// <summary>Where a function is zero, if it is linear on each side of both axes, as one of |x| and |y| is.</summary>
    public static IEnumerable<Crease> Zeros(Func<Point, double> function) =>
        ((Point[])[new(1, 1), new(-1, 1), new(1, -1), new(-1, -1)]).SelectMany(quadrant => Zero(function, quadrant)).Distinct();

    private static Crease[] Zero(Func<Point, double> function, Point quadrant)
    {
        try
        {
            var atOrigin = function(default);
            var slope = new Point(
                (function(new(quadrant.X, 0)) - atOrigin) * quadrant.X, (function(new(0, quadrant.Y)) - atOrigin) * quadrant.Y);
            var isLinear =
                Probes.Select(probe => new Point(Math.Abs(probe.X) * quadrant.X, Math.Abs(probe.Y) * quadrant.Y)).All(probe =>
                Math.Abs(atOrigin + slope.Dot(probe) - function(probe)) <= 1e-9
                    * (Math.Abs(atOrigin) + slope.Length * probe.Length));
            return isLinear && slope.Length > 0 ? [new Crease(-atOrigin / slope.Dot(slope) * slope, slope.Perpendicular)] : [];
        }
        catch (StudyException)
        {
            // A linear function is defined everywhere.
            return [];
        }
    }
}
