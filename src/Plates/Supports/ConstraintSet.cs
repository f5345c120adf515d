using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Supports;

/// <summary>One end of a boundary edge.</summary>
/// <param name="Place">Its node, counted along the edge: 0 or the order.</param>
internal readonly record struct EdgeEnd(int Edge, int Place);

/// <summary>A model's supports, as constraints on the nodes of its mesh.</summary>
internal sealed class ConstraintSet
{
    private static readonly ConditionalWeakTable<Mesh, ConstraintSet?[]> Latest = [];
    private static readonly Comparer<Constraint> ByPlace =
        Comparer<Constraint>.Create((a, b) => a.Node != b.Node ? a.Node - b.Node : a.First - b.First);

    private readonly List<(int Edge, Component Component)> _edgeHolds = [];
    private readonly List<NodalCondition> _conditions = [];
    private readonly Support[] _supports;

    private ConstraintSet(PlateModel model)
    {
        Nodes = new NodeNumbering(model.Mesh, model.Method.Order);
        _supports = [.. model.Supports];
        foreach (var support in _supports)
        {
            Collect(support);
        }

        All = Merge();
    }

    public NodeNumbering Nodes { get; }

    /// <summary>Ascending by node, and then by field.</summary>
    public Constraint[] All { get; }

    /// <summary>The rigid motions that these constraints leave.</summary>
    public FreeMotions Free => field ??= new FreeMotions(this);

    /// <summary>The ends of the boundary edges, by their nodes.</summary>
    public ILookup<int, EdgeEnd> EdgeEnds => field ??= Nodes.Mesh.Edges.Index()
        .Where(edge => edge.Item.IsBoundary)
        .SelectMany(edge => (EdgeEnd[])[new(edge.Index, 0), new(edge.Index, Nodes.Order)])
        .ToLookup(end => Nodes.OnEdge(end.Edge, end.Place));

    /// <summary>
    /// For each edge, whether it is on the boundary and may turn about its normal, which gives it a boundary layer.
    /// </summary>
    public bool[] TwistsFreely => field ??= FindFreeTwists();

    /// <summary>Models that follow each other with the same mesh, order and supports share one set.</summary>
    public static ConstraintSet Of(PlateModel model)
    {
        model.Method.Validate();
        var byOrder = Latest.GetValue(model.Mesh, static _ => new ConstraintSet[Method.MaxOrder + 1]);
        var known = byOrder[model.Method.Order];
        if (known is null || !known._supports.SequenceEqual(model.Supports, ReferenceEqualityComparer.Instance))
        {
            known = new ConstraintSet(model);
            byOrder[model.Method.Order] = known;
        }

        return known;
    }

    /// <summary>The place in <see cref="All"/> of the constraint on a node's pair of fields, or a negative number.</summary>
    public int IndexOf(int node, Field first) => Array.BinarySearch(All, new Constraint(node, first, default, []), ByPlace);

    /// <summary>Whether a load case moves any of a set's fields.</summary>
    public bool Moves(FieldSet fields, LoadCombination loadCase) =>
        Array.Exists(All, constraint => fields.Contains(constraint.First) && constraint.Move(loadCase) != default);

    /// <summary>What an edge's own supports hold of a pair of fields, where the edge has this tangent.</summary>
    public Hold HeldBy(int edge, Field first, Point tangent)
    {
        var directions = _edgeHolds
            .Where(hold => hold.Edge == edge)
            .Select(hold => ComponentDirection.Of(hold.Component, tangent))
            .Where(held => held.First == first)
            .Select(held => held.Direction);
        return Hold.Of(directions, Hold.ParallelSine(followsEdge: false));
    }

    private bool[] FindFreeTwists()
    {
        var edges = Nodes.Mesh.Edges;
        bool[] isFree = [.. edges.Select(edge => edge.IsBoundary)];
        foreach (var (edge, component) in _edgeHolds)
        {
            var tangent = edges[edge].Curve.Tangent(0.5);
            var (first, direction) = ComponentDirection.Of(component, tangent);
            isFree[edge] &= first != Field.ThetaX || Math.Abs(direction.Dot(tangent)) < 0.5;
        }

        return isFree;
    }

    private void Collect(Support support)
    {
        var mesh = Nodes.Mesh;
        if (support.Place is AtPoint point)
        {
            foreach (var component in support.Components)
            {
                bool followsEdge = ComponentDirection.FollowsEdge(component);
                Add(support, point.VertexOf(mesh), point.Point, point.DirectionOf(component, mesh), followsEdge);
            }
        }
        else if (support.Place is OnEdges edges)
        {
            edges.EdgesOf(mesh).ForEach(edge => Collect(support, edge));
        }
    }

    private void Collect(Support support, int edge)
    {
        var curve = Nodes.Mesh.Edges[edge].Curve;
        var parameters = LineRule.Lobatto(Nodes.Order + 1).Points;
        foreach (var component in support.Components)
        {
            _edgeHolds.Add((edge, component));
            bool followsEdge = ComponentDirection.FollowsEdge(component);
            for (int place = 0; place < parameters.Length; place++)
            {
                var direction = ComponentDirection.Of(component, followsEdge ? curve.Tangent(parameters[place]) : default);
                var position = support.Move is null ? default : curve.At(parameters[place]);
                Add(support, Nodes.OnEdge(edge, place), position, direction, followsEdge);
            }
        }
    }

    private void Add(Support support, int node, Point position, ComponentDirection direction, bool followsEdge)
    {
        double? move = support.Move?.Finite(position, "move");
        _conditions.Add(new NodalCondition(node, direction.First, direction.Direction, move, support.Pattern, followsEdge));
    }

    /// <summary>Makes one constraint of all the conditions on each pair of fields at each node.</summary>
    private Constraint[] Merge()
    {
        var conditions = CollectionsMarshal.AsSpan(_conditions);
        static long PairOf(in NodalCondition condition) => (long)condition.Node * FieldSets.FieldCount + (int)condition.First;

        // The index in the key keeps the supports' own order among the conditions on one pair.
        long[] keys = new long[conditions.Length];
        double largestMove = 0;
        for (int index = 0; index < keys.Length; index++)
        {
            keys[index] = PairOf(conditions[index]) * keys.Length + index;
            largestMove = Math.Max(largestMove, Math.Abs(conditions[index].Move ?? 0));
        }

        keys.AsSpan().Sort(conditions);
        var constraints = new List<Constraint>(conditions.Length);
        int first = 0;
        for (int end = 1; end <= conditions.Length; end++)
        {
            if (end == conditions.Length || PairOf(conditions[end]) != PairOf(conditions[first]))
            {
                constraints.Add(NodalCondition.Merge(conditions[first..end], largestMove, Nodes));
                first = end;
            }
        }

        return [.. constraints];
    }
}
