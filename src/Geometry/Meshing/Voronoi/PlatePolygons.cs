using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Geometry.Meshing.Voronoi;

/// <summary>
/// The plate as polygons, for placing sites. Its bounding box starts at the origin and has a longer side of one.
/// </summary>
/// <remarks>
/// Its points are rounded to a lattice. That hides the last digits of sines, which differ between machines, and of a change of
/// units; all that follows is arithmetic that every machine rounds alike.
/// </remarks>
internal sealed class PlatePolygons
{
    private const double Lattice = 1 << 24;

    private readonly List<List<Point>> _loops;
    private readonly List<Curve> _sides;
    private readonly BoxTree _index;
    private readonly Point _origin;
    private readonly double _scale;

    public PlatePolygons(Boundary boundary)
    {
        _origin = boundary.Bounds.Min;
        _scale = Math.Max(boundary.Bounds.Width, boundary.Bounds.Height);
        _loops = boundary.Chains.ConvertAll(chain => Polylines.Along(chain.Select(side => side.Curve)).ConvertAll(FromPlate));
        _sides = [.. _loops.SelectMany(Polylines.Sides)];
        _index = new BoxTree(_sides.Select(side => side.Bounds));
        Bounds = new Box(default, FromPlate(boundary.Bounds.Max));
    }

    public Box Bounds { get; }

    public Point ToPlate(Point point) => _origin + _scale * point;

    /// <summary>Whether a ray from the point towards +x crosses an odd number of sides.</summary>
    public bool Contains(Point point)
    {
        var ray = new Box(point, point with { X = 1 });
        return _index.Overlapping(ray).Count(side => CrossesRay(_sides[side], point)) % 2 == 1;
    }

    /// <summary>The centroid of the plate's part of a convex cell, or the cell's site if it has none.</summary>
    public Point Centroid(List<Point> cell, Point site)
    {
        var area = 0.0;
        var moment = default(Point);
        var isCut = _index.Overlapping(Box.Around(cell)).Count > 0;
        foreach (var part in isCut ? _loops.Select(loop => Clipped(loop, cell)) : [cell])
        {
            var moments = Polylines.Moments(part, site);
            area += moments.Area;
            moment += moments.Moment;
        }

        return area > 1e-14 ? site + moment / area : site;
    }

    private static bool CrossesRay(Curve side, Point point)
    {
        var startsAbove = side.Start.Y > point.Y;
        var endsAbove = side.End.Y > point.Y;
        var isPointOnLeft = (side.End - side.Start).Cross(point - side.Start) > 0;
        return startsAbove != endsAbove && isPointOnLeft == endsAbove;
    }

    private static List<Point> Clipped(List<Point> loop, List<Point> cell)
    {
        for (var i = 0; i < cell.Count; i++)
        {
            loop = Polylines.LeftOf(loop, cell[i], cell[(i + 1) % cell.Count] - cell[i]);
        }

        return loop;
    }

    private Point FromPlate(Point point)
    {
        var (x, y) = (point - _origin) / _scale * Lattice;
        return new Point(Math.Round(x), Math.Round(y)) / Lattice;
    }
}
