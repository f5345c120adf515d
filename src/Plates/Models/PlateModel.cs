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

    internal bool HasPreload => Loads.Any(load => load.IsPreload) || Supports.Any(support => support.IsPreload);
}
