using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Refining;

/// <summary>
/// Makes a mesh finer by dividing its edges and cells. No vertex moves and no edge goes, so whatever lines the mesh follows, the
/// finer one follows too. Vertices and cells keep their numbers, and new ones come after them.
/// </summary>
internal sealed class MeshEditor
{
    /// <summary>No two vertices of a cell are level along this direction, unless by accident.</summary>
    private static readonly Point Oblique = new(0.6180339887498949, 1);

    private readonly Mesh _original;
    private readonly List<Point> _vertices;
    private readonly List<MeshEdge> _edges;
    private readonly List<IReadOnlyList<CellSide>> _cells;
    private readonly List<int> _origins;

    /// <summary>For each edge, the cell that runs along it and the one that runs against it, or −1.</summary>
    private readonly List<(int Along, int Against)> _cellsOfEdge;

    private readonly SortedSet<int> _changed = [];

    public MeshEditor(Mesh mesh)
    {
        _original = mesh;
        _vertices = [.. mesh.Vertices];
        _edges = [.. mesh.Edges];
        _cells = [.. mesh.Cells];
        _origins = [.. Enumerable.Range(0, _cells.Count)];
        _cellsOfEdge = [.. Enumerable.Repeat((-1, -1), _edges.Count)];
        Tolerance = Tolerances.Coincidence(mesh.Bounds);
        for (var cell = 0; cell < _cells.Count; cell++)
        {
            ClaimEdges(cell);
        }
    }

    /// <summary>Points nearer to each other than this are the same.</summary>
    public double Tolerance { get; }

    public int CellCount => _cells.Count;

    /// <summary>The cells that are new or have gained a vertex, ascending.</summary>
    public IReadOnlyCollection<int> ChangedCells => _changed;

    /// <summary>For each cell, the cell of the original mesh of which it is a part.</summary>
    public IReadOnlyList<int> Origins => _origins;

    public Point Vertex(int vertex) => _vertices[vertex];

    /// <summary>The cell's vertices, counter-clockwise. Side i of its outline starts at vertex i.</summary>
    public int[] VerticesOf(int cell) => [.. _cells[cell].Select(StartOf)];

    /// <summary>The edge of each of the cell's sides.</summary>
    public IEnumerable<MeshEdge> EdgesOf(int cell) => _cells[cell].Select(side => _edges[side.Edge]);

    /// <inheritdoc cref="Mesh.Outline"/>
    public List<Curve> Outline(int cell) =>
        [.. _cells[cell].Select(side => side.IsReversed ? _edges[side.Edge].Curve.Reversed() : _edges[side.Edge].Curve)];

    /// <summary>Divides one of a cell's sides, and returns the new vertex. To the neighbour it is a hanging node.</summary>
    /// <param name="parameter">Along the side as the cell's outline has it.</param>
    public int DivideSide(int cell, int side, double parameter)
    {
        var (number, isReversed) = _cells[cell][side];
        var edge = _edges[number];
        var at = isReversed ? 1 - parameter : parameter;
        var vertex = _vertices.Count;
        var added = _edges.Count;
        _vertices.Add(edge.Curve.At(at));
        _edges[number] = edge with { End = vertex, Curve = edge.Curve.Part(0, at) };
        _edges.Add(edge with { Start = vertex, Curve = edge.Curve.Part(at, 1) });
        _cellsOfEdge.Add(_cellsOfEdge[number]);
        var (along, against) = _cellsOfEdge[number];
        foreach (var neighbour in new[] { along, against }.Where(neighbour => neighbour >= 0))
        {
            _cells[neighbour] = [.. _cells[neighbour].SelectMany(Parts)];
            _changed.Add(neighbour);
        }

        return vertex;

        CellSide[] Parts(CellSide whole)
        {
            if (whole.Edge != number)
            {
                return [whole];
            }

            var second = whole with { Edge = added };
            return whole.IsReversed ? [second, whole] : [whole, second];
        }
    }

    /// <summary>Cuts a cell in two, and returns the new one, which lies to the left of the cut.</summary>
    /// <param name="curve">It runs inside the cell, from one of its vertices to another.</param>
    public int Cut(int cell, int from, int to, Curve curve)
    {
        var vertices = VerticesOf(cell);
        var first = Array.IndexOf(vertices, from);
        var sides = _cells[cell].Skip(first).Concat(_cells[cell].Take(first)).ToList();
        var last = sides.FindIndex(side => StartOf(side) == to);
        var edge = _edges.Count;
        var added = _cells.Count;
        _edges.Add(new MeshEdge(from, to, curve.WithEnds(_vertices[from], _vertices[to]), []));
        _cellsOfEdge.Add((added, cell));
        _cells[cell] = [.. sides[..last], new CellSide(edge, IsReversed: true)];
        _cells.Add([.. sides[last..], new CellSide(edge, IsReversed: false)]);
        _origins.Add(_origins[cell]);
        ClaimEdges(added);
        foreach (var piece in new[] { cell, added })
        {
            _changed.Add(piece);
            GiveThirdCorner(piece);
        }

        return added;
    }

    /// <summary>The original itself if nothing was divided.</summary>
    public Mesh ToMesh()
    {
        if (_changed.Count == 0)
        {
            return _original;
        }

        List<IReadOnlyList<CellSide>> cells = [.. _cells];
        foreach (var cell in _changed)
        {
            // Cells of one shape share their projectors only if their outlines start at the same corner.
            var first = VerticesOf(cell).Index().MinBy(vertex => _vertices[vertex.Item].Dot(Oblique)).Index;
            cells[cell] = [.. _cells[cell].Skip(first), .. _cells[cell].Take(first)];
        }

        return new Mesh([.. _vertices], [.. _edges], cells);
    }

    private int StartOf(CellSide side) => side.IsReversed ? _edges[side.Edge].End : _edges[side.Edge].Start;

    private void ClaimEdges(int cell)
    {
        foreach (var (edge, isReversed) in _cells[cell])
        {
            var (along, against) = _cellsOfEdge[edge];
            _cellsOfEdge[edge] = isReversed ? (along, cell) : (cell, against);
        }
    }

    /// <summary>
    /// Divides the curved side of a lens. With all its vertices on one line, its nodes would leave a polynomial undetermined, and
    /// the stiffness singular.
    /// </summary>
    private void GiveThirdCorner(int cell)
    {
        var outline = Outline(cell);
        var (side, curve) = outline.Index().MaxBy(each => each.Item.Turning);
        var chord = new Line(curve.Start, curve.End);
        var sag = chord.DistanceTo(curve.At(0.5));
        var hasOneCurve = outline.Count(each => !each.IsStraight) == 1;
        if (outline.Count == 2 || (hasOneCurve && outline.TrueForAll(each => chord.DistanceTo(each.Start) < sag / 2)))
        {
            DivideSide(cell, side, 0.5);
        }
    }
}
