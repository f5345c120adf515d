using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Supports;

/// <summary>A model's supports, as constraints on the nodes of its mesh.</summary>
internal sealed class ConstraintSet
{
    private static readonly ConditionalWeakTable<Mesh, ConstraintSet?[]> Latest = [];
    private static readonly Comparer<Constraint> ByPlace = Comparer<Constraint>.Create(
        (a, b) => a.Node != b.Node ? a.Node - b.Node : a.First - b.First);

    private readonly List<(int Edge, Component Component)> _edgeHolds = [];
    private readonly List<Demand> _demands = [];
    private readonly Support[] _supports;

    private ConstraintSet(PlateModel model)
    {
        Nodes = new NodeNumbering(model.Mesh, model.Method.Order);
        _supports = [.. model.Supports];
        foreach (var support in _supports)
        {
            Collect(support);
        }

        All = Settle();
    }

    public NodeNumbering Nodes { get; }

    /// <summary>Ascending by node, and then by field.</summary>
    public Constraint[] All { get; }

    /// <summary>The rigid motions that these constraints leave.</summary>
    public FreeMotions Free => field ??= new FreeMotions(this);

    /// <summary>The ends of the boundary edges, as places along them, by their nodes.</summary>
    public ILookup<int, (int Edge, int Place)> EdgeEnds => field ??= Nodes.Mesh.Edges.Index().Where(edge => edge.Item.IsBoundary)
        .SelectMany(edge => new[] { (Edge: edge.Index, Place: 0), (Edge: edge.Index, Place: Nodes.Order) })
        .ToLookup(end => Nodes.OnEdge(end.Edge, end.Place));

    /// <summary>Models that follow each other with the same mesh, order and supports share one set.</summary>
    public static ConstraintSet Of(PlateModel model)
    {
        model.Method.Validate();
        var byOrder = Latest.GetValue(model.Mesh, static _ => new ConstraintSet[Method.MaxOrder + 1]);
        return byOrder[model.Method.Order] is { } known
            && known._supports.SequenceEqual(model.Supports, ReferenceEqualityComparer.Instance)
            ? known
            : byOrder[model.Method.Order] = new ConstraintSet(model);
    }

    /// <summary>The place in <see cref="All"/> of the constraint on a node's pair of fields, or a negative number.</summary>
    public int IndexOf(int node, Field first) => Array.BinarySearch(All, new Constraint(node, first, default), ByPlace);

    /// <summary>What an edge's own supports hold of a pair of fields, where the edge has this tangent.</summary>
    public Hold HeldBy(int edge, Field first, Point tangent) => _edgeHolds
        .Where(hold => hold.Edge == edge)
        .Select(hold => ComponentDirection.Of(hold.Component, tangent))
        .Where(direction => direction.First == first)
        .Aggregate(default(Hold), (hold, direction) => hold.With(direction.Direction, Demand.Parallel(false)));

    private void Collect(Support support)
    {
        var mesh = Nodes.Mesh;
        if (support.Place is AtPoint point)
        {
            foreach (var component in support.Components)
            {
                Add(support, point.VertexOf(mesh), point.Point, point.DirectionOf(component, mesh),
                    ComponentDirection.FollowsEdge(component));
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

    private void Add(Support support, int node, Point position, ComponentDirection direction, bool followsEdge) =>
        _demands.Add(new Demand(
        node, direction.First, direction.Direction, support.Move?.Finite(position, "move"), support.IsPreload, followsEdge));

    private Constraint[] Settle()
    {
        var demands = CollectionsMarshal.AsSpan(_demands);

        // The index in the key keeps the supports' own order among the demands on one pair.
        long[] keys = new long[demands.Length];
        double largestMove = 0;
        for (int index = 0; index < keys.Length; index++)
        {
            keys[index] = ((long)demands[index].Node * FieldSets.FieldCount + (int)demands[index].First) * keys.Length + index;
            largestMove = Math.Max(largestMove, Math.Abs(demands[index].Move ?? 0));
        }

        keys.AsSpan().Sort(demands);
        var constraints = new List<Constraint>(demands.Length);
        for (int first = 0, end = 1; first < demands.Length; end++)
        {
            if (end == demands.Length || keys[end] / keys.Length != keys[first] / keys.Length)
            {
                constraints.Add(Demand.Settle(demands[first..end], largestMove, Nodes));
                first = end;
            }
        }

        return [.. constraints];
    }
}
