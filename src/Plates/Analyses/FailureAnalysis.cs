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
    private const double Near = 0.25;

    /// <summary>A larger factor is that of round-off, as in a plate of one material that expands freely.</summary>
    private const double Unloaded = 1e10;

    /// <param name="loads">Their static solutions must be there already.</param>
    public static FirstPlyFailure? Solve(PlateSystem system, LoadPath loads, FailureCriterion criterion)
    {
        FirstPlyFailure? first = null;
        foreach (var ofPart in system.Parts.SendToAll(new FailureQuery(criterion, loads)))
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

        if (first.IsEven || SingularityNear(first.At, system.Model) is not { } singularity)
        {
            return first;
        }

        system.Warnings.Add(
            $"The failure lies on {singularity.Cause} at {singularity.At}, where this theory has no finite stress, "
            + "so the reserve factor depends on the mesh. Round the corner, or spread the load or the support.");
        return first with { Singularity = singularity };
    }

    private static Singularity? SingularityNear(Point point, PlateModel model)
    {
        double cellSize = model.Mesh.CellsAt(point).Max(cell => Loops.Bounds(model.Mesh.Outline(cell)).Diagonal);
        return Singularity.StrongNear(Singularities.Of(model), point, Near * cellSize);
    }
}
