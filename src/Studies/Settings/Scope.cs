using PlateSweep.Geometry;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Parameters;

namespace PlateSweep.Studies.Settings;

/// <summary>Compiles formulas and texts of the parameters into settings.</summary>
internal sealed class Scope
{
    /// <summary>The most values to look at in a check that has to trace a boundary for each.</summary>
    public const int FewSamples = 48;

    private const int MostSamples = 10_000;

    private readonly Bindings _firstPoint;
    private readonly ICollection<string> _warnings;

    public Scope(ParameterSpace space, Node? namedFields, ICollection<string> warnings)
    {
        Space = space;
        _firstPoint = space.Listed(0).Values;
        _warnings = warnings;
        var parameters = new Vocabulary([.. space.Parameters.Select(parameter => parameter.Variable)]);
        Fields = new NamedFields(namedFields, parameters);
        Vocabulary = parameters with { Explain = Fields.Explain };
        SweptSlots = [.. space.Parameters.Where(parameter => parameter.Count > 1).Select(swept => swept.Variable.Slot)];
    }

    public ParameterSpace Space { get; }

    public NamedFields Fields { get; }

    public Vocabulary Vocabulary { get; }

    public int[] SweptSlots { get; }

    public void Warn(Origin origin, string cause) => Warn(origin.Describe(cause));

    /// <param name="warning">One that names its place already.</param>
    public void Warn(string warning) => _warnings.Add(warning);

    public Setting<double> Number(Formula formula) => Bind(formula.Slots, Setting.Number, values => formula.Number(values));

    /// <summary>A text, or with $name the value of that parameter.</summary>
    public Setting<string> Text(Node node, string expected) => Reference(node, expected) is { } variable
        ? TextIn(variable.Slot)
        : Setting.Text(node.AsText(expected));

    /// <summary>The parameter that a text of the form $name refers to. Null for any other text.</summary>
    public Variable? Reference(Node node, string expected)
    {
        if (node.AsText(expected) is not ['$', .. var name])
        {
            return null;
        }

        var names = Vocabulary.Variables.Select(variable => variable.Name);
        return Vocabulary.Find(name)
            ?? throw node.Fault($"there is no parameter {Hints.Quote(name)}. {Hints.Choices(name, names, "parameters")}");
    }

    /// <summary>A parameter's value, be it a number or a text.</summary>
    public Setting<Cell> CellIn(int slot) =>
        Bind<Cell>([slot], (drivers, read) => new(drivers, read, TextIn(slot).Describe), values => values.Cells[slot]);

    /// <summary>
    /// A formula with its parameters filled in, as a function of x and y. <paramref name="fields"/> are those it names.
    /// </summary>
    public Setting<Func<Point, double>> Function(Formula formula, Setting<Func<Point, double>>[] fields)
    {
        if (!formula.UsesPosition)
        {
            return Number(formula).Select<Func<Point, double>>(number => _ => number);
        }

        Setting[] used = [.. formula.Fields.Select(field => fields[field])];
        return Of<Func<Point, double>>(formula.Canonical, formula.Slots, used, values =>
        {
            var bound = values with { Fields = new Func<Position, double>[fields.Length] };
            foreach (var field in formula.Fields)
            {
                var function = fields[field].At(values);
                bound.Fields[field] = at => function(new Point(at.X, at.Y));
            }

            return at => formula.Number(bound, new Position(at.X, at.Y));
        });
    }

    /// <summary>A value that follows from a label, the parameters in some slots, and other settings.</summary>
    public Setting<T> Of<T>(string label, IEnumerable<int> slots, IEnumerable<Setting> others, Func<Bindings, T> evaluate)
    {
        Setting[] parts = [.. slots.Select(TextIn), .. others];
        return Setting.Of(label, parts, parts.All(part => part.IsFixed) ? _ => evaluate(_firstPoint) : evaluate);
    }

    /// <summary>A setting's values wherever it has one: all of them, or an even sample if there are very many.</summary>
    public IEnumerable<T> ValuesOf<T>(Setting<T> setting, int most = MostSamples)
    {
        var count = Space.CountOver(setting.Drivers);
        var samples = Math.Min(count, most);
        for (long sample = 0; sample < samples; sample++)
        {
            var position = sample * (count - 1) / Math.Max(samples - 1, 1);
            T value;
            try
            {
                var point = Space.Listed(Space.PointAt(position, setting.Drivers));
                value = setting.At(point.Values);
            }
            catch (StudyException)
            {
                // That point will fail by itself, with this reason.
                continue;
            }

            yield return value;
        }
    }

    private Setting<string> TextIn(int slot) => Bind([slot], Setting.Text, values => values.Cells[slot].ToString());

    /// <summary>A fixed setting is evaluated without a point, so it takes the fixed parameters from the first one.</summary>
    private Setting<T> Bind<T>(int[] slots, Func<int[], Func<Bindings, T>, Setting<T>> make, Func<Bindings, T> evaluate)
    {
        int[] drivers = [.. slots.SelectMany(slot => Space.InSlot(slot).Drivers).Distinct().Order()];
        return make(drivers, drivers.Length == 0 ? _ => evaluate(_firstPoint) : evaluate);
    }
}
