namespace PlateSweep.Numerics.Sparse;

/// <summary>Orders by approximate minimum mean fill: next go the variables that add the fewest entries for each node.</summary>
internal sealed class MinimumFill
{
    private readonly Supervariables _variables;
    private readonly QuotientGraph _graph;
    private readonly PriorityQueue<int, (double Fill, int Version)> _candidates = new();

    // A candidate counts only while its version is the variable's latest, which spares removing it from the queue.
    private readonly int[] _versions;
    private int _latestVersion;

    // The weight that each clique shares with the one being scored.
    private readonly int[] _shared;

    // Variables that have come to lie in the same cliques go together, so one of them stands for all.
    private readonly Dictionary<long, (int Variable, int Weight)> _groups = [];

    private MinimumFill(Supervariables variables)
    {
        _variables = variables;
        _graph = new QuotientGraph(variables);
        _versions = new int[variables.Count];
        _shared = new int[variables.Cliques.Length + variables.Count];
    }

    public static Supernode Order(Supervariables variables) => new MinimumFill(variables).Run();

    private Supernode Run()
    {
        for (int clique = 0; clique < _variables.Cliques.Length; clique++)
        {
            Score(clique);
        }

        while (_candidates.TryDequeue(out int variable, out var priority))
        {
            if (_versions[variable] == priority.Version && !_graph.IsEliminated(variable))
            {
                Score(_graph.Eliminate(variable));
            }
        }

        // What is left lies in no clique.
        for (int variable = 0; variable < _variables.Count; variable++)
        {
            if (!_variables.IsKept(variable) && !_graph.IsEliminated(variable))
            {
                _graph.Eliminate(variable);
            }
        }

        return _graph.Tree();
    }

    private void Score(int clique)
    {
        _groups.Clear();
        foreach (int variable in _graph.Members(clique))
        {
            AddToGroup(variable);
        }

        foreach (var (variable, weight) in _groups.Values)
        {
            _latestVersion++;
            _versions[variable] = _latestVersion;
            _candidates.Enqueue(variable, (Fill(variable, clique) / weight, _latestVersion));
        }

        foreach (int variable in _graph.Members(clique))
        {
            foreach (int other in _graph.CliquesOf(variable))
            {
                _shared[other] = 0;
            }
        }
    }

    private void AddToGroup(int variable)
    {
        int weight = _variables.Weights[variable];
        long key = 0;
        foreach (int clique in _graph.CliquesOf(variable))
        {
            _shared[clique] += weight;
            key = (key + clique + 1) * 0x2545F4914F6CDD1D;
        }

        _versions[variable] = 0;
        if (!_variables.IsKept(variable))
        {
            // The key is a hash of the variable's cliques. A collision can only make the order a little worse.
            _groups[key] = (variable, _groups.GetValueOrDefault(key).Weight + weight);
        }
    }

    // Exact for a variable in two cliques. With more, what the others share outside the scored one is counted twice.
    private double Fill(int variable, int scored)
    {
        double fill = 0;
        double reach = _graph.Weight(scored);
        foreach (int clique in _graph.CliquesOf(variable))
        {
            double outside = _graph.Weight(clique) - _shared[clique];
            fill += outside * (reach - _shared[clique]);
            reach += outside;
        }

        return fill;
    }
}
