using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Plates.Laminates;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>The named angle fields of a laminate, and the formulas that give a ply its angle.</summary>
internal sealed class AngleReader
{
    /// <summary>A swept field is built anew by each one that rests on it, so the cost doubles along a chain.</summary>
    private const int LongestChain = 8;

    private const int MostSwitches = 1000;

    private readonly OrderedDictionary<string, Setting<AngleField>> _named = [];
    private readonly List<Setting<Func<Point, double>>> _functions = [];
    private readonly Dictionary<string, (double Size, int Chain)> _weights = [];
    private readonly Setting<Box> _bounds;
    private readonly Scope _scope;

    public AngleReader(Node? section, Setting<Steering> steering, Setting<Box> bounds, Scope scope)
    {
        _bounds = bounds;
        _scope = scope;
        Steering = steering;
        foreach (var entry in section?.AsNamed("'name: formula' pairs").Entries ?? [])
        {
            Vocabulary.RequireNewName(entry, scope.Vocabulary.Variables.Select(variable => variable.Name));
            var field = Read(entry.Value);
            _weights[entry.Key] = entry.Value is ScalarNode { Text: var text }
                ? Weigh(FormulaParser.Parse(text, entry.Value.Origin))
                : (1, 1);
            _named.Add(entry.Key, field);
            _functions.Add(Setting.Of<Func<Point, double>>(entry.Key, [field], values => field.At(values).At));
        }
    }

    public Setting<Steering> Steering { get; }

    /// <summary>The names that an angle may use: the parameters and the named fields.</summary>
    public IEnumerable<string> Names => _scope.Vocabulary.Variables.Select(variable => variable.Name).Concat(_named.Keys);

    /// <summary>
    /// The warning for the first angle that looks like several plies, be it written in place or in a parameter.
    /// </summary>
    public string? Doubt { get; private set; }

    public Setting<AngleField> Read(Node node)
    {
        if (node is MapNode)
        {
            return Lagrange(node.AsMap("lagrange").Required("lagrange"));
        }

        var text = node.AsText("an angle in degrees or a formula");
        Doubt ??= AngleNotation.Doubt(text, node.Origin);
        return Formula(text, node.Origin);
    }

    public Setting<AngleField> Formula(string text, Origin origin)
    {
        var syntax = FormulaParser.Parse(text, origin, Functions.CaseFreeNames);
        NoteDoubtfulParameters(syntax);
        var (size, chain) = Weigh(syntax);
        var excess = syntax is NameReference ? null
            : size > syntax.Size + NamedFields.MostNodes ? "is too long with its fields written out"
            : chain > LongestChain ? $"ends a chain of more than {LongestChain} fields"
            : Kinks.Switches(syntax).Skip(MostSwitches).Any() ? $"has more than {MostSwitches} kinks and steps"
            : null;
        return excess is null ? Compile(syntax, text, origin) : throw origin.Fault($"{Hints.Quote(text)} {excess}. Simplify it.");
    }

    /// <summary>An angle that is the same all over the plate.</summary>
    public Setting<double> Uniform(string text, Origin origin)
    {
        var formula = OfParameters(text, origin);
        NoteDoubtfulParameters(formula.Syntax);
        return _scope.Number(formula);
    }

    /// <summary>How often a layup repeats something.</summary>
    public Setting<double> Repeats(string text, Origin origin) => _scope.Number(OfParameters(text, origin));

    private Formula OfParameters(string text, Origin origin) => new(text, origin, _scope.Vocabulary with
    {
        Explain = name => _named.ContainsKey(name) ? "A named field is a ply by itself: use a number or a parameter here." : null,
    });

    private void NoteDoubtfulParameters(Expression syntax) => Doubt ??= syntax.Nodes().OfType<NameReference>()
        .Select(reference => _scope.Vocabulary.Find(reference.Name)?.DoubtAsAngle).OfType<string>().FirstOrDefault();

    /// <summary>A formula's size with its fields written out, and the longest chain of fields that it ends.</summary>
    private (double Size, int Chain) Weigh(Expression syntax)
    {
        var used = syntax.Nodes().OfType<NameReference>().Select(name => _weights.GetValueOrDefault(name.Name)).ToList();
        return (syntax.Size + used.Sum(field => field.Size), 1 + used.Select(field => field.Chain).DefaultIfEmpty().Max());
    }

    private Setting<AngleField> Compile(Expression syntax, string text, Origin origin)
    {
        if (syntax is NameReference { Name: var name } && _named.TryGetValue(name, out var named))
        {
            return named;
        }

        var vocabulary = _scope.Vocabulary with { HasPosition = true, Fields = [.. _named.Keys] };
        var formula = new Formula(syntax, text, origin, vocabulary);
        if (!formula.UsesPosition)
        {
            return _scope.Number(formula).Select<AngleField>(degrees => new ConstantAngle(degrees));
        }

        if (syntax is Call { Function: "-", Arguments: [var operand] })
        {
            var original = Compile(operand, text, origin);
            return Setting.Of("-", [original], values => original.At(values).Negated());
        }

        var functions = _functions.ToArray();
        var function = _scope.Function(formula, functions);
        List<Setting<Func<Point, double>>> Varying(IEnumerable<Expression> parts) =>
            [.. parts.Select(part => new Formula(part, text, origin, vocabulary))
                .Where(part => part.UsesPosition).Select(part => _scope.Function(part, functions))];
        var switches = Varying(Kinks.Switches(syntax));
        var stairs = Varying(Kinks.Stairs(syntax));
        var namesPosition = syntax.Nodes().Any(node => node is NameReference { Name: "x" or "y" });
        var fields = formula.Fields.Select(field => _named.GetAt(field).Value).ToList();
        IEnumerable<Crease> Creases(Bindings values) => switches.SelectMany(part => Kinks.Zeros(part.At(values)))
            .Concat(stairs.SelectMany(part => Kinks.WholeValues(part.At(values), _bounds.At(values))))
            .Concat(fields.SelectMany(field => field.At(values).Kinks));
        return Setting.Of<AngleField>("", stairs.Count > 0 ? [function, _bounds] : [function], values =>
            namesPosition || fields.Any(field => field.At(values) is not ConstantAngle)
                ? new DescribedAngle(function.Description(values), function.At(values), Creases(values))
                : new ConstantAngle(function.At(values)(default)));
    }

    private Setting<AngleField> Lagrange(Node node)
    {
        var map = node.AsMap("x", "y", "values");
        Setting<double[]> Numbers(Node list) => ValueReaders.List(list, "a list of numbers", _scope.Number);
        Setting<double[]> Axis(Node list) => Numbers(list).Select(axis =>
            axis.Length <= LagrangeAngle.MaxPointsPerAxis && axis.Distinct().Count() == axis.Length && axis.Min() >= 0
                ? axis
                : throw list.Fault(
                    $"these are distances from the centre. Give up to {LagrangeAngle.MaxPointsPerAxis} different " +
                    "ones, none negative."));

        var (x, y) = (Axis(map.Required("x")), Axis(map.Required("y")));
        Setting<double> Angle(Node value)
        {
            var angle = _scope.Number(value);
            var text = value.AsText("an angle");
            Doubt ??= AngleNotation.Doubt(text, value.Origin);
            NoteDoubtfulParameters(FormulaParser.Parse(text, value.Origin));
            return angle;
        }

        var table = ValueReaders.List(
            map.Required("values"), "a list of lists of angles", row => ValueReaders.List(row, "a list of numbers", Angle));
        var (rows, columns) = (map.Required("x").AsItems().Count, map.Required("y").AsItems().Count);
        if (map.Required("values").AsItems() is var lists
            && (lists.Count != rows || lists.Any(list => list.AsItems().Count != columns)))
        {
            throw map.Required("values")
                .Fault($"the values do not match x and y. Give {rows} lists, one for each x, of {columns} angles.");
        }

        var field = Setting.Of("lagrange", [Steering, x, y, table], values =>
            new LagrangeAngle(Steering.At(values).Center, x.At(values), y.At(values), table.At(values)));
        return Setting.Of<AngleField>("", [field], values =>
            table.At(values).SelectMany(row => row).Distinct().ToList() is [var only]
            ? new ConstantAngle(only)
            : new DescribedAngle(field.Description(values), field.At(values).At, field.At(values).Kinks));
    }

    /// <summary>Equal to any field with the same description, wherever in the stack that was written.</summary>
    private sealed record DescribedAngle(string Description, Func<Point, double> Degrees, IEnumerable<Crease> Lines) : AngleField
    {
        public override IEnumerable<Crease> Kinks => Lines;

        public override double At(Point point) => Degrees(point);

        public bool Equals(DescribedAngle? other) => Description == other?.Description;

        public override int GetHashCode() => Description.GetHashCode(StringComparison.Ordinal);
    }
}
