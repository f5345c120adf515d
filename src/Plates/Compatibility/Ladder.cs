using System.ComponentModel;
using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Compatibility;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Accuracy;

/// <summary>Ever finer discretisations of one plate, called rungs and known by their orders.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Ladder
{
    /// <summary>Rungs go from this order to <see cref="Method.MaxOrder"/>.</summary>
    public const int FirstOrder = RefinementSequence.FirstOrder;

    /// <param name="model">The plate on the mesh of the ground settings.</param>
    public Ladder(PlateModel model, MeshSettings ground, AnalysisRequest request) =>
        Sequence = new RefinementSequence(model, ground, request);

    public IReadOnlyList<Singularity> Singularities => Sequence.Singularities;

    internal RefinementSequence Sequence { get; }

    public MeshSettings Settings(int order) => Sequence.Settings(order);
}

/// <summary>The coarsest mesh of a <see cref="Ladder"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class GroundMesh
{
    /// <inheritdoc cref="BaseMesh.Size"/>
    public static double Size(Region region, int modes) => new BaseMesh(region).Size(modes);

    /// <inheritdoc cref="BaseMesh.AtFeatures"/>
    public static IEnumerable<Refinement> AtFeatures(Region region, double size) => new BaseMesh(region).AtFeatures(size);
}

/// <summary>A result that must converge.</summary>
/// <param name="Value">Null if it does not exist on this rung.</param>
/// <param name="Floor">A smaller value is judged against this size, since zero has no relative error.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Reading(string Name, double? Value, double Floor = 0)
{
    /// <summary>An error that it may have however little it changes from rung to rung, in its own units.</summary>
    public double Doubt { get; init; }

    /// <summary>The points of the plate at which it is taken, if any.</summary>
    public IReadOnlyList<Point> Places { get; init; } = [];
}

/// <summary>What solving one rung gave. Every rung must give the same readings in the same order.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record RungResult(long Unknowns, IReadOnlyList<Reading> Readings)
{
    /// <summary>
    /// On a mesh that cannot be graded, a singularity can stall the results at a wrong value. They then still depend on the
    /// stabilization, so their distance from those with a firmer one stands for the error.
    /// </summary>
    /// <param name="firmer">The same rung with <see cref="Method.Firmer"/>.</param>
    public RungResult DoubtedBy(RungResult firmer)
    {
        static Reading Compare(Reading own, Reading other) => own with { Doubt = Math.Abs(own.Value - other.Value ?? 0) };
        return this with { Readings = [.. Readings.Zip(firmer.Readings, Compare)] };
    }
}

/// <summary>The outcome of climbing a <see cref="Ladder"/> until the results settle.</summary>
/// <param name="Order">That of the last rung that was solved, whose results count.</param>
/// <param name="ErrorEstimate">The largest relative error of any result.</param>
/// <param name="Shortfall">Why the tolerance was not met, or null if it was.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Ascent(int Order, double ErrorEstimate, string? Shortfall)
{
    /// <param name="solve">Solves the rung of an order.</param>
    public static Ascent Climb(Ladder ladder, double tolerance, Func<int, RungResult> solve) =>
        Climber.Run(ladder.Sequence, tolerance, solve);
}
