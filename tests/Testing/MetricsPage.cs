using System.Globalization;
using System.Text.RegularExpressions;

namespace PlateSweep.Testing;

/// <summary>What a silo shows at <c>/metrics</c>.</summary>
public sealed record MetricsPage(string Text)
{
    /// <param name="name">The name of the metric, without the prefix that all of ours have.</param>
    /// <param name="label">A part of the labels of the wanted series.</param>
    public double Value(string name, string label = "")
    {
        var line = Regex.Match(Text, $@"^platesweep_{name}(\{{.*{label}.*\}})? (?<value>\S+)", RegexOptions.Multiline);
        Assert.True(line.Success, $"There is no {name} in:\n{Text}");
        return double.Parse(line.Groups["value"].Value, CultureInfo.InvariantCulture);
    }
}
