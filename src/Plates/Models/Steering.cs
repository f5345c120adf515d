using System.Runtime.CompilerServices;
using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Laminates;

namespace PlateSweep.Plates.Models;

/// <summary>How tightly fibres turn. A fibre path's curvature is the slope of the angle along the fibre.</summary>
internal static class Steering
{
    private const int SamplesOfEdge = 32;
    private const int DegreeOfCellSamples = 8;

    /// <summary>The peak is searched for from so many of the best samples.</summary>
    private const int Searches = 4;

    /// <summary>Slopes are differences over this share of the plate's size.</summary>
    private const double Step = 1e-7;

    private static readonly ConditionalWeakTable<Mesh, Point[]> KnownBoundarySamples = [];
    private static readonly ConditionalWeakTable<Mesh, Point[]> KnownSamples = [];

    /// <summary>The smallest radius of the paths of these fields anywhere on the plate, or null if all are straight.</summary>
    public static double? Radius(IEnumerable<AngleField> fields, Mesh mesh)
    {
        double curvature = 0;
        foreach (var field in fields)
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
        double lowest = double.PositiveInfinity;
        double highest = double.NegativeInfinity;
        foreach (var point in BoundarySamples(mesh))
        {
            double along = (point - field.Center).Dot(axis);
            lowest = Math.Min(lowest, along);
            highest = Math.Max(highest, along);
        }

        double slope = (field.AtEdge - field.AtCenter) / field.Length;
        double HalfTurns(double distance) => (field.AtCenter + slope * distance - field.AxisDegrees) / 180;
        double nearest = HalfTurns(Math.Max(0, Math.Max(lowest, -highest)));
        double farthest = HalfTurns(Math.Max(-lowest, highest));
        bool passesAxis = Math.Floor(nearest) != Math.Floor(farthest);
        double cosine = passesAxis ? 1 : Math.Max(Math.Abs(double.CosPi(nearest)), Math.Abs(double.CosPi(farthest)));
        return double.DegreesToRadians(Math.Abs(slope)) * cosine;
    }

    private static double OfAny(AngleField field, Mesh mesh)
    {
        double step = Step * mesh.Bounds.Diagonal;
        double Curvature(Point point)
        {
            // One side may lie outside the plate, where the angle need not be a number.
            double degrees = field.At(point);
            var along = step * Point.Direction(degrees);
            double ahead = Math.Abs(field.At(point + along) - degrees);
            double behind = Math.Abs(field.At(point - along) - degrees);
            return double.MaxNumber(0, double.DegreesToRadians(double.MinNumber(ahead, behind)) / step);
        }

        double[] OnPlate(Point[] points) =>
            Array.ConvertAll(points, point => mesh.CellsAt(point).Count > 0 ? Curvature(point) : 0);

        double spacing = Math.Sqrt(mesh.Area / mesh.Cells.Count) / DegreeOfCellSamples;
        return Samples(mesh)
            .OrderByDescending(Curvature)
            .Take(Searches)
            .Max(start => CompassSearch.Maximize(start, spacing, CompassSearch.InPlane, OnPlate).Value);
    }

    private static Point[] Samples(Mesh mesh) => KnownSamples.GetValue(mesh, static mesh =>
    [
        .. BoundarySamples(mesh),
        .. Enumerable.Range(0, mesh.Cells.Count)
            .SelectMany(cell => AreaRule.Over(mesh.Outline(cell), DegreeOfCellSamples).Points),
    ]);

    private static Point[] BoundarySamples(Mesh mesh) => KnownBoundarySamples.GetValue(mesh, static mesh =>
    [
        .. from edge in mesh.Edges
           where edge.IsBoundary
           from sample in Enumerable.Range(0, SamplesOfEdge)
           select edge.Curve.At((double)sample / SamplesOfEdge),
    ]);
}
