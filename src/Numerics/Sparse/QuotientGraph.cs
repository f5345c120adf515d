using System.Runtime.InteropServices;

namespace PlateSweep.Numerics.Sparse;

/// <summary>
/// The pattern of a partly eliminated matrix, as a set of cliques. Eliminating a variable replaces the cliques that hold it
/// by their union, so the pattern never takes more room than at the start.
/// </summary>
internal sealed class QuotientGraph
{
    private readonly Supervariables _variables;
    private readonly List<int[]> _members;
    private readonly List<int> _weights;
    private readonly List<int>[] _cliquesOf;
    private readonly int[] _latestUnion;

    // The supernodes that have no parent yet, by the clique that each left behind.
    private readonly Dictionary<int, Supernode> _roots = [];

    public QuotientGraph(Supervariables variables)
    {
        _variables = variables;
        _members = [.. variables.Cliques];
        _weights = [.. variables.Cliques.Select(clique => variables.WeightOf(clique))];
        _cliquesOf = Array.ConvertAll(variables.Nodes, _ => new List<int>());
        _latestUnion = new int[variables.Count];
        Array.Fill(_latestUnion, -1);
        for (int clique = 0; clique < _members.Count; clique++)
        {
            foreach (int variable in _members[clique])
            {
                _cliquesOf[variable].Add(clique);
            }
        }
    }

    public int[] Members(int clique) => _members[clique];

    public int Weight(int clique) => _weights[clique];

    public ReadOnlySpan<int> CliquesOf(int variable) => CollectionsMarshal.AsSpan(_cliquesOf[variable]);

    public bool IsEliminated(int variable) => _latestUnion[variable] >= 0 && _cliquesOf[variable].Count == 0;

    /// <summary>Eliminates a variable, and all others that then cause no fill. Returns the clique that this leaves.</summary>
    public int Eliminate(int pivot)
    {
        int union = _members.Count;
        List<int> reached = [pivot];
        List<Supernode> children = [];
        _latestUnion[pivot] = union;
        foreach (int clique in _cliquesOf[pivot].ToArray())
        {
            Absorb(clique, union, reached);
            if (_roots.Remove(clique, out var child))
            {
                children.Add(child);
            }
        }

        var pivots = reached.FindAll(CausesNoFill);
        reached.RemoveAll(CausesNoFill);
        int[] boundary = [.. reached];
        foreach (int variable in boundary)
        {
            _cliquesOf[variable].Add(union);
        }

        _members.Add(boundary);
        _weights.Add(_variables.WeightOf(boundary));
        int pivotWeight = _variables.WeightOf(CollectionsMarshal.AsSpan(pivots));
        _roots[union] = new Supernode(pivots, pivotWeight, boundary, Weight(union), children);
        _roots[union].Amalgamate();
        return union;
    }

    /// <summary>The assembly tree, once only kept variables are left. They are the pivots of its root.</summary>
    public Supernode Tree()
    {
        int[] kept = [.. Enumerable.Range(0, _variables.Count).Where(_variables.IsKept)];
        var children = _roots.OrderBy(root => root.Key).Select(root => root.Value);
        return new Supernode([.. kept], _variables.WeightOf(kept), [], 0, [.. children]);
    }

    private void Absorb(int clique, int union, List<int> reached)
    {
        foreach (int variable in _members[clique])
        {
            _cliquesOf[variable].Remove(clique);
            if (_latestUnion[variable] != union)
            {
                _latestUnion[variable] = union;
                reached.Add(variable);
            }
        }
    }

    private bool CausesNoFill(int variable) => _cliquesOf[variable].Count == 0 && !_variables.IsKept(variable);
}
