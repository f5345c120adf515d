using PlateSweep.Geometry.Arrangements;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshing.Tiles;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Geometry.Meshing.CutCells;

/// <summary>Cuts tiles by the plate's boundary, and makes a cell of each piece inside. No tile may hold a whole hole.</summary>
internal sealed class TileCutter
{
    private readonly Boundary _boundary;
    private readonly List<Tile> _tiles;
    private readonly List<Tile> _tileOfSide = [];
    private readonly Arrangement _arrangement;
    private readonly Faces _faces;
    private readonly EditableVertex?[] _vertices;
    private readonly EditableEdge?[] _edges;
    private readonly Func<int, bool> _isOfBoundary;

    private TileCutter(Boundary boundary, List<Tile> tiles, IReadOnlyList<Point> required, double tolerance)
    {
        _boundary = boundary;
        _tiles = tiles;
        _isOfBoundary = source => source < boundary.Sides.Count;
        List<Curve> curves = [.. boundary.Curves];
        foreach (var tile in tiles)
        {
            // A curved side is in the list already, as a part of the boundary.
            foreach (var side in tile.Sides.Where(side => side.IsStraight))
            {
                curves.Add(side);
                _tileOfSide.Add(tile);
            }
        }

        _arrangement = new Arrangement(curves, boundary.Sides.Count, required, tolerance);

        // Where the boundary runs back along itself, as in the very tip of a cusp, it bounds nothing.
        var edges = _arrangement.Edges.FindAll(edge => IsOfTile(edge) || edge.NetCount(_isOfBoundary) != 0);
        _faces = new Faces(edges);
        _vertices = new EditableVertex?[_arrangement.Vertices.Points.Count];
        _edges = new EditableEdge?[edges.Count];

        // The sides of tiles enter the arrangement after the boundary.
        bool IsOfTile(ArrangedEdge edge) => !_isOfBoundary(edge.Intervals[^1].Source);
    }

    public static EditableMesh Cut(Boundary boundary, List<Tile> tiles, IReadOnlyList<Point> required)
    {
        return Arrangement.TryTolerances(boundary.Tolerance, Attempt);

        EditableMesh? Attempt(double tolerance) =>
            new TileCutter(boundary, tiles, required, tolerance).TryCut(required, tolerance);
    }

    private EditableMesh? TryCut(IReadOnlyList<Point> required, double tolerance)
    {
        var seeds = Enumerable.Range(0, 2 * _edges.Length).Where(halfEdge => BoundaryAlong(halfEdge) > 0).Select(_faces.LoopOf);
        var inside = _faces.Reach(seeds, halfEdge => BoundaryAlong(halfEdge) == 0);
        if (!inside.TrueForAll(IsSimpleAndInside))
        {
            return null;
        }

        inside.Sort();
        var cells = inside.ConvertAll(CellOf);
        var mesh = new EditableMesh(_boundary, cells, [.. _vertices.OfType<EditableVertex>()]);
        foreach (var vertex in mesh.Vertices)
        {
            vertex.IsFixed = vertex.IsOnBoundary && mesh.IntervalThrough(vertex) is null;
        }

        foreach (var point in required)
        {
            var nearest = _vertices[_arrangement.Vertices[point]]
                ?? mesh.Vertices.MinBy(other => other.Point.DistanceTo(point));
            nearest?.IsFixed = true;
        }

        var slack = 10 * tolerance * _boundary.Curves.Sum(curve => curve.Bounds.Diagonal);
        var coversPlate = Math.Abs(cells.Sum(cell => cell.Area) - _boundary.Area) <= slack;
        return coversPlate && cells.TrueForAll(cell => cell.Area > 0) ? mesh : null;
    }

    /// <summary>1 if the boundary runs the way of the half-edge, -1 if against it, and 0 away from it.</summary>
    private int BoundaryAlong(int halfEdge) => _faces.NetCount(halfEdge, _isOfBoundary);

    private bool IsSimpleAndInside(int loop)
    {
        var halfEdges = _faces.Loops[loop];
        var starts = halfEdges.ConvertAll(_faces.StartOf);
        starts.Sort();
        for (var i = 1; i < starts.Count; i++)
        {
            if (starts[i] == starts[i - 1])
            {
                return false;
            }
        }

        return halfEdges.TrueForAll(halfEdge => BoundaryAlong(halfEdge) is 0 or 1 && _faces.LoopAcross(halfEdge) != loop);
    }

    private EditableCell CellOf(int loop)
    {
        var cell = new EditableCell(TileOf(loop));
        cell.Edges = _faces.Loops[loop].ConvertAll(halfEdge => EdgeOf(halfEdge, cell));
        cell.Area = Loops.Area(cell.Outline);
        return cell;
    }

    private Tile TileOf(int loop)
    {
        foreach (var interval in _faces.Loops[loop].SelectMany(_faces.IntervalsAlong))
        {
            if (!_isOfBoundary(interval.Source))
            {
                return _tileOfSide[interval.Source - _boundary.Sides.Count];
            }
        }

        var point = _faces.CurveOf(_faces.Loops[loop][0]).At(0.5);
        return _tiles.OrderByDescending(tile => tile.Depth(point)).First();
    }

    private EditableEdge EdgeOf(int halfEdge, EditableCell cell)
    {
        if (_edges[halfEdge / 2] is { } shared)
        {
            shared.Right = cell;
            return shared;
        }

        var start = Vertex(_faces.StartOf(halfEdge));
        var end = Vertex(_faces.EndOf(halfEdge));
        var edge = new EditableEdge(start, end, new Line(start.Point, end.Point), cell);
        _edges[halfEdge / 2] = edge;
        if (BoundaryAlong(halfEdge) > 0)
        {
            edge.Interval = _faces.IntervalsAlong(halfEdge).First();
            edge.Curve = edge.Interval.Of(_boundary.Curves[edge.Interval.Source]).WithEnds(start.Point, end.Point);
        }

        start.Edges.Add(edge);
        end.Edges.Add(edge);
        return edge;
    }

    private EditableVertex Vertex(int number) => _vertices[number] ??= new EditableVertex(_arrangement.Vertices.Points[number]);
}
