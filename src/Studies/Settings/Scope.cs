using PlateSweep.Geometry;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Parameters;

namespace PlateSweep.Studies.Settings;

/// <summary>Compiles formulas and texts of the parameters into settings.</summary>
internal sealed class Scope
{
    /// <summary>For a survey that has to trace a boundary at each point.</summary>
    public const int FewSamples = 48;

    private const int MostSamples = 10_000;

    private readonly Bindings _first;
    private readonly ICollection<string> _warnings;

    public Scope(ParameterSpace space, Node? namedFields, ICollection<string> warnings)
    {
        (Space, _first, _warnings) = (space, space.Listed(0).Values, warnings);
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

    public Setting<double> Number(Formula formula) => Bound(formula.Slots, Setting.Number, values => formula.Number(values));

    /// <summary>A text, or with $name the value of that parameter.</summary>
    public Setting<string> Text(Node node, string expected) => Reference(node, expected) is { } variable
        ? Value(variable.Slot)
        : Setting.Text([], _ => node.AsText(expected));

    /// <summary>The parameter that a text of the form $name refers to.</summary>
    public Variable? Reference(Node node, string expected) => node.AsText(expected) is ['$', .. var name]
        ? Vocabulary.Find(name) ?? throw node.Fault($"there is no parameter {Hints.Quote(name)}. " +
            Hints.Choices(name, Vocabulary.Variables.Select(variable => variable.Name), "parameters"))
        : null;

    public Setting<Cell> CellIn(int slot) =>
        Bound<Cell>([slot], (drivers, read) => new(drivers, read, Value(slot).Describe), values => values.Cells[slot]);

    /// <summary>
    /// A formula with its parameters filled in, as a function of x and y. <paramref name="fields"/> are those it names.
    /// </summary>
    public Setting<Func<Point, double>> Function(Formula formula, Setting<Func<Point, double>>[] fields)
    {
        if (!formula.UsesPosition)
        {
            return Number(formula).Select<Func<Point, double>>(number => _ => number);
        }

        Setting[] parts = [.. formula.Slots.Select(Value), .. formula.Fields.Select(field => fields[field])];
        var isFixed = parts.All(part => part.IsFixed);
        return Setting.Of<Func<Point, double>>(formula.Canonical, parts, values =>
        {
            var bound = (isFixed ? _first : values) with { Fields = new Func<Position, double>[fields.Length] };
            foreach (var field in formula.Fields)
            {
                var function = fields[field].At(values);
                bound.Fields[field] = at => function(new Point(at.X, at.Y));
            }

            return at => formula.Number(bound, new Position(at.X, at.Y));
        });
    }

    /// <summary>A setting's values wherever it has one: all of them, or an even sample if there are very many.</summary>
    public IEnumerable<T> Survey<T>(Setting<T> setting, int most = MostSamples)
    {
        var count = Space.CountOver(setting.Drivers);
        var samples = Math.Min(count, most);
        for (long sample = 0; sample < samples; sample++)
        {
            T value;
            try
            {
                value = setting.At(
                    Space.Listed(Space.PointAt(sample * (count - 1) / Math.Max(samples - 1, 1), setting.Drivers)).Values);
            }
            catch (StudyException)
            {
                // That point will fail by itself, with this reason.
                continue;
            }

            yield return value;
        }
    }

    private Setting<string> Value(int slot) => Bound([slot], Setting.Text, values => values.Cells[slot].ToString());

    /// <summary>A fixed setting is evaluated without a point, and any point has the values of the fixed parameters.</summary>
    private Setting<T> Bound<T>(int[] slots, Func<int[], Func<Bindings, T>, Setting<T>> make, Func<Bindings, T> evaluate)
    {
        int[] drivers = [.. slots.SelectMany(slot => Space.InSlot(slot).Drivers).Distinct().Order()];
        return make(drivers, drivers.Length == 0 ? _ => evaluate(_first) : evaluate);
    }
}
