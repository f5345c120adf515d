using PlateSweep.Geometry;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Failure;

namespace PlateSweep.Plates.Analyses;

/// <summary>First-ply failure, from the static solutions.</summary>
internal static class FailureAnalysis
{
    /// <summary>A peak sits on a singularity if it is within this share of the size of a cell there.</summary>
    private const double Near = 0.25;

    /// <summary>A larger factor is that of round-off, as in a plate of one material that expands freely.</summary>
    private const double Unloaded = 1e10;

    public static FirstPlyFailure? Solve(Plate plate, FailureCriterion criterion)
    {
        var first = plate.Parts.Ask((part, _) => part.Failure(criterion)).Select(FirstPlyFailure.From)
            .Aggregate((earliest, part) => part?.Precedes(earliest) == true ? part : earliest);
        if (first is null || first.ReserveFactor > Unloaded)
        {
            plate.Warnings.Add("No multiple of these loads breaks a ply.");
            return null;
        }

        if (first.IsEven)
        {
            return first;
        }

        var mesh = plate.Model.Mesh;
        double reach = Near * mesh.CellsAt(first.At).Max(
            cell => Box.Around(mesh.Outline(cell).Select(side => side.Bounds)).Diagonal);
        foreach (var singularity in Singularities.Of(plate.Model).Where(
            found => found.IsStrong && found.At.DistanceTo(first.At) <= reach))
        {
            plate.Warnings.Add(
                $"The failure lies on {singularity.Cause} at {singularity.At}, where this theory has no finite stress, "
                + "so the reserve factor depends on the mesh. Round the corner, or spread the load or the support.");
            return first with { Singularity = singularity };
        }

        return first;
    }
}
