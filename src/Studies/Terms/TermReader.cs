using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Terms;

/// <summary>Reduces syntax trees to terms.</summary>
/// <param name="varying">The names that depend on the position, with their terms at a point of the study.</param>
/// <param name="compile">Compiles a part that has none of these names.</param>
internal sealed class TermReader(IReadOnlyDictionary<string, Func<Bindings, Term>> varying, Func<Expression, Formula> compile)
{
    public Func<Bindings, Term> Read(Expression syntax)
    {
        if (!syntax.Nodes().Any(node => node is NameReference { Name: var name } && varying.ContainsKey(name)))
        {
            var formula = compile(syntax);
            return values => NumberOf(formula, values);
        }

        if (syntax is not Call call)
        {
            return varying[syntax.ToString()];
        }

        Func<Bindings, Term>[] arguments = [.. call.Arguments.Select(Read)];
        return values => Apply(call.Function, Array.ConvertAll(arguments, argument => argument(values)));
    }

    /// <summary>A part without a value may lie in a branch that is never taken. If not, the solver reports it.</summary>
    private static double NumberOf(Formula formula, Bindings values)
    {
        try
        {
            return formula.Unchecked(values);
        }
        catch (StudyException)
        {
            return double.NaN;
        }
    }

    private static Term Apply(string function, Term[] arguments) => (function, arguments) switch
    {
        ("if", [var test, var then, var otherwise]) => If(test, then, otherwise),
        ("max", _) => Greatest(arguments),
        ("min", _) => -Greatest([.. arguments.Select(argument => -argument)]),
        (_, [var a]) => Unary(function, a),
        _ => Binary(function, arguments[0], arguments[1]),
    };

    private static Term Unary(string function, Term a) => function switch
    {
        "-" => -a,
        "not" => If(a, 0, 1),
        "sqrt" => Term.Of(Operation.Power, a, 0.5),
        "log10" => Math.Log10(Math.E) * Unary("log", a),
        "ceil" => -Unary("floor", -a),
        "round" => Unary("floor", a + 0.5),
        "cos" => Unary("sin", a + Math.PI / 2),
        "tan" => Unary("sin", a) / Unary("cos", a),
        "acos" => Math.PI / 2 - Unary("asin", a),
        "deg" or "rad" => Functions.Unary[function](1) * a,
        _ => Term.Of(Enum.Parse<Operation>(function, ignoreCase: true), a),
    };

    private static Term Binary(string function, Term a, Term b) => function switch
    {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "^" => Term.Of(Operation.Power, a, b),
        "<" => IsPositive(b - a),
        ">" => IsPositive(a - b),
        "<=" => If(IsPositive(a - b), 0, 1),
        ">=" => If(IsPositive(b - a), 0, 1),
        "==" => If(a - b, 0, 1),
        "!=" => If(a - b, 1, 0),
        "and" => If(a, If(b, 1, 0), 0),
        "or" => If(a, 1, If(b, 1, 0)),
        "round" when Binary("^", 10, b) is var scale => Unary("round", a * scale) / scale,
        _ => Term.Of(Enum.Parse<Operation>(function, ignoreCase: true), a, b),
    };

    private static Term If(Term test, Term then, Term otherwise) =>
        Term.Of(Operation.If, IsTruth(test) ? test : Term.Of(Operation.Abs, test), then, otherwise);

    private static bool IsTruth(Term term) =>
        term.Constant is 0 or 1 || (term.Operation == Operation.If && term.Arguments.Skip(1).All(IsTruth));

    /// <summary>|a| &lt; c becomes a &lt; c and −a &lt; c, and a maximum likewise, so that their kinks get no lines.</summary>
    private static Term IsPositive(Term level)
    {
        var (inner, factor, offset) = level.AsAffine;
        Term[] candidates = (inner.Operation, inner.Arguments) switch
        {
            (Operation.Abs, [{ HasSwitch: false } a]) => [a, -a],
            (Operation.Max, [var a, var b]) => [a, b],
            _ => [],
        };
        return Array.ConvertAll(candidates, candidate => IsPositive(factor * candidate + offset)) is [var first, var second]
            ? Binary(factor > 0 ? "or" : "and", first, second)
            : Term.Of(Operation.If, level, 1, 0);
    }

    /// <summary>By halves, which keeps the term shallow however many they are.</summary>
    private static Term Greatest(Term[] terms) => terms is [var only]
        ? only
        : Term.Of(Operation.Max, Greatest(terms[..(terms.Length / 2)]), Greatest(terms[(terms.Length / 2)..]));
}
