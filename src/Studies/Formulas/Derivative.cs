namespace PlateSweep.Studies.Formulas;

/// <summary>
/// Differentiates a syntax tree by the chain rule. Where a formula has a kink or a jump, this is the slope of the branch that
/// holds there. Terms that are plainly zero are left out, so that they cannot make the rest undefined.
/// </summary>
internal static class Derivative
{
    private static readonly NumberLiteral Zero = new(0);
    private static readonly NumberLiteral One = new(1);
    private static readonly NumberLiteral Two = new(2);

    /// <summary>The derivative of a tree that compiles, with every other name held constant.</summary>
    public static Expression Of(Expression syntax, string variable)
    {
        if (syntax is not Call call)
        {
            return syntax == new NameReference(variable) ? One : Zero;
        }

        Expression Slope(Expression part) => Of(part, variable);
        return (call.Function, call.Arguments) switch
        {
            ("<" or "<=" or ">" or ">=" or "==" or "!=" or "and" or "or" or "not", _) => Zero,
            ("round" or "floor" or "ceil", _) => Zero,
            ("if", [var test, var then, var otherwise]) => If(test, Slope(then), Slope(otherwise)),
            ("min" or "max", _) => OfExtreme(call, Slope),
            (_, [var a]) => Times(OfUnary(call, a), Slope(a)),
            (_, [var a, var b]) when OfBinary(call, a, b) is var (byFirst, bySecond) =>
                Plus(Times(byFirst, Slope(a)), Times(bySecond, Slope(b))),
            _ => throw NoRule(call),
        };
    }

    /// <summary>f′(a), where <paramref name="value"/> is f(a).</summary>
    private static Expression OfUnary(Call value, Expression a) => value.Function switch
    {
        "-" => Negated(One),
        "abs" => If(new Call("<", a, Zero), Negated(One), One),
        "sqrt" => Over(One, Times(Two, value)),
        "exp" => value,
        "log" => Over(One, a),
        "log10" => Over(new NumberLiteral(Math.Log10(Math.E)), a),
        "sin" => new Call("cos", a),
        "cos" => Negated(new Call("sin", a)),
        "tan" => Plus(One, Square(value)),
        "asin" => Over(One, new Call("sqrt", new Call("-", One, Square(a)))),
        "acos" => Negated(OfUnary(new Call("asin", a), a)),
        "atan" => Over(One, Plus(One, Square(a))),
        "deg" or "rad" => new Call(value.Function, One),
        _ => throw NoRule(value),
    };

    /// <summary>∂f/∂a and ∂f/∂b, where <paramref name="value"/> is f(a, b).</summary>
    private static (Expression, Expression) OfBinary(Call value, Expression a, Expression b) => value.Function switch
    {
        "+" => (One, One),
        "-" => (One, Negated(One)),
        "*" => (b, a),
        "/" => (Over(One, b), Negated(Over(value, b))),

        // The guards keep a^0 and 0^b, which are constant, from giving zero times infinity.
        "^" => (If(b, Times(b, new Call("^", a, new Call("-", b, One))), Zero), If(a, Times(value, new Call("log", a)), Zero)),
        "atan2" when Plus(Square(a), Square(b)) is var norm => (Over(b, norm), Negated(Over(a, norm))),
        _ => throw NoRule(value),
    };

    /// <summary>Compares the halves of the arguments, which keeps the tree shallow however many they are.</summary>
    private static Expression OfExtreme(Call call, Func<Expression, Expression> slope)
    {
        Expression Part(Expression[] arguments) => arguments is [var only] ? only : new Call(call.Function, arguments);
        var half = call.Arguments.Count / 2;
        var first = Part([.. call.Arguments.Take(half)]);
        var second = Part([.. call.Arguments.Skip(half)]);
        return If(new Call(call.Function == "min" ? "<=" : ">=", first, second), slope(first), slope(second));
    }

    private static Expression If(Expression test, Expression then, Expression otherwise) =>
        then == otherwise ? then : new Call("if", test, then, otherwise);

    private static Expression Plus(Expression a, Expression b) => (a, b) switch
    {
        (NumberLiteral { Value: 0 }, _) => b,
        (_, NumberLiteral { Value: 0 }) => a,
        _ => new Call("+", a, b),
    };

    private static Expression Times(Expression a, Expression b) => (a, b) switch
    {
        (NumberLiteral { Value: 0 }, _) or (_, NumberLiteral { Value: 0 }) => Zero,
        (NumberLiteral { Value: 1 }, _) => b,
        (_, NumberLiteral { Value: 1 }) => a,
        _ => new Call("*", a, b),
    };

    private static Call Over(Expression a, Expression b) => new("/", a, b);

    private static Call Negated(Expression a) => new("-", a);

    private static Call Square(Expression a) => new("^", a, Two);

    private static InvalidOperationException NoRule(Call call) => new($"There is no rule for the derivative of {call.Function}.");
}
