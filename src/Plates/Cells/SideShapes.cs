using System.Collections.Concurrent;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Quadrature;

namespace PlateSweep.Plates.Cells;

/// <summary>
/// The Lagrange polynomials of a side's Gauss-Lobatto nodes, at the points of a Gauss rule (points × order + 1).
/// </summary>
internal sealed class SideShapes
{
    private static readonly ConcurrentDictionary<(int Order, int Points), SideShapes> Known = new();

    private SideShapes(int order, int points)
    {
        Rule = LineRule.Gauss(points);
        (Values, Slopes) = Tabulate(LineRule.Lobatto(order + 1).Points, Rule.Points);
    }

    public LineRule Rule { get; }

    public Matrix Values { get; }

    /// <summary>Derivatives by the side's parameter.</summary>
    public Matrix Slopes { get; }

    public static SideShapes Of(int order, int points) =>
        Known.GetOrAdd((order, points), key => new SideShapes(key.Order, key.Points));

    /// <summary>The Lagrange polynomials of any nodes and their derivatives (parameters × nodes).</summary>
    public static (Matrix Values, Matrix Slopes) Tabulate(ReadOnlySpan<double> nodes, ReadOnlySpan<double> parameters)
    {
        var values = new Matrix(nodes.Length, parameters.Length);
        var slopes = new Matrix(nodes.Length, parameters.Length);
        for (int index = 0; index < parameters.Length; index++)
        {
            Lagrange.Evaluate(nodes, parameters[index], values.Column(index), slopes.Column(index));
        }

        return (values.Transpose(), slopes.Transpose());
    }
}
