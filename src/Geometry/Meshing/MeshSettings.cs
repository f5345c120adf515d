namespace PlateSweep.Geometry.Meshing;

public enum MeshKind
{
    /// <summary>Equal rectangles over the outline's bounding box, cut by the boundary.</summary>
    Grid,

    /// <summary>Quadrilaterals that follow a four-sided outline and at most one cutout.</summary>
    Mapped,

    /// <summary>The Voronoi cells of about area / size^2 random sites, cut by the boundary.</summary>
    Voronoi,
}

/// <summary>Halves, <paramref name="Levels"/> times over, the cells that touch a point or the named edges.</summary>
public sealed record Refinement(int Levels, Point? At, IReadOnlyList<string> Edges)
{
    public IReadOnlyList<string> Edges { get; init => field = new ValueList<string>(value); } = new ValueList<string>(Edges);
}

/// <summary>An endless straight line along which cells should meet.</summary>
public readonly record struct Crease(Point Through, Point Direction);

/// <summary>How to mesh a region. Settings are compared by value.</summary>
/// <param name="Size">The largest side of a cell before cutting and merging; for Voronoi, the root of the mean area.</param>
public sealed record MeshSettings(double Size)
{
    public const int DefaultSeed = 1;
    public const int DefaultSmoothing = 20;
    public const int MostSmoothing = 1000;

    public MeshKind Kind { get; init; }

    /// <summary>Chooses the sites of a Voronoi mesh.</summary>
    public int Seed { get; init; } = DefaultSeed;

    /// <summary>How often each site of a Voronoi mesh moves to the centroid of its cell.</summary>
    public int Smoothing { get; init; } = DefaultSmoothing;

    public IReadOnlyList<Refinement> Refinements { get; init => field = new ValueList<Refinement>(value); } =
        new ValueList<Refinement>([]);

    /// <summary>
    /// Lines that cut the cells, such as kinks of the fibre angle. A sliver beside one is still merged across it.
    /// </summary>
    public IReadOnlyList<Crease> Creases { get; init => field = new ValueList<Crease>(value); } = new ValueList<Crease>([]);

    /// <summary>Points that must be vertices of the mesh, such as point supports and the ends of partial ones.</summary>
    public IReadOnlyList<Point> RequiredVertices { get; init => field = new ValueList<Point>(value); } = new ValueList<Point>([]);
}
