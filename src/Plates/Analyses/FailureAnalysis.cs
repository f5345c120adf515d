using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Failure;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Results;

namespace PlateSweep.Plates.Analyses;

/// <summary>First-ply failure: the smallest R at which the stresses of preload + R × scaled loads meet a criterion.</summary>
internal static class FailureAnalysis
{
    /// <summary>A peak sits on a singularity if it is within this share of the size of a cell there.</summary>
    public const double Near = 0.25;

    /// <summary>A larger factor is that of round-off, as in a plate of one material that expands freely.</summary>
    private const double Unloaded = 1e10;

    /// <param name="loads">Their static solutions must be there already.</param>
    public static FailureSurvey Solve(PlateSystem system, LoadPath loads, FailureCriterion criterion)
    {
        if (!system.EstimatesErrors)
        {
            return new FailureSurvey(First(system, system.Parts.SendToAll(new FailureQuery(criterion, loads))), []);
        }

        var surveys = system.Parts.SendToAll(new FailureSurveyQuery(criterion, loads));
        double[] utilisations = system.ByCell([.. surveys.Select(survey => survey.Utilisations)]);
        return new FailureSurvey(First(system, surveys.Select(survey => survey.First)), utilisations);
    }

    private static FirstPlyFailure? First(PlateSystem system, IEnumerable<FirstPlyFailure?> ofParts)
    {
        FirstPlyFailure? first = null;
        foreach (var ofPart in ofParts)
        {
            if (ofPart is not null && ofPart.Precedes(first))
            {
                first = ofPart;
            }
        }

        if (first is null || first.ReserveFactor > Unloaded)
        {
            system.Warnings.Add("No multiple of these loads breaks a ply.");
            return null;
        }

        // Where the mesh adapts, refining it shows whether the stress is finite.
        if (first.IsEven || system.Model.Recipe is not null || SingularityNear(first.At, system) is not { } singularity)
        {
            return first;
        }

        system.Warnings.Add(
            $"The failure lies on {singularity.Cause} at {singularity.At}, where this theory has no finite stress, "
            + "so the reserve factor depends on the mesh. Round the corner, or spread the load or the support.");
        return first with { Singularity = singularity };
    }

    private static Singularity? SingularityNear(Point point, PlateSystem system)
    {
        var model = system.Model;
        double cellSize = model.Mesh.CellsAt(point).Max(cell => Loops.Bounds(model.Mesh.Outline(cell)).Diagonal);
        var strained = system.Strained.Count == 1 ? system.Strained.Single() : FieldSet.All;
        return Singularity.StrongNear(Singularities.Of(model, strained), point, Near * cellSize);
    }
}
