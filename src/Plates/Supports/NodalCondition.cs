using PlateSweep.Geometry;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Supports;

/// <summary>What one support prescribes for one pair of fields at one node.</summary>
/// <param name="Move">Null for a plain hold.</param>
/// <param name="Pattern">The load pattern of the move.</param>
/// <param name="FollowsEdge">Whether the direction is the normal or tangent of an edge.</param>
internal readonly record struct NodalCondition(
    int Node, Field First, Point Direction, double? Move, int Pattern, bool FollowsEdge)
{
    /// <summary>Moves agree if they differ by less than this share of the plate's largest.</summary>
    private const double Agreement = 1e-9;

    /// <summary>Merges all the conditions on one pair of fields at one node.</summary>
    /// <param name="largestMove">The size against which moves are compared.</param>
    public static Constraint Merge(ReadOnlySpan<NodalCondition> conditions, double largestMove, NodeNumbering nodes)
    {
        bool followsEdge = false;
        int movedPatterns = 0;
        foreach (var condition in conditions)
        {
            followsEdge |= condition.FollowsEdge;
            if (condition.Move is not null)
            {
                movedPatterns = Math.Max(movedPatterns, condition.Pattern + 1);
            }
        }

        double parallel = Hold.ParallelSine(followsEdge);
        Hold hold = default;
        foreach (var condition in conditions)
        {
            hold = hold.With(condition.Direction, parallel);
        }

        Point[] moves = movedPatterns == 0 ? [] : new Point[movedPatterns];
        for (int pattern = 0; pattern < moves.Length; pattern++)
        {
            moves[pattern] = Displacement(conditions, pattern, parallel);
        }

        foreach (var condition in conditions)
        {
            if (condition.Move is not { } asked)
            {
                continue;
            }

            var move = moves[condition.Pattern];
            double given = move.Dot(condition.Direction);
            double misalignment = hold.Count == 1 ? parallel * parallel : 2 * Kink(conditions, condition.Direction, parallel);
            if (Math.Abs(given - asked) > Agreement * largestMove + move.Length * misalignment)
            {
                throw new PlateException(
                    $"Two moves disagree at {nodes.Position(condition.Node)}: one asks for {asked:G7} where the other gives "
                    + $"{given:G7}. Make them equal there, or narrow one with 'where'.");
            }
        }

        return new Constraint(conditions[0].Node, conditions[0].First, hold, moves);
    }

    /// <summary>The largest sine between a direction and those that count as the same.</summary>
    private static double Kink(ReadOnlySpan<NodalCondition> conditions, Point direction, double parallel)
    {
        double largest = 0;
        foreach (var other in conditions)
        {
            double sine = Math.Abs(other.Direction.Cross(direction));
            if (sine <= parallel)
            {
                largest = Math.Max(largest, sine);
            }
        }

        return largest;
    }

    /// <summary>
    /// The pair's value under one load pattern. That pattern's moves come first. If they leave a direction open, it is held
    /// along the one other direction that is asked for, or else at right angles to the move.
    /// </summary>
    private static Point Displacement(ReadOnlySpan<NodalCondition> conditions, int pattern, double parallel)
    {
        (Point Direction, double Value)? first = null;
        Hold others = default;
        foreach (var condition in conditions)
        {
            if (condition.Move is not { } move || condition.Pattern != pattern)
            {
                others = others.With(condition.Direction, parallel);
            }
            else if (first is not { } known)
            {
                first = (condition.Direction, move);
            }
            else if (Math.Abs(known.Direction.Cross(condition.Direction)) > parallel)
            {
                return Intersect(known, (condition.Direction, move));
            }
        }

        if (first is not { } only)
        {
            return default;
        }

        bool isOblique = others.Count == 1 && Math.Abs(only.Direction.Cross(others.Axis)) > parallel;
        return isOblique ? Intersect(only, (others.Axis, 0)) : only.Value * only.Direction;
    }

    /// <summary>The vector that has these values along these two directions.</summary>
    private static Point Intersect((Point Direction, double Value) first, (Point Direction, double Value) second)
    {
        var numerator = second.Value * first.Direction.Perpendicular - first.Value * second.Direction.Perpendicular;
        return numerator / first.Direction.Cross(second.Direction);
    }
}
