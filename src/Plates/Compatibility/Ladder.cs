using System.ComponentModel;
using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Plates.Analyses;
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

/// <inheritdoc cref="MonitoredResult"/>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Reading(string Name, double? Value, double Floor = 0)
{
    /// <inheritdoc cref="MonitoredResult.LeastError"/>
    public double Doubt { get; init; }

    /// <inheritdoc cref="MonitoredResult.Places"/>
    public IReadOnlyList<Point> Places { get; init; } = [];

    internal MonitoredResult ToMonitored() => new(Name, Value, Floor) { LeastError = Doubt, Places = Places };
}

/// <summary>What solving one rung gave. Every rung must give the same readings in the same order.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record RungResult(long Unknowns, IReadOnlyList<Reading> Readings)
{
    /// <inheritdoc cref="StepResults.ComparedWith"/>
    public RungResult DoubtedBy(RungResult firmer)
    {
        var compared = ToStep().ComparedWith(firmer.ToStep()).Results;
        return this with { Readings = [.. Readings.Zip(compared, (own, result) => own with { Doubt = result.LeastError })] };
    }

    internal StepResults ToStep() => new(Unknowns, [.. Readings.Select(reading => reading.ToMonitored())]);
}

/// <summary>The outcome of climbing a <see cref="Ladder"/> until the results settle.</summary>
/// <param name="Order">That of the last rung that was solved, whose results count.</param>
/// <param name="ErrorEstimate">The largest relative error of any result.</param>
/// <param name="Shortfall">Why the tolerance was not met, or null if it was.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Ascent(int Order, double ErrorEstimate, string? Shortfall)
{
    /// <param name="solve">Solves the rung of an order.</param>
    public static Ascent Climb(Ladder ladder, double tolerance, Func<int, RungResult> solve)
    {
        var outcome = ConvergenceLoop.Run(ladder.Sequence, tolerance, order => solve(order).ToStep());
        return new Ascent(outcome.Order, outcome.ErrorEstimate, outcome.Shortfall);
    }
}
