using PlateSweep.Geometry;

namespace PlateSweep.Benchmarks.Accuracy.Cases;

/// <summary>The value of an output function, such as <c>Mxx</c>, at a point.</summary>
internal sealed record Readout(string Quantity, Point At, double Value)
{
    /// <summary>Below this share of its quantity's largest value, a value is too near zero for a relative error.</summary>
    private const double LeastShare = 0.1;

    /// <summary>Ply stresses are read on the plate's bottom face.</summary>
    public string Formula => $"{Quantity}({At.X}, {At.Y}{(Quantity is "sigma_1" or "sigma_2" or "tau_12" ? ", 1, 0" : "")})";

    public bool IsNearZero(IEnumerable<Readout> survey) =>
        survey.Any(other => other.Quantity == Quantity && Math.Abs(Value) <= LeastShare * Math.Abs(other.Value));

    /// <summary>Draws some of the candidates that are not near zero.</summary>
    /// <param name="survey">Further places, which only tell how large each quantity gets.</param>
    public static List<Readout> Choose(Draw draw, int count, IEnumerable<Readout> candidates, IEnumerable<Readout> survey)
    {
        var left = candidates.Distinct().ToList();
        var all = left.Concat(survey).ToList();
        left.RemoveAll(readout => readout.IsNearZero(all));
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

    /// <summary>The same read-outs with the values of a row that asked for them.</summary>
    public static List<Readout> Filled(IEnumerable<Readout> readouts, SolvedRow row) =>
        [.. Named(readouts).Select(each => each.Readout with { Value = row[each.Name] })];

    private static IEnumerable<(string Name, Readout Readout)> Named(IEnumerable<Readout> readouts) =>
        readouts.Select((readout, index) => ($"{readout.Quantity}_at_{index + 1}", readout));
}
