namespace PlateSweep.Geometry;

/// <summary>The numbers of the vertices at the ends of an edge, as a key that is the same in either direction.</summary>
internal readonly record struct VertexPair(int Lower, int Higher)
{
    public static VertexPair Of(int a, int b) => new(Math.Min(a, b), Math.Max(a, b));
}
