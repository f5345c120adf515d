using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Domains;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Loading;

/// <summary>Reads the section "exact", and the word "exact" by which a load or a move refers to it.</summary>
internal sealed class ExactReader
{
    /// <summary>In the order of <see cref="Field"/>.</summary>
    public static readonly string[] Keys = ["u", "v", "w", "theta_x", "theta_y"];

    private const string Word = "exact";

    private readonly Scope _scope;

    public ExactReader(Node? section, FormulaProbe probe, Scope scope)
    {
        _scope = scope;
        if (section?.AsMap(Keys) is not { } map)
        {
            return;
        }

        if (map.Entries.Count == 0)
        {
            throw map.Fault($"the solution has no field. Add one of {string.Join(", ", Keys)}.");
        }

        var fields = Setting.All(Keys.Select(key => scope.Function(map[key])));
        var gradients = Setting.All(Keys.Select(key => Gradient(map[key])));
        Solution = Setting.Of(Word, [fields], values =>
        {
            var value = fields.At(values);
            var gradient = gradients.At(values);
            return new ExactSolution((field, at) => value[(int)field](at), (field, at) => gradient[(int)field](at));
        });
        probe.Try(Solution);
    }

    /// <summary>Null if the study has none.</summary>
    public Setting<ExactSolution>? Solution { get; }

    /// <summary>The solution that a node names; <paramref name="expected"/> says what else might stand there.</summary>
    public Setting<ExactSolution> NamedBy(Node node, string expected)
    {
        if (node.AsText(expected) != Word)
        {
            throw node.Mismatch(expected);
        }

        return Solution ?? throw node.Fault("the study has no exact solution. Add the section 'exact'.");
    }

    private Setting<Func<Point, Point>> Gradient(Node? node)
    {
        var alongX = Slope(node, "x");
        var alongY = Slope(node, "y");
        return Setting.Of<Func<Point, Point>>("", [alongX, alongY], values =>
        {
            var x = alongX.At(values);
            var y = alongY.At(values);
            return at => new Point(x(at), y(at));
        });
    }

    private Setting<Func<Point, double>> Slope(Node? node, string variable)
    {
        if (node is null)
        {
            return _scope.Function(null);
        }

        var formula = _scope.Fields.Compile(node);
        var syntax = Derivative.Of(formula.Syntax, variable);
        var vocabulary = _scope.Vocabulary with { HasPosition = true };
        return _scope.Function(new Formula(syntax, $"d/d{variable} of {formula.Text}", node.Origin, vocabulary), []);
    }
}
