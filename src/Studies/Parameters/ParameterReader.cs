using System.Text.RegularExpressions;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Parameters;

/// <summary>Reads the entries of the section "parameters". Each parameter sees the earlier ones.</summary>
internal sealed partial class ParameterReader
{
    /// <summary>A step that misses the end of its range by less than this share of itself reaches it.</summary>
    private const double StepTolerance = 1e-7;

    /// <summary>A hint quotes the hint of any text that it names, so hints grow along a chain of parameters.</summary>
    private const int LongestHint = 2000;

    private readonly List<Parameter> _earlier = [];
    private readonly ICollection<string> _warnings;
    private readonly Bindings _fixedValues;
    private readonly bool _isSampled;

    /// <param name="count">The most parameters that it will be given.</param>
    /// <param name="isSampled">Whether a sample will be drawn, without which a range needs steps.</param>
    public ParameterReader(int count, bool isSampled, ICollection<string> warnings)
    {
        _fixedValues = new Bindings(new Cell[count + 1]);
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
        Add(entry.Value is MapNode map ? ReadRange(entry.Key, map) : ReadChoices(entry.Key, entry.Value));
    }

    /// <summary>The value of a formula of the fixed parameters.</summary>
    public double FixedNumber(Node node) => FixedNumber(Compile(node));

    public void Add(Parameter parameter)
    {
        if (parameter.Count > 1)
        {
            parameter = parameter with { Drivers = [.. parameter.Drivers, Slot] };
        }

        _fixedValues.Cells[Slot] = parameter.Drivers.Length == 0 ? parameter.ValueAt(0, _fixedValues) : Cell.Empty;
        _earlier.Add(parameter);
    }

    private Parameter ReadChoices(string name, Node node)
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

        var items = node.AsItems().Select(item => ReadValue(name, item, vocabulary)).ToList();
        if (items.Count == 0)
        {
            throw node.Fault("the parameter has no value. Give one, a list, or {from, to, step}.");
        }

        var variables = items.ConvertAll(item => item.Variable);
        var firstText = variables.Find(item => item.MayBeText);
        var hints = variables.Distinct().SelectMany(item => item.HintsByText);
        var variable = new Variable(name, Slot, variables.Exists(item => item.MayBeNumber), MayBeText: firstText is not null)
        {
            TextHint = firstText?.TextHint ?? "",
            HintsByText = hints.DistinctBy(hint => hint.Key).ToDictionary(),
            WarningAsAngle = variables.Select(item => item.WarningAsAngle).OfType<string>().FirstOrDefault(),
        };
        int[] drivers = [.. items.SelectMany(item => item.Drivers).Distinct()];
        return new Parameter(variable, items.Count, drivers, (index, values) => items[(int)index].ValueAt(0, values));
    }

    /// <summary>Reads a single value: $name, a formula, or else a text.</summary>
    private Parameter ReadValue(string name, Node node, Vocabulary vocabulary)
    {
        if (node is ListNode)
        {
            throw node.Fault($"a list cannot hold a list. {Hints.QuotedLayup}");
        }

        var text = node.AsText("a number, a formula or a text");
        if (text is ['$', .. var other] && vocabulary.Find(other) is { } source)
        {
            return new Parameter(source, 1, DriversOf([source.Slot]), (_, values) => values.Cells[source.Slot]);
        }

        Formula formula;
        try
        {
            formula = new Formula(text, node.Origin, vocabulary);
        }
        catch (StudyException reason)
        {
            return TextParameter(name, text, reason);
        }

        var number = NumberOf(formula);
        var inherited = formula.Slots.Select(slot => _earlier[slot - 1].Variable.WarningAsAngle).OfType<string>();
        var variable = new Variable(name, Slot)
        {
            WarningAsAngle = AngleNotation.Warning(text, node.Origin) ?? inherited.FirstOrDefault(),
        };
        return new Parameter(variable, 1, DriversOf(formula.Slots), (_, values) => Cell.Of(number(values)));
    }

    /// <param name="reason">Why the text is no formula.</param>
    private Parameter TextParameter(string name, string text, StudyException reason)
    {
        var hint = reason.Message.Length <= LongestHint ? $" It is no number because of {reason.Message}" : "";
        var variable = new Variable(name, Slot, MayBeNumber: false, MayBeText: true)
        {
            TextHint = hint,
            HintsByText = new Dictionary<string, string> { [text] = hint },
        };
        return new Parameter(variable, 1, [], (_, _) => Cell.Of(text));
    }

    private Parameter ReadRange(string name, MapNode node)
    {
        var range = node.AsMap("from", "to", "step", "count", "min", "max");
        if (range["min"] is not null || range["max"] is not null)
        {
            return ContinuousRange(name, range);
        }

        var from = Compile(range.Required("from"));
        var to = Compile(range.Required("to"));
        var spacing = range.OneOf("step", "count");
        return spacing.Key == "step"
            ? SteppedRange(name, FixedNumber(from), FixedNumber(to), spacing.Value)
            : CountedRange(name, from, to, spacing.Value);
    }

    private Parameter CountedRange(string name, Formula from, Formula to, Node node)
    {
        var count = FixedNumber(node);
        var leastCount = from.Canonical == to.Canonical ? 1 : 2;
        if (!double.IsInteger(count) || count < leastCount)
        {
            throw node.Fault($"a count of {count} cannot hold both ends. Give a whole number from 2 up.");
        }

        var start = NumberOf(from);
        var end = NumberOf(to);
        if (count > ParameterSpace.MostPoints)
        {
            throw TooMany(node, count);
        }

        Cell ValueAt(long index, Bindings values) =>
            Cell.Of(RangeValues.Between(start(values), end(values), index, (long)count - 1));
        return new Parameter(new Variable(name, Slot), (long)count, DriversOf([.. from.Slots, .. to.Slots]), ValueAt);
    }

    private Parameter ContinuousRange(string name, MapNode range)
    {
        range.Excludes(range["min"] is null ? "max" : "min", "from", "to", "step", "count");
        var min = Compile(range.Required("min"));
        var max = Compile(range.Required("max"));
        var low = NumberOf(min);
        var high = NumberOf(max);
        var drivers = DriversOf([.. min.Slots, .. max.Slots]);
        if (drivers.Length == 0)
        {
            // Fixed ends in the wrong order are refused before any work.
            ValueAt(0, _fixedValues);
        }

        return _isSampled
            ? new Parameter(new Variable(name, Slot), Parameter.Continuum, drivers, ValueAt)
            : throw range.Fault("min and max need a sample. Add 'sampling: {sobol: 256}', or write {from, to, step}.");

        Cell ValueAt(long index, Bindings values)
        {
            var start = low(values);
            var end = high(values);
            return start <= end
                ? Cell.Of(Math.Min(start + (end - start) * ((double)index / Parameter.Continuum), end))
                : throw range.Fault($"min is {start}, which is above the max of {end}. Swap them.");
        }
    }

    private Parameter SteppedRange(string name, double from, double to, Node node)
    {
        var step = FixedNumber(node);
        var steps = (to - from) / step;
        if (step == 0 || steps < 0)
        {
            var sign = to < from ? "negative" : "positive";
            throw node.Fault($"a step of {step} does not lead from {from} to {to}. Give a {sign} step.");
        }

        if (steps >= ParameterSpace.MostPoints)
        {
            throw TooMany(node, steps + 1);
        }

        var intervals = (long)(steps + StepTolerance);
        var reachesEnd = steps - intervals <= StepTolerance;
        if (!reachesEnd)
        {
            var last = RangeValues.After(from, step, intervals);
            _warnings.Add(
                node.Origin.Describe($"steps of {step} end at {last}, short of {to}. Use 'count' to include both ends."));
        }

        return new Parameter(new Variable(name, Slot), intervals + 1, [], (index, _) =>
            Cell.Of(reachesEnd ? RangeValues.Between(from, to, index, intervals) : RangeValues.After(from, step, index)));
    }

    private Formula Compile(Node node) => new(node.AsText("a number"), node.Origin, Vocabulary);

    private int[] DriversOf(int[] slots) => [.. slots.SelectMany(slot => _earlier[slot - 1].Drivers).Distinct()];

    private double FixedNumber(Formula formula)
    {
        if (DriversOf(formula.Slots).Length > 0)
        {
            throw formula.Fault(
                "depends on a swept parameter, so the number of points would vary. Use from, to and a fixed count.");
        }

        return formula.Number(_fixedValues);
    }

    /// <summary>A formula of fixed parameters is evaluated now, so that its faults are refused before any work.</summary>
    private Func<Bindings, double> NumberOf(Formula formula)
    {
        if (DriversOf(formula.Slots).Length > 0)
        {
            return values => formula.Number(values);
        }

        var number = formula.Number(_fixedValues);
        return _ => number;
    }

    [GeneratedRegex("^[-+0-9/]+/0(/|$)")]
    private static partial Regex PliesWithZero();
}
