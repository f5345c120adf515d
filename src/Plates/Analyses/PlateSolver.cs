using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Analyses;

/// <summary>Runs the analyses of a model. An instance is a workspace for one thread: keep it for a whole sweep.</summary>
public sealed class PlateSolver
{
    /// <summary>Here the round-off in a first frequency is about 1e-6, and it grows with the square of the slenderness.</summary>
    private const double SafeSlenderness = 1e5;

    /// <summary>In cells below this share of the thickness, a singular prestress has shear modes whose factor falls with the cell's size.</summary>
    private const double SafeCellShare = 0.1;

    private readonly Workspace _workspace = new();

    /// <summary>Solves one model in this process.</summary>
    /// <exception cref="PlateException">The model cannot be solved.</exception>
    public static PlateSolution Solve(PlateModel model, AnalysisRequest request) =>
        new PlateSolver().Solve(model, request, new LocalSubMeshProvider(), CancellationToken.None);

    /// <exception cref="PlateException">The model cannot be solved.</exception>
    public PlateSolution Solve(PlateModel model, AnalysisRequest request, ISubMeshProvider subMeshes, CancellationToken cancellation)
    {
        model.Method.Validate();
        if (request.VibrationModes > 0 && model.Laminate.MassPerArea is null)
        {
            throw new PlateException("Vibration needs a density. Give one to every material of the laminate.");
        }

        var plate = new Plate(model, subMeshes, _workspace, cancellation);
        Warn(plate, request);
        if (request.SolvesStatic)
        {
            StaticAnalysis.Solve(plate, LoadCase.All);
        }

        if (request.BucklingModes > 0 && model.HasPreload)
        {
            StaticAnalysis.Solve(plate, LoadCase.Preload);
            StaticAnalysis.Solve(plate, LoadCase.Scaled);
        }

        double[] factors = request.BucklingModes > 0 ? BucklingAnalysis.Solve(plate, request.BucklingModes) : [];
        var (frequencies, rigidModes) = request.VibrationModes > 0
            ? VibrationAnalysis.Solve(plate, request.VibrationModes, request.IsPrestressed)
            : ([], 0);
        return new PlateSolution
        {
            Unknowns = plate.Partition.Unknowns,
            Static = request.SolvesStatic ? new StaticSolution(plate) : null,
            BucklingFactors = factors,
            Frequencies = frequencies,
            RigidModes = rigidModes,
            Warnings = [.. plate.Warnings.Distinct()],
        };
    }

    private static void Warn(Plate plate, AnalysisRequest request)
    {
        var (bounds, thickness) = (plate.Model.Mesh.Bounds, plate.Model.Laminate.Thickness);
        double slenderness = Math.Max(bounds.Width, bounds.Height) / thickness;
        if (slenderness > 1.001 * SafeSlenderness)
        {
            plate.Warnings.Add($"The plate is {slenderness:G3} times as wide as it is thick, so round-off may spoil its bending. Check the units.");
        }

        if (request.BucklingModes > 0 && plate.Partition.SmallestCell < SafeCellShare * thickness)
        {
            plate.Warnings.Add(
                "Some cells are smaller than a tenth of the thickness, where local shear modes can undercut the true buckling loads. Refine less.");
        }
    }
}
