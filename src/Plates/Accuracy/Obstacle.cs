using PlateSweep.Plates.Analyses;

namespace PlateSweep.Plates.Accuracy;

/// <summary>Something in the plate theory that keeps a result from converging, so that refining for it is wasted.</summary>
/// <param name="Reason">The cause and the way out, unless another warning gives that.</param>
/// <param name="IsUnbounded">The result has no finite value.</param>
internal sealed record Obstacle(string Reason, bool IsUnbounded = false)
{
    /// <summary>A result whose error is below so many times its dependence on a point is as good as it can be.</summary>
    private const double NearDependence = 3;

    private static readonly Obstacle PointForce = new("No mesh can do better while a force acts at a point.");
    private static readonly Obstacle Crimping = new("Smaller cells would only give shorter shear modes.");

    /// <summary>Null if further steps can still help.</summary>
    public static Obstacle? Of(ResultHistory history, double tolerance, SingularVertices singularities, ErrorMap map)
    {
        var result = history.Last;
        var evidence = result.Evidence;
        var (inTolerances, indivisible) = map.Indivisible();
        double stuck = inTolerances * tolerance;
        bool isStuck = stuck > Math.Max(tolerance, history.Evidence) / 2;
        foreach (var singularity in evidence.StressPlaces.Select(singularities.At).OfType<Singularity>())
        {
            // The list of singularities knows neither the loads nor all of the anisotropy, so the steps must bear it out.
            bool grows = history.KeepsGrowing && history.Evidence > tolerance && (singularity.IsStrong || history.HasStalled);
            if (grows || (isStuck && singularity.IsStrong && !map.CanDivideAt(singularity)))
            {
                string place = $"It is taken on {singularity.Cause} at {singularity.At}, where stresses have no finite value.";
                return new Obstacle($"{place} {WayOut(singularity)}, or read the stress further away.", IsUnbounded: true);
            }
        }

        if (evidence.CoarseCells.Count > 0)
        {
            return null;
        }

        if (evidence.Crimping.Any(cell => cell.Share > BucklingAnalysis.Crimping) && (history.IsSlow || history.HasJumped))
        {
            return Crimping;
        }

        bool isAtDependence = history.Evidence - stuck < result.Dependence && history.Error < NearDependence * result.Dependence;
        if (result.Dependence > tolerance && isAtDependence)
        {
            return PointForce;
        }

        return indivisible switch
        {
            _ when !isStuck => null,
            { IsConcentrated: true } => PointForce,
            { } corner => new Obstacle(
                $"The error lies on {corner.Cause} at {corner.At}, where cells are as small as they may be. {WayOut(corner)}."),
            null => new Obstacle("The error lies in cells that are as small as they may be. Ask for less."),
        };
    }

    private static string WayOut(Singularity singularity) =>
        singularity.IsConcentrated ? "Spread it over an area" : "Round the corner or soften the change";
}
