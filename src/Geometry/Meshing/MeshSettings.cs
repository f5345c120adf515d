namespace PlateSweep.Geometry.Meshing;

public enum MeshKind
{
    /// <summary>Equal rectangles over the outline's bounding box, cut by the boundary.</summary>
    Grid,
}

/// <summary>Halves, <paramref name="Levels"/> times over, the cells that touch a point or the named edges.</summary>
public sealed record Refinement(int Levels, Point? At, IReadOnlyList<string> Edges)
{
    public IReadOnlyList<string> Edges { get; init => field = new ValueList<string>(value); } = new ValueList<string>(Edges);
}

/// <summary>How to mesh a region. Settings are compared by value.</summary>
/// <param name="Size">The largest side of a cell before cutting and merging.</param>
public sealed record MeshSettings(double Size)
{
    public MeshKind Kind { get; init; }

    public IReadOnlyList<Refinement> Refinements { get; init => field = new ValueList<Refinement>(value); } =
        new ValueList<Refinement>([]);

    /// <summary>Points that must be vertices of the mesh, such as point supports and the ends of partial ones.</summary>
    public IReadOnlyList<Point> RequiredVertices { get; init => field = new ValueList<Point>(value); } = new ValueList<Point>([]);
}
