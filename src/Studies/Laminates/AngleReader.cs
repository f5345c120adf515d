using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Plates.Laminates;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Fitting;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>A ply's angle, with what the mesh must follow of it.</summary>
internal sealed record Angle(Setting<AngleField> Field, Setting<FollowedTerm[]> Terms);

/// <summary>The named angle fields of a laminate, and the formulas that give a ply its angle.</summary>
internal sealed class AngleReader
{
    /// <summary>A swept field is built anew by each field that uses it, so the cost doubles along a chain.</summary>
    private const int LongestChain = 8;

    private const int MostSwitches = 1000;

    private readonly OrderedDictionary<string, Angle> _named = [];
    private readonly List<Setting<Func<Point, double>>> _functions = [];
    private readonly Dictionary<string, Complexity> _complexities = [];
    private readonly AngleTerms _terms;
    private readonly Scope _scope;

    public AngleReader(Node? section, Setting<SteeringFrame> steering, AngleTerms terms, Scope scope)
    {
        _terms = terms;
        _scope = scope;
        Steering = steering;
        foreach (var entry in section?.AsNamed("'name: formula' pairs").Entries ?? [])
        {
            Vocabulary.RequireNewName(entry, scope.Vocabulary.Variables.Select(variable => variable.Name));
            var angle = Read(entry.Value, entry.Key);
            _complexities[entry.Key] = entry.Value is ScalarNode { Text: var text }
                ? ComplexityOf(FormulaParser.Parse(text, entry.Value.Origin))
                : new Complexity(Size: 1, Chain: 1);
            _named.Add(entry.Key, angle);
            _functions.Add(Setting.Of<Func<Point, double>>(entry.Key, [angle.Field], values => angle.Field.At(values).At));
        }
    }

    public Setting<SteeringFrame> Steering { get; }

    /// <summary>The names that an angle may use: the parameters and the named fields.</summary>
    public IEnumerable<string> Names => _scope.Vocabulary.Variables.Select(variable => variable.Name).Concat(_named.Keys);

    /// <summary>
    /// The warning for the first angle that looks like several plies, be it written in place or in a parameter.
    /// </summary>
    public string? NotationWarning { get; private set; }

    /// <param name="name">The name by which later formulas may use it.</param>
    public Angle Read(Node node, string? name = null)
    {
        if (node is MapNode)
        {
            return new Angle(Lagrange(node.AsMap("lagrange").Required("lagrange"), name), FormulaTerms.Joined([]));
        }

        var text = node.AsText("an angle in degrees or a formula");
        NotationWarning ??= AngleNotation.Warning(text, node.Origin);
        return Formula(text, node.Origin, name);
    }

    public Angle Formula(string text, Origin origin, string? name = null)
    {
        var syntax = FormulaParser.Parse(text, origin, Functions.CaseFreeNames);
        CheckParameterNotation(syntax);
        if (ExceededLimit(syntax) is { } excess)
        {
            throw origin.Fault($"{Hints.Quote(text)} {excess}. Simplify it.");
        }

        if (name is not null)
        {
            _terms.Name(name, syntax);
        }

        return Compile(syntax, text, origin);
    }

    /// <summary>An angle that is the same all over the plate.</summary>
    public Setting<double> Uniform(string text, Origin origin)
    {
        var formula = OfParameters(text, origin);
        CheckParameterNotation(formula.Syntax);
        return _scope.Number(formula);
    }

    /// <summary>How often a layup repeats something.</summary>
    public Setting<double> Repeats(string text, Origin origin) => _scope.Number(OfParameters(text, origin));

    private Formula OfParameters(string text, Origin origin)
    {
        string? Explain(string name) =>
            _named.ContainsKey(name) ? "A named field is a ply by itself: use a number or a parameter here." : null;
        return new Formula(text, origin, _scope.Vocabulary with { Explain = Explain });
    }

    private void CheckParameterNotation(Expression syntax)
    {
        foreach (var reference in syntax.Nodes().OfType<NameReference>())
        {
            NotationWarning ??= _scope.Vocabulary.Find(reference.Name)?.WarningAsAngle;
        }
    }

    /// <summary>Says which limit a formula exceeds, to follow its text in a message. Null if it keeps them all.</summary>
    private string? ExceededLimit(Expression syntax)
    {
        if (syntax is NameReference)
        {
            return null;
        }

        var (size, chain) = ComplexityOf(syntax);
        if (size > syntax.Size + NamedFields.MostNodes)
        {
            return "is too long with its fields written out";
        }

        if (chain > LongestChain)
        {
            return $"ends a chain of more than {LongestChain} fields";
        }

        return syntax.Nodes().OfType<Call>().Sum(Switches) > MostSwitches
            ? $"has more than {MostSwitches} kinks and steps"
            : null;
    }

    private static double Switches(Call call) => call.Function switch
    {
        "abs" or "<" or "<=" or ">" or ">=" => 1,
        "min" or "max" => call.Arguments.Count * (call.Arguments.Count - 1.0) / 2,
        _ => 0,
    };

    private Complexity ComplexityOf(Expression syntax)
    {
        var used = syntax.Nodes().OfType<NameReference>().Select(name => _complexities.GetValueOrDefault(name.Name)).ToList();
        var longestChain = used.Select(field => field.Chain).DefaultIfEmpty().Max();
        return new Complexity(syntax.Size + used.Sum(field => field.Size), 1 + longestChain);
    }

    private Angle Compile(Expression syntax, string text, Origin origin)
    {
        if (syntax is NameReference { Name: var name } && _named.TryGetValue(name, out var named))
        {
            return named;
        }

        var vocabulary = _scope.Vocabulary with { HasPosition = true, Fields = [.. _named.Keys] };
        var formula = new Formula(syntax, text, origin, vocabulary);
        if (!formula.UsesPosition)
        {
            var constant = _scope.Number(formula).Select<AngleField>(degrees => new ConstantAngle(degrees));
            return new Angle(constant, FormulaTerms.Joined([]));
        }

        if (syntax is Call { Function: "-", Arguments: [var operand] })
        {
            var original = Compile(operand, text, origin);
            return original with { Field = Setting.Of("-", [original.Field], values => original.Field.At(values).Negated()) };
        }

        return new Angle(VaryingAngle(formula), _terms.Of(formula));
    }

    /// <summary>An angle whose formula reads x, y or named fields. It passes on the creases of those.</summary>
    private Setting<AngleField> VaryingAngle(Formula formula)
    {
        var function = _scope.Function(formula, [.. _functions]);
        var namesPosition = formula.Syntax.Nodes().Any(node => node is NameReference { Name: "x" or "y" });
        var fields = formula.Fields.Select(field => _named.GetAt(field).Value.Field).ToList();
        return Setting.Of<AngleField>("", [function], values =>
        {
            var varies = namesPosition || fields.Any(field => field.At(values) is not ConstantAngle);
            var creases = fields.SelectMany(field => field.At(values).Kinks);
            return varies
                ? new DescribedAngle(function.Description(values), function.At(values), creases)
                : new ConstantAngle(function.At(values)(default));
        });
    }

    private Setting<AngleField> Lagrange(Node node, string? name)
    {
        var map = node.AsMap("x", "y", "values");
        var x = LagrangeAxis(map.Required("x"));
        var y = LagrangeAxis(map.Required("y"));
        var table = LagrangeTable(map.Required("values"), map.Required("x").AsItems().Count, map.Required("y").AsItems().Count);
        var field = Setting.Of("lagrange", [Steering, x, y, table], values =>
            new LagrangeAngle(Steering.At(values).Center, x.At(values), y.At(values), table.At(values)));
        if (name is not null)
        {
            _terms.Name(name, Setting.Of("", [field], values =>
                AngleTerms.Polynomial(Steering.At(values).Center, x.At(values), y.At(values), table.At(values))));
        }

        return Setting.Of<AngleField>("", [field], values =>
        {
            var distinct = table.At(values).SelectMany(row => row).Distinct().ToList();
            return distinct is [var only]
                ? new ConstantAngle(only)
                : new DescribedAngle(field.Description(values), field.At(values).At, field.At(values).Kinks);
        });
    }

    private Setting<double[]> LagrangeAxis(Node list)
    {
        const int Most = LagrangeAngle.MaxPointsPerAxis;
        return ValueReaders.List(list, "a list of numbers", _scope.Number).Select(axis =>
            axis.Length <= Most && axis.Distinct().Count() == axis.Length && axis.Min() >= 0
                ? axis
                : throw list.Fault($"these are distances from the centre. Give up to {Most} different ones, none negative."));
    }

    private Setting<double[][]> LagrangeTable(Node node, int rows, int columns)
    {
        Setting<double[]> Row(Node row) => ValueReaders.List(row, "a list of numbers", LagrangeValue);
        var table = ValueReaders.List(node, "a list of lists of angles", Row);
        var lists = node.AsItems();
        if (lists.Count != rows || lists.Any(list => list.AsItems().Count != columns))
        {
            throw node.Fault($"the values do not match x and y. Give {rows} lists, one for each x, of {columns} angles.");
        }

        return table;
    }

    private Setting<double> LagrangeValue(Node node)
    {
        var angle = _scope.Number(node);
        var text = node.AsText("an angle");
        NotationWarning ??= AngleNotation.Warning(text, node.Origin);
        CheckParameterNotation(FormulaParser.Parse(text, node.Origin));
        return angle;
    }

    /// <param name="Size">The number of a formula's nodes, with its fields written out.</param>
    /// <param name="Chain">The length of the longest chain of fields that it ends.</param>
    private readonly record struct Complexity(double Size, int Chain);

    /// <summary>Equal to any field with the same description, wherever in the stack that was written.</summary>
    private sealed record DescribedAngle(string Description, Func<Point, double> Degrees, IEnumerable<Crease> Lines) : AngleField
    {
        public override IEnumerable<Crease> Kinks => Lines;

        public override double At(Point point) => Degrees(point);

        public bool Equals(DescribedAngle? other) => Description == other?.Description;

        public override int GetHashCode() => Description.GetHashCode(StringComparison.Ordinal);
    }
}
