using PlateSweep.Geometry;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Results;

/// <summary>
/// Where a fibre angle or a temperature jumps on a cell's side, its formula may give the neighbour's value there. That must
/// never be paired with this cell's strains, so such a point is moved a little way in.
/// </summary>
internal sealed class OwnSide(PlateModel model)
{
    /// <summary>As a share of the cell's size. The mesh follows a jump to about half of this.</summary>
    private const double Inward = 3e-4;

    /// <summary>
    /// A smooth function changes alike over two steps. A first change that is so many times the second is a jump.
    /// </summary>
    private const double Jump = 10;

    private readonly Func<Point, double>[] _functions =
    [
        .. model.Laminates.SelectMany(laminate => laminate.Law.SteeredFields).Where(angle => angle is not LinearAngle)
            .Select(Func<Point, double> (angle) => angle.At),
        .. model.Loads.OfType<TemperatureRise>().Select(rise => rise.Degrees),
    ];

    /// <summary>The points at which to ask for the angles and the temperature that belong to some points of a cell.</summary>
    public Point[] Of(PlacedCell cell, Point[] points) =>
        _functions.Length == 0 ? points : Array.ConvertAll(points, point => Of(cell, point));

    private Point Of(PlacedCell cell, Point point)
    {
        var way = cell.Samples.MinBy(point.DistanceTo) - point;
        var step = Math.Min(0.5, Inward * model.Mesh.ExtentOf(cell.Index) / way.Length) * way;
        return way != default && Array.Exists(_functions, Jumps) ? point + step : point;

        bool Jumps(Func<Point, double> function)
        {
            double inside = function(point + step);
            return Math.Abs(function(point) - inside) > Jump * Math.Abs(inside - function(point + 2 * step));
        }
    }
}
