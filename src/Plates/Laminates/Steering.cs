using System.Runtime.CompilerServices;
using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Cells;

namespace PlateSweep.Plates.Laminates;

/// <summary>How tightly fibres turn. A fibre path's curvature is the slope of the angle along the fibre.</summary>
internal static class Steering
{
    private const int SamplesOfEdge = 32, DegreeOfCellSamples = 8, Climbs = 4;

    /// <summary>Slopes are differences over this share of the plate's size.</summary>
    private const double Step = 1e-7;

    private static readonly ConditionalWeakTable<Mesh, Point[]> Rims = [], Samples = [];

    /// <summary>The smallest radius of any fibre path on the plate, or null if all are straight.</summary>
    public static double? Radius(Laminate laminate, Mesh mesh)
    {
        double curvature = 0;
        foreach (var field in laminate.Law.SteeredFields)
        {
            curvature = Math.Max(curvature, field is LinearAngle linear ? OfLinear(linear, mesh) : OfAny(field, mesh));
        }

        return curvature > 0 ? 1 / curvature : null;
    }

    /// <summary>
    /// The slope times the cosine between fibre and axis, at its largest among the angles that occur on the plate.
    /// </summary>
    private static double OfLinear(LinearAngle field, Mesh mesh)
    {
        var axis = Point.Direction(field.AxisDegrees);
        double lowest = double.PositiveInfinity, highest = double.NegativeInfinity;
        foreach (var point in Rim(mesh))
        {
            double along = (point - field.Center).Dot(axis);
            (lowest, highest) = (Math.Min(lowest, along), Math.Max(highest, along));
        }

        double slope = (field.AtEdge - field.AtCenter) / field.Length;
        double HalfTurns(double distance) => (field.AtCenter + slope * distance - field.AxisDegrees) / 180;
        double nearest = HalfTurns(Math.Max(0, Math.Max(lowest, -highest))), farthest = HalfTurns(Math.Max(-lowest, highest));
        double cosine = Math.Floor(nearest) != Math.Floor(farthest)
            ? 1
            : Math.Max(Math.Abs(double.CosPi(nearest)), Math.Abs(double.CosPi(farthest)));
        return double.DegreesToRadians(Math.Abs(slope)) * cosine;
    }

    private static double OfAny(AngleField field, Mesh mesh)
    {
        double step = Step * mesh.Bounds.Diagonal, reach = Math.Sqrt(mesh.Area / mesh.Cells.Count) / DegreeOfCellSamples;
        double Curvature(Point point)
        {
            // One side may lie outside the plate, where the angle need not be a number.
            double degrees = field.At(point);
            var along = step * Point.Direction(degrees);
            double ahead = Math.Abs(field.At(point + along) - degrees), behind = Math.Abs(field.At(point - along) - degrees);
            return double.MaxNumber(0, double.DegreesToRadians(double.MinNumber(ahead, behind)) / step);
        }

        double[] OnPlate(Point[] points) =>
            Array.ConvertAll(points, point => mesh.CellsAt(point).Count > 0 ? Curvature(point) : 0);
        var samples = Samples.GetValue(mesh, static mesh =>
            [.. Rim(mesh), .. Enumerable.Range(0, mesh.Cells.Count).SelectMany(
                cell => AreaRule.Over(mesh.Outline(cell), DegreeOfCellSamples).Points)]);
        return samples.OrderByDescending(Curvature).Take(Climbs).Max(
            start => Peaks.Climb(start, reach, Peaks.Compass, OnPlate).Height);
    }

    private static Point[] Rim(Mesh mesh) => Rims.GetValue(mesh, static mesh => [.. mesh.Edges.Where(edge => edge.IsBoundary)
        .SelectMany(edge => Enumerable.Range(0, SamplesOfEdge).Select(sample => edge.Curve.At((double)sample / SamplesOfEdge)))]);
}
