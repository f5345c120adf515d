using PlateSweep.Geometry;
using PlateSweep.Studies.Fitting;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;
using PlateSweep.Studies.Terms;

namespace PlateSweep.Studies.Laminates;

/// <summary>What the mesh must follow of the formulas of angles, with the named fields in them written out.</summary>
/// <param name="isJumpsOnly">Whether kinks and peaks are left to the mesh that the study gives.</param>
internal sealed class AngleTerms(Scope scope, bool isJumpsOnly)
{
    private static readonly string[] Jumps =
        ["if", "<", "<=", ">", ">=", "==", "!=", "and", "or", "not", "floor", "ceil", "round", "atan", "atan2"];

    private readonly Dictionary<string, Expression> _formulas = [];
    private readonly Dictionary<string, Setting<Term>> _polynomials = [];

    /// <summary>The term of a Lagrange field.</summary>
    public static Term Polynomial(Point center, double[] x, double[] y, double[][] values)
    {
        var fromCenterX = Term.Of(Operation.Abs, Term.X - center.X);
        var fromCenterY = Term.Of(Operation.Abs, Term.Y - center.Y);
        var rows = Array.ConvertAll(values, row => Differences(y, row));
        var columns = y.Select((_, j) => Nested(x, [.. Differences(x, [.. rows.Select(row => row[j])])], fromCenterX));
        return Nested(y, [.. columns], fromCenterY);
    }

    public void Name(string name, Expression syntax) => _formulas.Add(name, NamedFields.Expand(syntax, _formulas));

    public void Name(string name, Setting<Term> polynomial) => _polynomials.Add(name, polynomial);

    public Setting<FollowedTerm[]> Of(Formula formula)
    {
        var syntax = NamedFields.Expand(formula.Syntax, _formulas);
        var terms = new FormulaTerms(scope, _polynomials);
        return isJumpsOnly
            ? terms.Followed(formula, WithoutHalfTurns(syntax), MayJump)
                .Select(all => Array.ConvertAll(all, term => term with { IsJumpsOnly = true }))
            : terms.Followed(formula, syntax, _ => true);
    }

    /// <summary>A tree without the jumps of deg(atan2(y, x)) and deg(atan(y / x)), which leave a fibre as it is.</summary>
    private static Expression WithoutHalfTurns(Expression syntax) => syntax switch
    {
        Call { Function: "+" or "-" } sum => new Call(sum.Function, [.. sum.Arguments.Select(WithoutHalfTurns)]),
        Call { Function: "deg", Arguments: [Call { Function: "atan2" } bearing] } => new Call("+", bearing.Arguments),
        Call { Function: "deg", Arguments: [Call { Function: "atan", Arguments: [Call { Function: "/" } slope] }] } =>
            new Call("+", slope.Arguments),
        _ => syntax,
    };

    private static bool MayJump(Expression syntax) => syntax.Nodes().OfType<Call>().Any(call => Jumps.Contains(call.Function));

    /// <summary>Newton's divided differences.</summary>
    private static double[] Differences(double[] nodes, double[] values)
    {
        double[] differences = [.. values];
        for (var degree = 1; degree < nodes.Length; degree++)
        {
            for (var i = nodes.Length - 1; i >= degree; i--)
            {
                differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - degree]);
            }
        }

        return differences;
    }

    /// <summary>c₀ + (t − t₀)(c₁ + (t − t₁)(c₂ + …)).</summary>
    private static Term Nested(double[] nodes, Term[] coefficients, Term t) =>
        nodes.Length == 1 ? coefficients[0] : coefficients[0] + (t - nodes[0]) * Nested(nodes[1..], coefficients[1..], t);
}
