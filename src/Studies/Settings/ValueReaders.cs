using PlateSweep.Geometry;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Settings;

/// <summary>Reads the kinds of single value that a study holds, each with its checks.</summary>
internal static class ValueReaders
{
    public static Setting<double> Number(this Scope scope, Node node) =>
        scope.Number(new Formula(node.AsText("a number or a formula"), node.Origin, scope.Vocabulary));

    public static Setting<double> Number(this Scope scope, Node? node, double otherwise) =>
        node is null ? Setting.Number(otherwise) : scope.Number(node);

    public static Setting<double> Positive(this Scope scope, Node node) => scope.Number(node).Select(value =>
        value > 0 ? value : throw node.Fault($"the value is {value}. Give a positive number."));

    public static Setting<int> Whole(this Scope scope, Node node, int least, int most) =>
        scope.Number(node).Select(value => Whole(value, least, most, node.Origin, "the value"));

    /// <summary>Forgives the round-off of a formula such as 0.3 / 0.1.</summary>
    public static int Whole(double value, int least, int most, Origin origin, string subject)
    {
        var whole = Math.Round(value);
        return Math.Abs(value - whole) <= 1e-9 && whole >= least && whole <= most
            ? (int)whole
            : throw origin.Fault($"{subject} is {value}. Give a whole number from {least} to {most}.");
    }

    public static Setting<Point> Point(this Scope scope, Node? node)
    {
        var (x, y) = node is null ? (Setting.Number(0), Setting.Number(0)) : Pair(node, "[x, y]", scope.Number);
        return Setting.Of("", [x, y], values => new Point(x.At(values), y.At(values)));
    }

    public static Setting<T[]> List<T>(Node node, string expected, Func<Node, Setting<T>> read) =>
        node is ListNode { Items.Count: > 0, MayHoldDecimalCommas: false } list
            ? Setting.All(list.Items.Select(read))
            : throw node.Mismatch(expected);

    public static (Setting<double>, Setting<double>) Pair(Node node, string form, Func<Node, Setting<double>> read) =>
        node is ListNode { Items: [var first, var second] }
            ? (read(first), read(second))
            : throw node.Mismatch($"two numbers, {form},");

    /// <summary>A number that may vary with x and y.</summary>
    public static Setting<Func<Point, double>> Function(this Scope scope, Node? node) => node is null
        ? Setting.Number(0).Select<Func<Point, double>>(zero => _ => zero)
        : scope.Function(scope.Fields.Compile(node), []);

    /// <summary>One of some words; <paramref name="noun"/> says what they are.</summary>
    public static Setting<string> Word(this Scope scope, Node node, string noun, params IReadOnlyCollection<string> words) =>
        scope.Text(node, $"one {noun}").Select(word =>
            words.Contains(word) ? word : throw Unknown(node.Origin, word, noun, words));

    public static StudyException Unknown(Origin origin, string word, string noun, IEnumerable<string> words) =>
        origin.Fault($"unknown {noun} {Hints.Quote(word)}. {Hints.Choices(word, words, $"{noun}s")}");

    /// <summary>True, false, or a formula. False if left out.</summary>
    public static Setting<bool> Flag(this Scope scope, Node? node) =>
        (node is null ? Setting.Number(0) : FlagAsNumber(scope, node)).Select(value => value != 0);

    /// <summary>The value of a setting that must be the same for the whole study.</summary>
    public static T Unswept<T>(this Setting<T> setting, Node node) => setting.IsFixed
        ? setting.Value
        : throw node.Fault("this is the same for all points, so it cannot depend on a swept parameter. Give one value.");

    private static Setting<double> FlagAsNumber(Scope scope, Node node)
    {
        var text = node.AsText("true or false");
        if (Truth(text) is { } truth)
        {
            return Setting.Number(truth);
        }

        if (scope.Vocabulary.Find(text.TrimStart('$')) is { MayBeText: true } variable)
        {
            return scope.CellIn(variable.Slot).Select(cell => cell.Number
                ?? Truth(cell.ToString())
                ?? throw node.Fault($"{variable.Name} is {Hints.Quote(cell.ToString())}. Give true or false."));
        }

        if (Cursor.IsName(text) && scope.Vocabulary.Find(text) is null)
        {
            throw node.Mismatch("true or false");
        }

        return scope.Number(node);
    }

    private static double? Truth(string text) => text.ToLowerInvariant() switch
    {
        "true" or "yes" => 1,
        "false" or "no" => 0,
        _ => null,
    };
}
