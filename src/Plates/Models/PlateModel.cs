using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Laminates;

namespace PlateSweep.Plates.Models;

/// <summary>One design, ready to solve. Models that share a <see cref="Mesh"/> instance share its projectors.</summary>
public sealed record PlateModel(Mesh Mesh, Laminate Laminate, Method Method)
{
    public IReadOnlyList<Support> Supports { get; init; } = [];

    public IReadOnlyList<Load> Loads { get; init; } = [];

    /// <summary>The solution against which the static one is measured, if it is known.</summary>
    public ExactSolution? ExactSolution { get; init; }

    /// <summary>The mass within the true curves, or null if a ply has no density.</summary>
    public double? Mass => Laminate.MassPerArea * Mesh.Area;

    /// <summary>The smallest radius of any fibre path on the plate, or null if all are straight.</summary>
    public double? SteeringRadius => Steering.Radius(Laminate.Law.SteeredFields, Mesh);

    internal bool HasPreload => Loads.Any(load => load.IsPreload) || Supports.Any(support => support.IsPreload);

    internal double[] Temperatures(LoadCase loadCase, Point[] points)
    {
        var rises = Loads.OfType<TemperatureRise>().Where(rise => loadCase.Includes(rise.IsPreload)).ToList();
        return Array.ConvertAll(points, point => rises.Sum(rise => rise.Degrees.Finite(point, "temperature")));
    }
}
