namespace PlateSweep.Numerics.Sparse;

/// <summary>Where the entries of one clique lie in the panels of the factor.</summary>
internal sealed class CliqueMap
{
    public CliqueMap(int[] nodes, int[] positionOf, int[] frontAt, Front[] fronts)
    {
        int[] positions = Array.ConvertAll(nodes, node => positionOf[node]);
        Order = [.. Enumerable.Range(0, nodes.Length)];
        Array.Sort(positions, Order);
        List<Part> parts = [];
        int first = 0;
        while (first < positions.Length)
        {
            int index = frontAt[positions[first]];
            var front = fronts[index];
            int[] rows = new int[positions.Length - first];
            int columns = 0;
            for (int row = 0; row < rows.Length; row++)
            {
                rows[row] = front.RowOf(positions[first + row]);
                columns += rows[row] < front.Pivots ? 1 : 0;
            }

            parts.Add(new Part(index, columns, rows));
            first += columns;
        }

        Parts = [.. parts];
    }

    /// <summary>The indices of the clique's nodes, in the order of their elimination.</summary>
    public int[] Order { get; }

    public Part[] Parts { get; }

    public long Bytes => 80 + sizeof(int) * Order.Length + Parts.Sum(part => 40L + sizeof(int) * part.Rows.Length);

    /// <summary>
    /// The clique's share of one front. The last nodes of <see cref="Order"/> lie in these rows of the front, and the first
    /// <paramref name="Columns"/> of those nodes are its pivots.
    /// </summary>
    internal readonly record struct Part(int Front, int Columns, int[] Rows);
}
