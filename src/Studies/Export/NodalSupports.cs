using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Studies.Export;

/// <summary>The value of one of a node's freedoms. Nodes count from 0, and freedoms as in CalculiX.</summary>
internal readonly record struct NodalValue(int Node, int Freedom, double Value);

/// <summary>
/// A model's supports on the nodes of a shell mesh. Freedoms are CalculiX's: 1 to 3 move along the axes and 4 to 6 turn about
/// them, so that (theta_x, theta_y) is the rotation (−theta_y, theta_x).
/// </summary>
internal sealed class NodalSupports
{
    private readonly List<HeldPair> _pairs;

    public NodalSupports(PlateModel model, ShellMesh shells)
    {
        _pairs = model.Supports
            .SelectMany(support => ConstraintsOf(support, shells))
            .GroupBy(constraint => (constraint.Place.Node, constraint.Pair))
            .OrderBy(group => group.Key)
            .Select(group => new HeldPair(group.Key.Node, group.Key.Pair, [.. group]))
            .ToList();

        // A pair that is held in one skew direction needs turned axes, and a node has one set of axes for both of its pairs.
        foreach (var node in _pairs.Where(pair => pair.Pair != Field.W && !pair.HoldsBoth).GroupBy(pair => pair.Node))
        {
            var axis = node.First().Direction;
            if (node.Any(pair => Skew(pair.Direction, axis) > pair.ParallelSine))
            {
                throw new StudyException(
                    $"At {shells.Nodes[node.Key]} the supports hold the displacement and the rotation along different skew axes, "
                    + "which a deck cannot say. Give both by normal and tangent, or both by x and y.");
            }

            if (Skew(axis, new Point(1, 0)) > 1e-9)
            {
                Axes[node.Key] = axis;
            }
        }
    }

    /// <summary>The first axis of the nodes that have axes of their own.</summary>
    public Dictionary<int, Point> Axes { get; } = [];

    public Point FirstAxisOf(int node) => Axes.GetValueOrDefault(node, new Point(1, 0));

    /// <summary>A vector of a pair of fields as the values of a node's freedoms.</summary>
    public NodalValue[] Freedoms(int node, Field pair, Point vector)
    {
        var axis = FirstAxisOf(node);
        return pair switch
        {
            Field.W => [new(node, 3, vector.X)],
            Field.U => [new(node, 1, axis.Dot(vector)), new(node, 2, axis.Cross(vector))],
            _ => [new(node, 4, -axis.Cross(vector)), new(node, 5, axis.Dot(vector))],
        };
    }

    /// <summary>The freedoms that are held, with their values in a load case.</summary>
    public List<NodalValue> Held(LoadCombination loadCase)
    {
        var held = new List<NodalValue>();
        foreach (var pair in _pairs)
        {
            var values = Freedoms(pair.Node, pair.Pair, pair.Move(loadCase));
            var directions = Freedoms(pair.Node, pair.Pair, pair.Direction);
            foreach (var (value, direction) in values.Zip(directions))
            {
                // A single held direction lies along one of the node's axes, so its cosine with each is near 0 or ±1.
                if (pair.HoldsBoth || Math.Abs(direction.Value) > 0.5)
                {
                    held.Add(value);
                }
            }
        }

        return held;
    }

    private static IEnumerable<NodalConstraint> ConstraintsOf(Support support, ShellMesh shells)
    {
        foreach (var place in PlaceNode.Of(support.Place, shells))
        {
            foreach (var component in support.Components)
            {
                var (pair, direction) = ComponentDirection.Of(component, place.Tangent);
                yield return new NodalConstraint(place, pair, direction, support.Move?.Invoke(place.At), support.Pattern);
            }
        }
    }

    /// <summary>The sine of the angle to the nearest of the axis and its perpendicular.</summary>
    private static double Skew(Point direction, Point axis) =>
        Math.Min(Math.Abs(axis.Cross(direction)), Math.Abs(axis.Dot(direction)));

    /// <summary>What one support holds of a pair of fields at a node.</summary>
    /// <param name="Move">Null for a plain hold.</param>
    /// <param name="Pattern">The load pattern of the move.</param>
    private sealed record NodalConstraint(PlaceNode Place, Field Pair, Point Direction, double? Move, int Pattern);

    /// <summary>All constraints on one pair of fields at one node.</summary>
    private sealed record HeldPair(int Node, Field Pair, NodalConstraint[] Constraints)
    {
        /// <summary>The held direction, if only one is held.</summary>
        public Point Direction => Constraints[0].Direction;

        public double ParallelSine => Hold.ParallelSine(followsEdge: Constraints.Any(constraint => constraint.Place.IsCurved));

        public bool HoldsBoth => Hold.Of(Constraints.Select(constraint => constraint.Direction), ParallelSine).Count == 2;

        public Point Move(LoadCombination loadCase)
        {
            Point move = default;
            foreach (var (pattern, factor) in loadCase.Factors.Index())
            {
                move += factor * Move(pattern);
            }

            return move;
        }

        /// <summary>The vector that meets two independent constraints. The pattern's own moves override all others.</summary>
        private Point Move(int pattern)
        {
            var ranked = Constraints
                .Select(constraint => (constraint.Direction, Value: constraint.Pattern == pattern ? constraint.Move : null))
                .OrderBy(constraint => constraint.Value is null)
                .Select(constraint => (constraint.Direction, Value: constraint.Value ?? 0))
                .ToList();
            var first = ranked[0];
            var second = ranked.FirstOrDefault(
                other => Math.Abs(other.Direction.Cross(first.Direction)) > ParallelSine,
                defaultValue: (Direction: first.Direction.Perpendicular, Value: 0));

            // Cramer's rule.
            var numerator = second.Value * first.Direction.Perpendicular - first.Value * second.Direction.Perpendicular;
            return numerator / first.Direction.Cross(second.Direction);
        }
    }
}
