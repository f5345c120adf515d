namespace PlateSweep.Numerics.Sparse;

/// <summary>
/// The ordering and symbolic Cholesky factor of a sum of dense cliques. It is immutable, and serves any values and block size.
/// </summary>
public sealed class EliminationPlan
{
    private EliminationPlan(int nodeCount, IReadOnlyList<int[]> cliques, int keptNodes)
    {
        var variables = new Supervariables(nodeCount, cliques, keptNodes);
        var numbering = new Numbering(variables, MinimumFill.Order(variables));
        Fronts = numbering.Fronts();
        NodeAt = new int[nodeCount];
        for (int node = 0; node < nodeCount; node++)
        {
            NodeAt[numbering.PositionOf[node]] = node;
        }

        int[] frontAt = [.. Fronts.SelectMany((front, index) => Enumerable.Repeat(index, front.Pivots))];
        Cliques = [.. cliques.Select(clique => new CliqueMap(clique, numbering.PositionOf, frontAt, Fronts))];
        Bytes = (long)sizeof(int) * nodeCount + Fronts.Sum(front => front.Bytes) + Cliques.Sum(clique => clique.Bytes);
    }

    /// <summary>Roughly the memory that the plan holds.</summary>
    public long Bytes { get; }

    /// <summary>Children before their parents. The last front holds the kept nodes, if any, and is not eliminated.</summary>
    internal Front[] Fronts { get; }

    /// <summary>The nodes in the order of their elimination.</summary>
    internal int[] NodeAt { get; }

    internal CliqueMap[] Cliques { get; }

    /// <summary>Plans the elimination of all but the last <paramref name="keptNodes"/> nodes.</summary>
    public static EliminationPlan Create(int nodeCount, IReadOnlyList<int[]> cliques, int keptNodes = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(nodeCount);
        ArgumentOutOfRangeException.ThrowIfNegative(keptNodes);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(keptNodes, nodeCount);
        Check(nodeCount, cliques);
        return new EliminationPlan(nodeCount, cliques, keptNodes);
    }

    /// <summary>The entries on and below the diagonal in the eliminated columns, with the zeros that pad their panels.</summary>
    public long FactorEntries(int blockSize) => Fronts.SkipLast(1).Sum(front =>
    {
        long columns = (long)front.Pivots * blockSize;
        return columns * (columns + 1) / 2 + columns * front.Boundary * blockSize;
    });

    private static void Check(int nodeCount, IReadOnlyList<int[]> cliques)
    {
        int[] latestClique = new int[nodeCount];
        Array.Fill(latestClique, -1);
        for (int clique = 0; clique < cliques.Count; clique++)
        {
            foreach (int node in cliques[clique])
            {
                if (node < 0 || node >= nodeCount || latestClique[node] == clique)
                {
                    throw new ArgumentException(
                        $"Clique {clique} cannot hold node {node}: its nodes must be distinct, from 0 to {nodeCount - 1}.",
                        nameof(cliques));
                }

                latestClique[node] = clique;
            }
        }
    }
}
