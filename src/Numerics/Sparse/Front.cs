namespace PlateSweep.Numerics.Sparse;

/// <summary>Consecutive rows of a front's update that are consecutive in its parent too. All three count nodes.</summary>
internal readonly record struct RowRun(int Source, int Target, int Length);

/// <summary>The pattern of one dense panel of the factor. A position is a node's place in the order of elimination.</summary>
/// <param name="Positions">The nodes of the rows, ascending: the pivots, then the boundary that they update.</param>
/// <param name="Children">The fronts whose updates are added to this one, ascending.</param>
internal sealed record Front(int[] Positions, int Pivots, int[] Children, int Depth)
{
    public int Boundary => Positions.Length - Pivots;

    /// <summary>Where the boundary lies among the rows of the parent. No run crosses the end of the parent's pivots.</summary>
    public RowRun[] Runs { get; private set; } = [];

    public long Bytes => 128 + sizeof(int) * (Positions.Length + Children.Length + 3L * Runs.Length);

    public int RowOf(int position) => Positions.AsSpan().BinarySearch(position);

    public void AttachTo(Front parent)
    {
        List<RowRun> runs = [];
        int source = 0;
        while (source < Boundary)
        {
            int target = parent.RowOf(Positions[Pivots + source]);
            int end = target < parent.Pivots ? parent.Pivots : parent.Positions.Length;
            int length = Positions.AsSpan(Pivots + source).CommonPrefixLength(parent.Positions.AsSpan(target..end));
            runs.Add(new RowRun(source, target, length));
            source += length;
        }

        Runs = [.. runs];
    }
}
