using PlateSweep.Numerics.Sparse;

namespace PlateSweep.Numerics.Tests.Sparse;

/// <summary>The pattern of a test matrix.</summary>
internal sealed record CliquePattern(int Nodes, int[][] Cliques, int Kept = 0)
{
    public EliminationPlan Plan() => EliminationPlan.Create(Nodes, Cliques, Kept);

    /// <summary>Square cells with order − 1 nodes inside each edge, listed around each cell.</summary>
    public static CliquePattern Grid(int across, int up, int order, bool keepsBoundary = false)
    {
        var cells = Enumerable.Range(0, across * up).Select(cell => Loop(cell % across, cell / across, order)).ToList();
        bool IsKept((int X, int Y) point) => keepsBoundary && (point.X % (across * order) == 0 || point.Y % (up * order) == 0);
        var keptLast = cells.SelectMany(cell => cell).Distinct().OrderBy(IsKept);
        var numbers = keptLast.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        int[][] cliques = [.. cells.Select(cell => Array.ConvertAll(cell, point => numbers[point]))];
        return new CliquePattern(numbers.Count, cliques, numbers.Keys.Count(IsKept));
    }

    /// <summary>Cliques of any size, empty ones too, that cover all nodes and often fall apart into several graphs.</summary>
    public static CliquePattern Arbitrary(Random random)
    {
        int nodes = random.Next(1, 70);
        int largest = random.Next(2, 25);
        List<int[]> cliques = [];
        for (int count = random.Next(40); count > 0; count--)
        {
            cliques.Add(Shuffled(nodes, random)[..Math.Min(nodes, random.Next(largest))]);
        }

        cliques.AddRange([.. Enumerable.Range(0, nodes).Except(cliques.SelectMany(clique => clique)).Chunk(3)]);
        return new CliquePattern(nodes, [.. cliques], random.Next(2) * random.Next(nodes + 1));
    }

    public static int[] Shuffled(int count, Random random)
    {
        int[] numbers = [.. Enumerable.Range(0, count)];
        random.Shuffle(numbers);
        return numbers;
    }

    public CliquePattern Renumbered(int[] numbers) =>
        this with { Cliques = [.. Cliques.Select(clique => Array.ConvertAll(clique, node => numbers[node]))] };

    private static (int X, int Y)[] Loop(int column, int row, int order)
    {
        var (x, y) = (column * order, row * order);
        var steps = Enumerable.Range(0, order).ToList();
        return
        [
            .. steps.Select(step => (x + step, y)),
            .. steps.Select(step => (x + order, y + step)),
            .. steps.Select(step => (x + order - step, y + order)),
            .. steps.Select(step => (x, y + order - step)),
        ];
    }
}
