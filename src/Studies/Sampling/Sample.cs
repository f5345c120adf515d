using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Parameters;

namespace PlateSweep.Studies.Sampling;

/// <summary>A Sobol or Latin hypercube sample, in which each swept parameter is a dimension.</summary>
internal sealed record Sample(bool IsSobol, Node Size, Node? Seed)
{
    private const double LargestSeed = 1e15;

    /// <summary>The same parameters, with the swept ones taking one value for each point of the sample.</summary>
    /// <param name="evaluate">Gives the value of a formula of the fixed parameters.</param>
    public List<Parameter> Draw(IReadOnlyList<Parameter> parameters, Func<Node, double> evaluate, ICollection<string> warnings)
    {
        var points = (long)Whole(Size, evaluate(Size), 1, ParameterSpace.MostPoints);
        var seed = Seed is null ? (ulong?)null : (ulong)Whole(Seed, evaluate(Seed), 0, LargestSeed);
        var swept = parameters.Where(parameter => parameter.Count > 1).ToList();
        Check(swept, points, warnings);
        return [.. parameters.Select(Sampled)];

        Parameter Sampled(Parameter parameter)
        {
            var dimension = swept.IndexOf(parameter);
            return dimension < 0 ? parameter : Along(Axis(dimension, points, seed), parameter, points);
        }
    }

    private static double Whole(Node node, double value, double least, double most) =>
        double.IsInteger(value) && value >= least && value <= most
            ? value
            : throw node.Fault($"found {value}. Give a whole number from {least} to {most}.");

    private static Parameter Along(Func<long, double> coordinate, Parameter parameter, long points)
    {
        long Choice(long point) => (long)(coordinate(point) * parameter.Count);
        return parameter with
        {
            Count = points,
            IsJoint = true,
            ChoiceAt = parameter.Count == Parameter.Continuum ? null : Choice,
            ValueAt = (point, values) => parameter.ValueAt(Choice(point), values),
        };
    }

    private Func<long, double> Axis(int dimension, long points, ulong? seed)
    {
        var key = RandomBits.At(RandomBits.At(0, seed ?? 0), (ulong)dimension);
        return IsSobol ? new SobolAxis(dimension, seed is null ? null : key).At : new LatinAxis(points, key).At;
    }

    private void Check(List<Parameter> swept, long points, ICollection<string> warnings)
    {
        if (IsSobol && swept.Count > SobolAxis.Dimensions)
        {
            throw Size.Fault($"{swept.Count} parameters vary, and the limit is {SobolAxis.Dimensions}. Use latin_hypercube.");
        }

        var designs = swept.Aggregate(1.0, (product, parameter) => product * parameter.Count);
        if (designs < points)
        {
            warnings.Add(Size.Origin.Describe(swept.Count == 0
                ? "no parameter varies, so there is one point. Give a parameter a range, as in {min: 0, max: 90}."
                : $"the parameters allow only {designs} designs, so points repeat. Use 'grid', or ranges with min and max."));
        }
    }
}
