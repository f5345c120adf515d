using PlateSweep.Geometry;

namespace PlateSweep.Benchmarks.Accuracy.Cases;

/// <summary>The value of an output function, such as <c>Mxx</c>, at a point.</summary>
internal sealed record Readout(string Quantity, Point At, double Value)
{
    /// <summary>Below this share of its quantity's largest value, a value is too near zero for a relative error.</summary>
    private const double LeastShare = 0.1;

    public string Formula => $"{Quantity}({At.X}, {At.Y})";

    /// <summary>Draws some of the candidates that are not near zero.</summary>
    /// <param name="survey">Further places, which only tell how large each quantity gets.</param>
    public static List<Readout> Choose(Draw draw, int count, IEnumerable<Readout> candidates, IEnumerable<Readout> survey)
    {
        var left = candidates.Distinct().ToList();
        var sizes = left.Concat(survey).ToLookup(readout => readout.Quantity, readout => Math.Abs(readout.Value));
        left.RemoveAll(readout => Math.Abs(readout.Value) <= LeastShare * sizes[readout.Quantity].Max());
        var chosen = new List<Readout>();
        while (chosen.Count < count && left.Count > 0)
        {
            chosen.Add(draw.OneOf(left));
            left.Remove(chosen[^1]);
        }

        return chosen;
    }

    /// <summary>The section of a study that asks for them.</summary>
    public static string Outputs(IEnumerable<Readout> readouts) =>
        $"outputs: {{{string.Join(", ", Named(readouts).Select(each => $"{each.Name}: \"{each.Readout.Formula}\""))}}}";

    /// <summary>Their values, by the names that <see cref="Outputs"/> gives them.</summary>
    public static Dictionary<string, double> Columns(IEnumerable<Readout> readouts) =>
        Named(readouts).ToDictionary(each => each.Name, each => each.Readout.Value);

    private static IEnumerable<(string Name, Readout Readout)> Named(IEnumerable<Readout> readouts) =>
        readouts.Select((readout, index) => ($"{readout.Quantity}_at_{index + 1}", readout));
}
