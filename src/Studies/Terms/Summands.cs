using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Terms;

/// <summary>
/// Splits a formula into the functions of which it is a sum, without their constant factors. A mesh that suits each of them suits
/// the formula whatever those factors are, so a sweep over them keeps its mesh. Nor can a large summand hide a narrow one.
/// </summary>
/// <param name="varying">The names that depend on the position.</param>
internal sealed class Summands(ICollection<string> varying)
{
    /// <summary>A product of sums is left whole if it has more summands than this.</summary>
    private const int MostProducts = 16;

    /// <summary>Polynomials up to this degree need nothing of a mesh.</summary>
    private const int HighestDegree = 6;

    private static readonly NumberLiteral Zero = new(0);
    private static readonly NumberLiteral One = new(1);

    /// <summary>The summands that are not polynomials of low degree.</summary>
    public IEnumerable<Expression> Of(Expression syntax) => Split(syntax).Where(summand => !(Degree(summand) <= HighestDegree));

    private static Expression Times(Expression a, Expression b) => (a, b) switch
    {
        (NumberLiteral, _) => b,
        (_, NumberLiteral) => a,
        _ => new Call("*", a, b),
    };

    private List<Expression> Split(Expression syntax)
    {
        if (!Varies(syntax))
        {
            return syntax == Zero ? [] : [One];
        }

        var summands = syntax is Call call ? Split(call) : [syntax];
        return [.. summands.DistinctBy(summand => summand.ToString())];
    }

    private IEnumerable<Expression> Split(Call call) => (call.Function, call.Arguments) switch
    {
        ("+" or "-" or "deg" or "rad", var all) => all.SelectMany(Split),
        ("*", [var a, var b]) => Products(Split(a), Split(b)) ?? [call],
        ("/", [var a, var b]) when !Varies(b) => Split(a),

        // The summands of a numerator may have poles that their sum has not.
        ("/", [var a, var b]) when Split(a) is [var only] => [new Call("/", only, b)],
        ("if", [var test, var then, var otherwise]) =>
        [
            .. Split(then).Select(summand => new Call("if", test, summand, Zero)),
            .. Split(otherwise).Select(summand => new Call("if", test, Zero, summand)),
        ],
        _ => [call],
    };

    private static IEnumerable<Expression>? Products(List<Expression> left, List<Expression> right) =>
        left is [NumberLiteral] || right is [NumberLiteral] || left.Count * right.Count <= MostProducts
            ? left.SelectMany(a => right.Select(b => Times(a, b)))
            : null;

    /// <summary>NaN for what is no polynomial.</summary>
    private double Degree(Expression syntax) => syntax switch
    {
        _ when !Varies(syntax) => 0,
        NameReference => 1,
        Call { Function: "+" or "-" } sum => sum.Arguments.Select(Degree).Aggregate(Math.Max),
        Call { Function: "*" } product => product.Arguments.Sum(Degree),
        Call { Function: "/", Arguments: [var a, var b] } when !Varies(b) => Degree(a),
        Call { Function: "^", Arguments: [var a, NumberLiteral { Value: var power }] } when power % 1 == 0 => power * Degree(a),
        _ => double.NaN,
    };

    private bool Varies(Expression syntax) =>
        syntax.Nodes().Any(node => node is NameReference name && varying.Contains(name.Name));
}
