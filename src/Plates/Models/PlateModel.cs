using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Laminates;

namespace PlateSweep.Plates.Models;

/// <summary>One design, ready to solve. Models that share a <see cref="Mesh"/> instance share its projectors.</summary>
public sealed record PlateModel(Mesh Mesh, Laminate Laminate, Method Method)
{
    private static readonly LoadPath AllScaled = new(LoadCombination.All, Preload: null);
    private static readonly LoadPath ScaledOnPreload = new(LoadCombination.Scaled, LoadCombination.Preload);

    public IReadOnlyList<Support> Supports { get; init; } = [];

    public IReadOnlyList<Load> Loads { get; init; } = [];

    /// <summary>The solution against which the static one is measured, if it is known.</summary>
    public ExactSolution? ExactSolution { get; init; }

    /// <summary>The mass within the true curves, or null if a ply has no density.</summary>
    public double? Mass => CellLaminates is null ? Laminate.MassPerArea * Mesh.Area : MassOfCells();

    /// <summary>The smallest radius of any fibre path on the plate, or null if all are straight.</summary>
    public double? SteeringRadius => Steering.Radius(Laminates.SelectMany(laminate => laminate.Law.SteeredFields), Mesh);

    /// <summary>
    /// Gives the laminate of a cell of any mesh of this plate, so that it holds for a copy with a finer one. Null if all cells
    /// have <see cref="Laminate"/>. Cells share their stiffness only where they get the same instance. It is called often, and
    /// from several threads.
    /// </summary>
    internal Func<Mesh, int, Laminate>? CellLaminates { get; init; }

    internal IReadOnlyList<Attachment> Attachments { get; init; } = [];

    /// <summary>What its mesh does not follow of its loads and angles, for the row.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>How the mesh follows from the study's base mesh, if a tolerance chose it.</summary>
    internal MeshRecipe? Recipe { get; init; }

    /// <summary>The different laminates that the cells have.</summary>
    internal IEnumerable<Laminate> Laminates =>
        CellLaminates is null ? [Laminate] : Enumerable.Range(0, Mesh.Cells.Count).Select(LaminateOf).Distinct();

    internal double LeastThickness => Laminates.Min(laminate => laminate.Thickness);

    internal bool HasDensity => Laminates.All(laminate => laminate.MassPerArea is not null);

    /// <summary>Whether stretching and bending must be solved together.</summary>
    internal bool IsCoupled => Laminates.Any(laminate => laminate.Law.IsCoupled) || Attachments.Any(each => each.IsCoupled);

    internal bool HasPreload => Loads.Any(load => load.IsPreload) || Supports.Any(support => support.IsPreload);

    /// <summary>Without preloads it is the case of all loads, so that no other need be solved.</summary>
    internal LoadPath LoadPath => HasPreload ? ScaledOnPreload : AllScaled;

    internal Laminate LaminateOf(int cell) => CellLaminates?.Invoke(Mesh, cell) ?? Laminate;

    /// <summary>On a border between laminates it is that of the first cell there.</summary>
    internal Laminate LaminateAt(Point point) =>
        CellLaminates is not null && Mesh.CellsAt(point) is [var cell, ..] ? LaminateOf(cell) : Laminate;

    /// <summary>The vertices that have a point support or a point load.</summary>
    internal int[] ConcentratedVertices()
    {
        var places = Supports.Select(support => support.Place).Concat(Loads.Select(load => load.ActsAt));
        return [.. places.OfType<AtPoint>().Distinct().Select(point => point.VertexOf(Mesh)).Distinct()];
    }

    /// <summary>The rise in temperature at some points.</summary>
    internal double[] Temperatures(LoadCombination loadCase, IReadOnlyList<Point> points)
    {
        double[] temperatures = new double[points.Count];
        foreach (var rise in Loads.OfType<TemperatureRise>())
        {
            rise.AddTo(temperatures, points, loadCase.FactorOf(rise.Pattern));
        }

        return temperatures;
    }

    private double? MassOfCells()
    {
        double? mass = 0;
        for (int cell = 0; cell < Mesh.Cells.Count; cell++)
        {
            mass += LaminateOf(cell).MassPerArea * Mesh.CellAreas[cell];
        }

        return mass;
    }
}
