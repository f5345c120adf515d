namespace PlateSweep.Numerics.Sparse;

/// <summary>
/// Groups the nodes that lie in the same cliques, such as those along one edge of a mesh. They are eliminated together,
/// so the ordering costs the same at any element order.
/// </summary>
internal sealed class Supervariables
{
    private readonly int _firstKept;

    public Supervariables(int nodeCount, IReadOnlyList<int[]> cliques, int keptNodes)
    {
        _firstKept = nodeCount - keptNodes;
        int[] variableOf = Label(nodeCount, cliques);
        Nodes = [.. Enumerable.Range(0, nodeCount).GroupBy(node => variableOf[node], (_, nodes) => nodes.ToArray())];
        Weights = Array.ConvertAll(Nodes, nodes => nodes.Length);
        for (int variable = 0; variable < Nodes.Length; variable++)
        {
            foreach (int node in Nodes[variable])
            {
                variableOf[node] = variable;
            }
        }

        Cliques = [.. cliques.Select(VariablesOf)];

        int[] VariablesOf(int[] clique) => [.. clique.Where(IsFirstOfItsVariable).Select(node => variableOf[node])];

        bool IsFirstOfItsVariable(int node) => Nodes[variableOf[node]][0] == node;
    }

    /// <summary>The nodes of each variable, ascending.</summary>
    public int[][] Nodes { get; }

    /// <summary>The number of nodes in each variable.</summary>
    public int[] Weights { get; }

    /// <summary>The variables of each clique.</summary>
    public int[][] Cliques { get; }

    public int Count => Nodes.Length;

    public bool IsKept(int variable) => Nodes[variable][0] >= _firstKept;

    public int WeightOf(ReadOnlySpan<int> variables)
    {
        int weight = 0;
        foreach (int variable in variables)
        {
            weight += Weights[variable];
        }

        return weight;
    }

    // Each clique splits every group that it meets into the part inside, which gets a new label, and the rest.
    private int[] Label(int nodeCount, IReadOnlyList<int[]> cliques)
    {
        int[] labels = new int[nodeCount];
        labels.AsSpan(_firstKept).Fill(1);
        List<int> latestSplit = [0, 0];
        foreach (int[] clique in cliques)
        {
            int firstNew = latestSplit.Count;
            foreach (int node in clique)
            {
                if (latestSplit[labels[node]] < firstNew)
                {
                    latestSplit[labels[node]] = latestSplit.Count;
                    latestSplit.Add(0);
                }

                labels[node] = latestSplit[labels[node]];
            }
        }

        // Nodes that still have the label 0 or 1 lie in no clique. Each gets its own, or they would become one dense block.
        return [.. labels.Select((label, node) => label < 2 ? ~node : label)];
    }
}
