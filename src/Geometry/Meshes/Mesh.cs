using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshes;

/// <summary>Cells with any number of straight or curved sides. Immutable and thread-safe.</summary>
public sealed class Mesh
{
    private readonly Lazy<Box[]> _cellBounds;
    private readonly Lazy<BoxTree> _cellIndex;

    public Mesh(IReadOnlyList<Point> vertices, IReadOnlyList<MeshEdge> edges, IReadOnlyList<IReadOnlyList<CellSide>> cells)
    {
        Vertices = vertices;
        Edges = edges;
        Cells = cells;
        var indices = Enumerable.Range(0, cells.Count);
        CellAreas = [.. indices.Select(cell => Loops.Area(Outline(cell)))];
        Area = CellAreas.Sum();
        Bounds = Loops.Bounds(edges.Select(edge => edge.Curve));
        EdgeNames = [.. edges.SelectMany(edge => edge.Names).Distinct()];
        _cellBounds = new(() => [.. indices.Select(cell => Loops.Bounds(Curves(cell)))]);
        _cellIndex = new(() => new BoxTree(_cellBounds.Value));
    }

    public IReadOnlyList<Point> Vertices { get; }

    public IReadOnlyList<MeshEdge> Edges { get; }

    /// <summary>One counter-clockwise loop for each cell. A hanging node is simply a vertex of the large cell too.</summary>
    public IReadOnlyList<IReadOnlyList<CellSide>> Cells { get; }

    public double Area { get; }

    public Box Bounds { get; }

    public IReadOnlyList<string> EdgeNames { get; }

    internal IReadOnlyList<double> CellAreas { get; }

    /// <summary>A mesh of straight-sided cells, each a loop of vertices of either orientation.</summary>
    public static Mesh FromPolygons(IReadOnlyList<Point> vertices, IReadOnlyList<int[]> cells)
    {
        var edges = new List<MeshEdge>();
        var numbers = new Dictionary<(int, int), int>();
        var loops = new List<CellSide[]>();
        foreach (var cell in cells)
        {
            var ends = cell.Select((start, i) => (Start: start, End: cell[(i + 1) % cell.Length])).ToList();
            var isClockwise = Loops.Area([.. ends.Select(side => new Line(vertices[side.Start], vertices[side.End]))]) < 0;
            var sides = isClockwise
                ? ends.Select(side => Side(side.End, side.Start)).Reverse()
                : ends.Select(side => Side(side.Start, side.End));
            loops.Add([.. sides]);
        }

        return new Mesh(vertices, edges, loops);

        CellSide Side(int start, int end)
        {
            if (numbers.TryGetValue((end, start), out var shared))
            {
                edges[shared] = edges[shared] with { Names = [] };
                return new CellSide(shared, IsReversed: true);
            }

            numbers[(start, end)] = edges.Count;
            edges.Add(new MeshEdge(start, end, new Line(vertices[start], vertices[end]), [MeshEdge.BoundaryName]));
            return new CellSide(edges.Count - 1, IsReversed: false);
        }
    }

    /// <summary>The cell's sides, each running counter-clockwise.</summary>
    public IReadOnlyList<Curve> Outline(int cell) =>
        [.. Cells[cell].Select(side => side.IsReversed ? Edges[side.Edge].Curve.Reversed() : Edges[side.Edge].Curve)];

    /// <summary>All cells, ascending, that hold the point or have it on their border, within 1e-9 of the plate's size.</summary>
    public IReadOnlyList<int> CellsAt(Point point) =>
        _cellIndex.Value.Near(point, Tolerances.Lookup(Bounds)).FindAll(cell => CellContains(cell, point));

    public bool CellContains(int cell, Point point) => NearestInCell(cell, point).DistanceTo(point) <= Tolerances.Lookup(Bounds);

    /// <summary>The point itself if the cell holds it, or else the nearest point of the cell's border.</summary>
    public Point NearestInCell(int cell, Point point) =>
        Loops.Encloses(Curves(cell), point) ? point : Loops.NearestPoint(Curves(cell), point);

    /// <summary>
    /// The nearest vertex within 1e-6 of the plate's size, which is as far as the mesher moves a required vertex.
    /// </summary>
    public int? VertexAt(Point point)
    {
        var reach = Tolerances.Typed(Bounds);
        return _cellIndex.Value.Near(point, reach)
            .SelectMany(cell => Cells[cell])
            .Select(StartOf)
            .Where(vertex => Vertices[vertex].DistanceTo(point) <= reach)
            .OrderBy(vertex => Vertices[vertex].DistanceTo(point))
            .Cast<int?>()
            .FirstOrDefault();
    }

    /// <summary>The cells whose boxes come within a distance of a point, along both axes.</summary>
    internal List<int> CellsNear(Point point, double distance) =>
        _cellIndex.Value.Near(point, distance + Tolerances.Lookup(Bounds));

    /// <summary>The longer side of the box around a cell.</summary>
    internal double ExtentOf(int cell)
    {
        var box = _cellBounds.Value[cell];
        return Math.Max(box.Width, box.Height);
    }

    internal IEnumerable<int> VerticesOf(int cell) => Cells[cell].Select(StartOf);

    /// <summary>The vertex at which a side starts, as its cell runs along it.</summary>
    internal int StartOf(CellSide side) => side.IsReversed ? Edges[side.Edge].End : Edges[side.Edge].Start;

    private IEnumerable<Curve> Curves(int cell) => Cells[cell].Select(side => Edges[side.Edge].Curve);
}
