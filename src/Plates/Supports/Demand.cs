using PlateSweep.Geometry;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Supports;

/// <summary>What one support asks of one pair of fields at one node.</summary>
/// <param name="Move">Null for a plain hold.</param>
/// <param name="FollowsEdge">Whether the direction is the normal or tangent of an edge.</param>
internal readonly record struct Demand(int Node, Field First, Point Direction, double? Move, bool IsPreload, bool FollowsEdge)
{
    /// <summary>Moves agree if they differ by less than this share of the plate's largest.</summary>
    private const double Agreement = 1e-9;

    /// <summary>
    /// The sine below which directions count as one. Edges that were drawn or meshed to be smooth, straight ones with
    /// rounded coordinates too, meet at small angles, and a corner there would clamp the node.
    /// </summary>
    public static double Parallel(bool followsEdge) => followsEdge ? 0.02 : 1e-6;

    /// <summary>Settles all the demands on one pair of fields at one node.</summary>
    /// <param name="largestMove">The size against which moves are compared.</param>
    public static Constraint Settle(ReadOnlySpan<Demand> demands, double largestMove, NodeNumbering nodes)
    {
        bool followsEdge = false;
        foreach (var demand in demands)
        {
            followsEdge |= demand.FollowsEdge;
        }

        double parallel = Parallel(followsEdge);
        Hold hold = default;
        foreach (var demand in demands)
        {
            hold = hold.With(demand.Direction, parallel);
        }

        var constraint = new Constraint(demands[0].Node, demands[0].First, hold)
        {
            ScaledMove = Displacement(demands, false, parallel),
            PreloadMove = Displacement(demands, true, parallel),
        };
        foreach (var demand in demands)
        {
            var move = demand.IsPreload ? constraint.PreloadMove : constraint.ScaledMove;
            double slack = Agreement * largestMove + move.Length * (hold.Count == 1
                ? parallel * parallel
                : 2 * Kink(demands, demand, parallel));
            if (demand.Move is { } asked && Math.Abs(move.Dot(demand.Direction) - asked) > slack)
            {
                throw new PlateException(
                    $"Two moves disagree at {nodes.Position(demand.Node)}: one asks for {asked:G7} where the other gives "
                    + $"{move.Dot(demand.Direction):G7}. Make them equal there, or narrow one with 'where'.");
            }
        }

        return constraint;
    }

    /// <summary>The largest sine between a demand's direction and those that count as the same.</summary>
    private static double Kink(ReadOnlySpan<Demand> demands, Demand demand, double parallel)
    {
        double largest = 0;
        foreach (var other in demands)
        {
            double sine = Math.Abs(other.Direction.Cross(demand.Direction));
            largest = sine <= parallel ? Math.Max(largest, sine) : largest;
        }

        return largest;
    }

    /// <summary>
    /// The pair's value under one class of loads. That class's moves come first. If they leave a direction open, it is held
    /// along the one other direction that is asked for, or else at right angles to the move.
    /// </summary>
    private static Point Displacement(ReadOnlySpan<Demand> demands, bool isPreload, double parallel)
    {
        (Point Direction, double Value)? first = null;
        Hold others = default;
        foreach (var demand in demands)
        {
            if (demand.Move is not { } move || demand.IsPreload != isPreload)
            {
                others = others.With(demand.Direction, parallel);
            }
            else if (first is not { } known)
            {
                first = (demand.Direction, move);
            }
            else if (Math.Abs(known.Direction.Cross(demand.Direction)) > parallel)
            {
                return Intersect(known, (demand.Direction, move));
            }
        }

        if (first is not { } only)
        {
            return default;
        }

        bool isOblique = others.Count == 1 && Math.Abs(only.Direction.Cross(others.Axis)) > parallel;
        return isOblique ? Intersect(only, (others.Axis, 0)) : only.Value * only.Direction;
    }

    private static Point Intersect((Point Direction, double Value) first, (Point Direction, double Value) second) =>
        (second.Value * first.Direction.Perpendicular - first.Value * second.Direction.Perpendicular) / first.Direction.Cross(
            second.Direction);
}
