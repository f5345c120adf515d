using System.Collections.Concurrent;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Cells;

/// <summary>The order of an element's unknowns: field by field, each with its moments and then its nodal values.</summary>
internal sealed class ElementLayout
{
    private static readonly ConcurrentDictionary<(int Order, int Nodes), ElementLayout> Known = new();

    private readonly int[] _offsets = new int[FieldSets.FieldCount + 1];
    private readonly int[][] _eliminationOrders;
    private readonly GeometricLayout _deflections;
    private readonly GeometricLayout _deflectionsAndRotations;

    private ElementLayout(int order, int nodes)
    {
        Nodes = nodes;
        foreach (var field in Enum.GetValues<Field>())
        {
            _offsets[(int)field + 1] = _offsets[(int)field] + MomentsOf(field, order) + nodes;
        }

        _eliminationOrders = [.. Enum.GetValues<FieldSet>().Select(Arrange)];
        _deflections = new GeometricLayout(this, hasRotations: false);
        _deflectionsAndRotations = new GeometricLayout(this, hasRotations: true);
    }

    public int Nodes { get; }

    public int Total => _offsets[^1];

    public static ElementLayout Of(int order, int nodes) =>
        Known.GetOrAdd((order, nodes), key => new ElementLayout(key.Order, key.Nodes));

    /// <summary>Moments go up to degree p − 2 for U and V, p − 1 for W, and p for the rotations.</summary>
    public static int MomentsOf(Field field, int order) =>
        CellBasis.Dimension(field switch { Field.U or Field.V => order - 2, Field.W => order - 1, _ => order });

    public int Offset(Field field) => _offsets[(int)field];

    /// <summary>Where a field starts among the unknowns of a set.</summary>
    public int Offset(Field field, FieldSet fields) => Offset(field) - Offset(fields.First);

    public int Length(Field field) => _offsets[(int)field + 1] - _offsets[(int)field];

    public int Length(FieldSet fields) => _offsets[(int)fields.Last + 1] - Offset(fields.First);

    public int Moments(Field field) => Length(field) - Nodes;

    public int Moments(FieldSet fields) => Length(fields) - fields.Count * Nodes;

    /// <summary>The index of a field's value at a node.</summary>
    public int At(Field field, int node) => Offset(field) + Moments(field) + node;

    /// <summary>
    /// A set's unknowns in the order of elimination: the moments, then the nodes with their fields side by side.
    /// The moments of W come last, so that a geometric stiffness never touches the columns before them.
    /// </summary>
    public int[] EliminationOrder(FieldSet fields) => _eliminationOrders[(int)fields];

    public GeometricLayout Geometric(bool hasRotations) => hasRotations ? _deflectionsAndRotations : _deflections;

    private int[] Arrange(FieldSet fields)
    {
        var members = Enum.GetValues<Field>().Where(field => fields.Contains(field)).ToList();
        var moments = members
            .OrderBy(field => field == Field.W)
            .SelectMany(field => Enumerable.Range(Offset(field), Moments(field)));
        var nodal = Enumerable.Range(0, Nodes).SelectMany(node => members.Select(field => At(field, node)));
        return [.. moments.Concat(nodal).Select(index => index - Offset(fields.First))];
    }
}
