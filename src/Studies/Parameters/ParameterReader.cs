using System.Text.RegularExpressions;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Parameters;

/// <summary>Reads the entries of the section "parameters". Each parameter sees the earlier ones.</summary>
internal sealed partial class ParameterReader
{
    /// <summary>A step that misses the end of its range by less than this share of itself reaches it.</summary>
    private const double StepTolerance = 1e-7;

    /// <summary>A hint quotes that of any text it names, so hints grow along a chain of parameters.</summary>
    private const int LongestHint = 2000;

    private readonly List<Parameter> _earlier = [];
    private readonly ICollection<string> _warnings;
    private readonly Bindings _fixed;
    private readonly bool _isSampled;

    /// <param name="count">The most parameters that it will be given.</param>
    /// <param name="isSampled">Whether a sample will be drawn, without which a range needs steps.</param>
    public ParameterReader(int count, bool isSampled, ICollection<string> warnings)
    {
        _fixed = new Bindings(new Cell[count + 1]);
        _isSampled = isSampled;
        _warnings = warnings;
    }

    public IReadOnlyList<Parameter> Parameters => _earlier;

    /// <summary>The slot that the next parameter takes.</summary>
    public int Slot => _earlier.Count + 1;

    private Vocabulary Vocabulary => new([.. _earlier.Select(parameter => parameter.Variable)]);

    public static StudyException TooMany(Node node, double points) =>
        node.Fault($"this makes {points:G9} points, and the limit is 100 million. Take larger steps or sweep fewer parameters.");

    public void Read(Entry entry)
    {
        Vocabulary.RequireNewColumnName(entry, []);
        Add(entry.Value is MapNode map ? Range(entry.Key, map) : Choices(entry.Key, entry.Value));
    }

    /// <summary>The value of a formula of the fixed parameters.</summary>
    public double FixedNumber(Node node) => Fixed(Compile(node));

    public void Add(Parameter parameter)
    {
        if (parameter.Count > 1)
        {
            parameter = parameter with { Drivers = [.. parameter.Drivers, Slot] };
        }

        _fixed.Cells[Slot] = parameter.Drivers.Length == 0 ? parameter.ValueAt(0, _fixed) : Cell.Empty;
        _earlier.Add(parameter);
    }

    private Parameter Choices(string name, Node node)
    {
        if (node is ListNode { MayHoldDecimalCommas: true })
        {
            throw node.Fault($"only some commas of this list have a space after them. Put one after each. {Hints.DecimalPoint}");
        }

        var vocabulary = Vocabulary;
        if (node is ListNode { Items: [ScalarNode { IsPlain: true } only] } && PliesWithZero().IsMatch(only.Text))
        {
            throw node.Fault($"YAML reads this as a list of one division by zero. {Hints.QuotedLayup}");
        }

        var items = node.AsItems().Select(item => Single(name, item, vocabulary)).ToList();
        if (items.Count == 0)
        {
            throw node.Fault("the parameter has no value. Give one, a list, or {from, to, step}.");
        }

        var text = items.Find(item => item.Variable.MayBeText)?.Variable;
        var variable = new Variable(name, Slot, items.Any(item => item.Variable.MayBeNumber), text is not null)
        {
            TextHint = text?.TextHint ?? "",
            HintsByText = items.Select(item => item.Variable).Distinct().SelectMany(item => item.HintsByText)
                .DistinctBy(hint => hint.Key).ToDictionary(),
            DoubtAsAngle = items.Select(item => item.Variable.DoubtAsAngle).OfType<string>().FirstOrDefault(),
        };
        int[] drivers = [.. items.SelectMany(item => item.Drivers).Distinct()];
        return new Parameter(variable, items.Count, drivers, (index, values) => items[(int)index].ValueAt(0, values));
    }

    private Parameter Single(string name, Node node, Vocabulary vocabulary)
    {
        var text = node is ListNode ? throw node.Fault($"a list cannot hold a list. {Hints.QuotedLayup}")
            : node.AsText("a number, a formula or a text");
        if (text is ['$', .. var other] && vocabulary.Find(other) is { } source)
        {
            return new Parameter(source, 1, Drivers([source.Slot]), (_, values) => values.Cells[source.Slot]);
        }

        Formula formula;
        try
        {
            formula = new Formula(text, node.Origin, vocabulary);
        }
        catch (StudyException reason)
        {
            var hint = reason.Message.Length <= LongestHint ? $" It is no number because of {reason.Message}" : "";
            var variable = new Variable(name, Slot, false, true)
            {
                TextHint = hint,
                HintsByText = new Dictionary<string, string> { [text] = hint },
            };
            return new Parameter(variable, 1, [], (_, _) => Cell.Of(text));
        }

        var number = Fold(formula);
        var doubt = AngleNotation.Doubt(text, node.Origin)
            ?? formula.Slots.Select(slot => _earlier[slot - 1].Variable.DoubtAsAngle).OfType<string>().FirstOrDefault();
        return new Parameter(
            new Variable(name, Slot) { DoubtAsAngle = doubt }, 1, Drivers(formula.Slots), (_, values) => Cell.Of(number(values)));
    }

    private Parameter Range(string name, MapNode node)
    {
        var range = node.AsMap("from", "to", "step", "count", "min", "max");
        if ((range["min"] ?? range["max"]) is not null)
        {
            return Interval(name, range);
        }

        var (from, to) = (Compile(range.Required("from")), Compile(range.Required("to")));
        var spacing = range.OneOf("step", "count");
        if (spacing.Key == "step")
        {
            return Stepped(name, Fixed(from), Fixed(to), spacing.Value);
        }

        var count = FixedNumber(spacing.Value);
        if (!double.IsInteger(count) || count < (count == 1 && from.Canonical == to.Canonical ? 1 : 2))
        {
            throw spacing.Value.Fault($"a count of {count} cannot hold both ends. Give a whole number from 2 up.");
        }

        var (start, end) = (Fold(from), Fold(to));
        return count <= ParameterSpace.MostPoints
            ? new Parameter(new Variable(name, Slot), (long)count, Drivers([.. from.Slots, .. to.Slots]),
                (index, values) => Cell.Of(Steps.Between(start(values), end(values), index, (long)count - 1)))
            : throw TooMany(spacing.Value, count);
    }

    private Parameter Interval(string name, MapNode range)
    {
        range.Excludes(range["min"] is null ? "max" : "min", "from", "to", "step", "count");
        var (min, max) = (Compile(range.Required("min")), Compile(range.Required("max")));
        var (low, high, drivers) = (Fold(min), Fold(max), Drivers([.. min.Slots, .. max.Slots]));
        Cell ValueAt(long index, Bindings values) => (low(values), high(values)) is var (start, end) && start <= end
            ? Cell.Of(Math.Min(start + (end - start) * ((double)index / Parameter.Continuum), end))
            : throw range.Fault($"min is {start}, which is above the max of {end}. Swap them.");
        if (drivers.Length == 0)
        {
            ValueAt(0, _fixed);
        }

        return _isSampled
            ? new Parameter(new Variable(name, Slot), Parameter.Continuum, drivers, ValueAt)
            : throw range.Fault("min and max need a sample. Add 'sampling: {sobol: 256}', or write {from, to, step}.");
    }

    private Parameter Stepped(string name, double from, double to, Node node)
    {
        var step = FixedNumber(node);
        var exact = (to - from) / step;
        if (step == 0 || exact < 0)
        {
            throw node.Fault(
                $"a step of {step} does not lead from {from} to {to}. Give a {(to < from ? "negative" : "positive")} step.");
        }

        var intervals = exact < ParameterSpace.MostPoints ? (long)(exact + StepTolerance) : throw TooMany(node, exact + 1);
        var reachesEnd = exact - intervals <= StepTolerance;
        if (!reachesEnd)
        {
            _warnings.Add(node.Origin.Describe(
                $"steps of {step} end at {Steps.After(from, step, intervals)}, short of {to}. " +
                    "Use 'count' to include both ends."));
        }

        return new Parameter(new Variable(name, Slot), intervals + 1, [], (index, _) =>
            Cell.Of(reachesEnd ? Steps.Between(from, to, index, intervals) : Steps.After(from, step, index)));
    }

    private Formula Compile(Node node) => new(node.AsText("a number"), node.Origin, Vocabulary);

    private int[] Drivers(int[] slots) => [.. slots.SelectMany(slot => _earlier[slot - 1].Drivers).Distinct()];

    private double Fixed(Formula formula) => Drivers(formula.Slots).Length == 0
        ? formula.Number(_fixed)
        : throw formula.Fault(
            "depends on a swept parameter, so the number of points would vary. Use from, to and a fixed count.");

    private Func<Bindings, double> Fold(Formula formula)
    {
        if (Drivers(formula.Slots).Length > 0)
        {
            return values => formula.Number(values);
        }

        var number = formula.Number(_fixed);
        return _ => number;
    }

    [GeneratedRegex("^[-+0-9/]+/0(/|$)")]
    private static partial Regex PliesWithZero();
}
