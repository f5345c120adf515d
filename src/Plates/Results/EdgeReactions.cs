using PlateSweep.Geometry;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Results;

/// <summary>
/// Sums the nodal reactions along edges. Where two supported edges meet, each gets the force that its own reactions
/// extrapolate to, in the directions it holds, and they share the difference by length. What neither holds comes from a point
/// support, and they share it equally.
/// </summary>
/// <param name="nodal">The pair of forces on each constraint.</param>
internal sealed class EdgeReactions(ConstraintSet constraints, Point[] nodal)
{
    private const int ExtrapolatedNodes = 3;

    private readonly NodeNumbering _nodes = constraints.Nodes;

    /// <summary>The force on a pair of fields from the supports of some edges.</summary>
    public Point Sum(List<int> edges, Field first)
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
            var force = At(ends.Key, first);
            sum += force;
            if (force != default && !ends.All(end => named.Contains(end.Edge)))
            {
                var shares = Share(force, [.. ends.Select(end => Estimate(end, first))]);
                foreach (var (_, share) in ends.Zip(shares).Where(each => !named.Contains(each.First.Edge)))
                {
                    sum -= share;
                }
            }
        }

        return sum;
    }

    /// <summary>
    /// Each edge's estimate plus length × Π μ, with Π its projector and μ such that they sum to what they can hold of the force.
    /// </summary>
    private static IEnumerable<Point> Share(Point force, EndEstimate[] ends)
    {
        // The columns are those of Σ length × Π.
        var rest = force;
        Point columnX = default;
        Point columnY = default;
        Hold together = default;
        foreach (var (hold, length, estimate) in ends)
        {
            rest -= estimate;
            columnX += length * hold.Held(new Point(1, 0));
            columnY += length * hold.Held(new Point(0, 1));
            together = hold.Count switch
            {
                0 => together,
                1 => together.With(hold.Axis, Hold.ParallelSine(followsEdge: true)),
                _ => hold,
            };
        }

        var multiplier = together.Count switch
        {
            0 => default,
            1 => rest / (columnX.X + columnY.Y),
            _ => new Point(rest.Cross(columnY), columnX.Cross(rest)) / columnX.Cross(columnY),
        };
        var ofPointSupport = together.Free(rest) / ends.Length;
        return ends.Select(end => end.Force + end.Length * end.Hold.Held(multiplier) + ofPointSupport);
    }

    /// <summary>Extrapolates the force per length from the edge's nearest inner nodes to its end.</summary>
    private EndEstimate Estimate(EdgeEnd end, Field first)
    {
        var curve = _nodes.Mesh.Edges[end.Edge].Curve;
        var rule = LineRule.Lobatto(_nodes.Order + 1);
        double Length(int place) => rule.Weights[place] * curve.Derivative(rule.Points[place]).Length;

        int count = Math.Min(ExtrapolatedNodes, _nodes.Order - 1);
        int[] nearest = [.. Enumerable.Range(1, count).Select(step => Math.Abs(end.Place - step))];
        var factors = SideShapes.Tabulate([.. nearest.Select(place => rule.Points[place])], [rule.Points[end.Place]]).Values;
        Point perLength = default;
        foreach (var (index, place) in nearest.Index())
        {
            perLength += factors[0, index] / Length(place) * At(_nodes.OnEdge(end.Edge, place), first);
        }

        var hold = constraints.HeldBy(end.Edge, first, curve.Tangent(rule.Points[end.Place]));
        return new EndEstimate(hold, curve.Length, hold.Held(Length(end.Place) * perLength));
    }

    private Point At(int node, Field first)
    {
        int index = constraints.IndexOf(node, first);
        return index < 0 ? default : constraints.All[index].Hold.Held(nodal[index]);
    }

    /// <summary>What an edge holds at one of its ends, how long it is, and the force that it seems to take there.</summary>
    private readonly record struct EndEstimate(Hold Hold, double Length, Point Force);
}
