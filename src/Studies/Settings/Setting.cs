using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Settings;

/// <summary>Appends a text that tells a setting's value at a point from any other value.</summary>
internal delegate void Describer(Bindings values, StringBuilder text);

/// <summary>
/// A compiled piece of a study, which has a value at each design point. One that no swept parameter drives is evaluated
/// when it is made: that is how its faults are refused before any work, and why it costs a point nothing. Thread-safe.
/// </summary>
internal abstract class Setting(int[] drivers)
{
    /// <summary>The slots of the swept parameters that it depends on.</summary>
    public int[] Drivers { get; } = drivers;

    public bool IsFixed => Drivers.Length == 0;

    public abstract void Describe(Bindings values, StringBuilder text);

    public string Description(Bindings values)
    {
        var text = new StringBuilder();
        Describe(values, text);
        return text.ToString();
    }

    public static int[] DriversOf(IEnumerable<Setting> parts) => [.. parts.SelectMany(part => part.Drivers).Distinct().Order()];

    /// <summary>A value that follows from the label and the parts alone: they are all that a point's hash knows of it.</summary>
    public static Setting<T> Of<T>(string label, Setting[] parts, Func<Bindings, T> evaluate) =>
        new(DriversOf(parts), evaluate, (values, text) =>
        {
            text.Append(label).Append('(');
            foreach (var part in parts)
            {
                part.Describe(values, text);
            }

            text.Append(')');
        });

    public static Setting<double> Number(int[] drivers, Func<Bindings, double> evaluate) =>
        new(drivers, evaluate, (values, text) => text.Append(CultureInfo.InvariantCulture, $"{evaluate(values) + 0.0};"));

    public static Setting<double> Number(double value) => Number([], _ => value);

    public static Setting<string> Text(int[] drivers, Func<Bindings, string> evaluate) =>
        new(drivers, evaluate, (values, text) =>
        {
            var value = evaluate(values);
            text.Append(CultureInfo.InvariantCulture, $"{value.Length}'{value}");
        });

    public static Setting<string> Text(string value) => Text([], _ => value);

    public static Setting<T[]> All<T>(IEnumerable<Setting<T>> items)
    {
        var parts = items.ToArray();
        return Of("", [.. parts], values => Array.ConvertAll(parts, part => part.At(values)));
    }

    public static Setting<T[]> Joined<T>(IEnumerable<Setting<T[]>> lists) =>
        All(lists).Select(all => all.SelectMany(list => list).ToArray());

    /// <summary>
    /// The setting that a text names or spells out. <paramref name="drivers"/> covers all that it may turn out to be.
    /// </summary>
    public static Setting<T> Chosen<T>(Setting<string> text, int[] drivers, Func<string, Setting<T>> compile)
    {
        if (text.IsFixed)
        {
            return compile(text.Value);
        }

        var compiled = new ConcurrentDictionary<string, Setting<T>>();
        Setting<T> Choice(Bindings values) => compiled.GetOrAdd(text.At(values), compile);
        return new Setting<T>(
            drivers,
            evaluate: values => Choice(values).At(values),
            describe: (values, description) => Choice(values).Describe(values, description));
    }
}

/// <inheritdoc/>
internal sealed class Setting<T> : Setting
{
    private static readonly Bindings NoValues = new([]);

    private readonly Func<Bindings, T> _evaluate;
    private readonly Describer _describe;

    public Setting(int[] drivers, Func<Bindings, T> evaluate, Describer describe)
        : base(drivers)
    {
        _evaluate = evaluate;
        _describe = describe;
        if (IsFixed)
        {
            var value = evaluate(NoValues);
            var description = Description(NoValues);
            _evaluate = _ => value;
            _describe = (_, text) => text.Append(description);
        }
    }

    /// <summary>The value of a fixed setting.</summary>
    public T Value => IsFixed ? _evaluate(NoValues) : throw new InvalidOperationException("The setting is swept.");

    public T At(Bindings values) => _evaluate(values);

    public override void Describe(Bindings values, StringBuilder text) => _describe(values, text);

    /// <summary>Checks the value, or puts it in another form. The result keeps this setting's description.</summary>
    public Setting<TResult> Select<TResult>(Func<T, TResult> convert) => new(Drivers, values => convert(At(values)), _describe);
}
