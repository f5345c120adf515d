using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// Sums the nodal reactions along edges. Where two supported edges meet, each gets the force that its own reactions
/// extrapolate to, in the directions it holds, and they share the difference by length. What neither holds comes from a point
/// support, and they share it equally.
/// </summary>
/// <param name="nodal">A pair of forces for each constraint.</param>
internal sealed class EdgeReactions(ConstraintSet constraints, double[] nodal)
{
    private const int ExtrapolatedNodes = 3;

    private readonly NodeNumbering _nodes = constraints.Nodes;

    public Reaction On(string name)
    {
        var edges = new OnEdges(name).EdgesOf(_nodes.Mesh);
        var inPlane = Sum(edges, Field.U);
        return new Reaction(inPlane.X, inPlane.Y, Sum(edges, Field.W).X);
    }

    private Point Sum(List<int> edges, Field first)
    {
        Point sum = default;
        foreach (int edge in edges)
        {
            for (int place = 1; place < _nodes.Order; place++)
            {
                sum += At(_nodes.OnEdge(edge, place), first);
            }
        }

        var named = edges.ToHashSet();
        foreach (var ends in constraints.EdgeEnds.Where(ends => ends.Any(end => named.Contains(end.Edge))))
        {
            sum += At(ends.Key, first);
            if (At(ends.Key, first) != default && !ends.All(end => named.Contains(end.Edge)))
            {
                var shares = Share(At(ends.Key, first), [.. ends.Select(end => Claim(end.Edge, end.Place, first))]);
                sum -= ends.Zip(shares).Where(share => !named.Contains(share.First.Edge)).Aggregate(
                    default(Point), (total, share) => total + share.Second);
            }
        }

        return sum;
    }

    /// <summary>
    /// Each claim's estimate plus length × Π μ, with Π its projector and μ such that they sum to what they can hold of the force.
    /// </summary>
    private static IEnumerable<Point> Share(Point force, EdgeClaim[] claims)
    {
        Point rest = force, columnX = default, columnY = default;
        Hold together = default;
        foreach (var (hold, length, estimate) in claims)
        {
            rest -= estimate;
            (columnX, columnY) = (columnX + length * hold.Held(new Point(1, 0)), columnY + length * hold.Held(new Point(0, 1)));
            together = hold.Count == 1 ? together.With(hold.Axis, Demand.Parallel(true)) : hold.Count == 2 ? hold : together;
        }

        var multiplier = together.Count switch
        {
            0 => default,
            1 => rest / (columnX.X + columnY.Y),
            _ => new Point(rest.Cross(columnY), columnX.Cross(rest)) / columnX.Cross(columnY),
        };
        var ofPointSupport = together.Free(rest) / claims.Length;
        return claims.Select(claim => claim.Estimate + claim.Length * claim.Hold.Held(multiplier) + ofPointSupport);
    }

    private EdgeClaim Claim(int edge, int end, Field first)
    {
        var (curve, rule) = (_nodes.Mesh.Edges[edge].Curve, LineRule.Lobatto(_nodes.Order + 1));
        double Length(int place) => rule.Weights[place] * curve.Derivative(rule.Points[place]).Length;
        int[] nearest =
            [.. Enumerable.Range(1, Math.Min(ExtrapolatedNodes, _nodes.Order - 1)).Select(step => Math.Abs(end - step))];
        Matrix factors = SideShapes.Tabulate([.. nearest.Select(place => rule.Points[place])], [rule.Points[end]]).Values;
        var density = nearest.Index().Aggregate(
            default(Point), (sum, node) =>
                sum + factors[0, node.Index] / Length(node.Item) * At(_nodes.OnEdge(edge, node.Item), first));
        var hold = constraints.HeldBy(edge, first, curve.Tangent(rule.Points[end]));
        return new EdgeClaim(hold, curve.Length, hold.Held(Length(end) * density));
    }

    private Point At(int node, Field first) => constraints.IndexOf(node, first) is >= 0 and var index
        ? constraints.All[index].Hold.Held(constraints.All[index].Read(nodal.AsSpan(2 * index)))
        : default;

    private readonly record struct EdgeClaim(Hold Hold, double Length, Point Estimate);
}
