using PlateSweep.Geometry;

namespace PlateSweep.Studies.Terms;

/// <summary>
/// The lines along which a switch changes branch, each as the zeros of a term. Outer functions are inverted and products split,
/// so that sin(x) sin(y) = 0 gives a grid of straight lines, and not one curve with many saddles.
/// </summary>
internal static class SwitchLines
{
    private const int MostSteps = 1000;

    /// <summary>The lines that may pass through a box.</summary>
    /// <exception cref="TooIntricateException">There are too many.</exception>
    public static IEnumerable<Term> Lines(this Term choice, Box box)
    {
        var level = choice.Level();
        var values = choice.Operation == Operation.Floor ? Periodic(0, 1, Enclosure.Of(level, box).Value) : [0];
        return values.SelectMany(value => Where(level, value, box));
    }

    /// <summary>The innermost term of which this one is a function. The two have the same level lines.</summary>
    public static Term Core(this Term term) =>
        term.Arguments.Where(argument => argument.Constant is null).ToList() is [var only] ? only.Core() : term;

    private static IEnumerable<Term> Where(Term term, double value, Box box)
    {
        if (!Enclosure.Of(term, box).Value.Straddles(value))
        {
            return [];
        }

        return (term.Operation, term.Arguments) switch
        {
            (Operation.Product, [var a, var b]) when value == 0 => Zeros(a, b),
            (Operation.Product, [var a, { Operation: Operation.SmoothReciprocal, Arguments: [var b] }]) => Zeros(a - value * b),
            (Operation.Sum, [var a, var b]) when value == 0 && Factors(a, b) is { } factors => Zeros(factors),
            (Operation.SmoothAtan2, [var y, var x]) => Zeros(Math.Cos(value) * y - Math.Sin(value) * x),
            _ => Preimages(term, value, box)?.SelectMany(inner => Where(term.Arguments[0], inner, box)) ?? [term - value],
        };

        IEnumerable<Term> Zeros(params Term[] factors) => factors.SelectMany(factor => Where(factor, 0, box));
    }

    /// <summary>The values of its argument at which a function has a value. Null if it is no function of one argument.</summary>
    private static IEnumerable<double>? Preimages(Term term, double value, Box box) => (term.Operation, term.Arguments) switch
    {
        (Operation.Affine, _) => [(value - term.Offset) / term.Factor],
        (Operation.Power, [_, { Constant: { } exponent }]) when Math.Pow(Math.Abs(value), 1 / exponent) is var root =>
            double.IsEvenInteger(exponent) ? [-root, root] : [Math.CopySign(root, value)],
        (Operation.Exp, _) => [Math.Log(value)],
        (Operation.Log, _) => [Math.Exp(value)],
        (Operation.Sin, [var angle]) when Enclosure.Of(angle, box).Value is var range =>
            Periodic(Math.Asin(value), Math.Tau, range).Concat(Periodic(Math.PI - Math.Asin(value), Math.Tau, range)),
        (Operation.Asin, _) => [Math.Sin(value)],
        (Operation.Atan, _) => [Math.Tan(value)],
        (Operation.SmoothReciprocal, _) => [1 / value],
        _ => null,
    };

    /// <summary>The factors of p² − q² and of sin p ± sin q, the usual sums with saddles. Null for any other.</summary>
    private static Term[]? Factors(Term a, Term b)
    {
        var (first, firstFactor, _) = a.AsAffine;
        var (second, secondFactor, _) = b.AsAffine;
        var ratio = secondFactor / firstFactor;
        return (first.Operation, first.Arguments, second.Operation, second.Arguments) switch
        {
            (Operation.Power, [var p, { Constant: 2 }], Operation.Power, [var q, { Constant: 2 }]) when ratio < 0 =>
                [p - Math.Sqrt(-ratio) * q, p + Math.Sqrt(-ratio) * q],
            (Operation.Sin, [var p], Operation.Sin, [var q]) when Math.Abs(ratio) == 1 =>
                [Term.Of(Operation.Sin, (p + ratio * q) / 2), Term.Of(Operation.Sin, (p - ratio * q + Math.PI) / 2)],
            _ => null,
        };
    }

    /// <summary>The numbers phase + k period in a range.</summary>
    private static IEnumerable<double> Periodic(double phase, double period, Interval range)
    {
        var first = Math.Ceiling((range.Low - phase) / period);
        var count = Math.Ceiling((range.High - phase) / period) - first;
        return count <= MostSteps
            ? Enumerable.Range(0, (int)count).Select(step => phase + (first + step) * period)
            : throw TooIntricateException.TooManyLines();
    }
}
