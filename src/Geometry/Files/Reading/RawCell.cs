namespace PlateSweep.Geometry.Files.Reading;

/// <summary>A cell by the file's node numbers.</summary>
/// <param name="SideNodes">For each side, the nodes inside it, at even steps from its first corner.</param>
internal sealed record RawCell(long[] Corners, long[][] SideNodes, FilePlace Place)
{
    public IEnumerable<long> Nodes => Corners.Concat(SideNodes.SelectMany(side => side));

    /// <summary>The corners at the start and the end of a side.</summary>
    public (long Start, long End) EndsOf(int side) => (Corners[side], Corners[(side + 1) % Corners.Length]);
}
