namespace PlateSweep.Geometry.Files.Reading;

/// <summary>All that a file gives under one name.</summary>
internal sealed class RawSet
{
    /// <summary>The nodes of each line element or side, in any order.</summary>
    public List<long[]> Lines { get; } = [];

    public HashSet<long> Nodes { get; } = [];

    public List<RawCell> Cells { get; } = [];

    /// <summary>Adds a line from each node to the next.</summary>
    public void AddPolyline(long[] nodes)
    {
        for (var i = 1; i < nodes.Length; i++)
        {
            Lines.Add([nodes[i - 1], nodes[i]]);
        }
    }
}
