using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Analyses;

/// <summary>Runs the analyses of a model. An instance is a workspace for one thread: keep it for a whole sweep.</summary>
public sealed class PlateSolver
{
    private readonly Workspace _workspace = new();

    /// <summary>Solves one model in this process.</summary>
    /// <exception cref="PlateException">The model cannot be solved.</exception>
    public static PlateSolution Solve(PlateModel model, AnalysisRequest request) =>
        new PlateSolver().Solve(model, request, new LocalSubMeshProvider(), CancellationToken.None);

    /// <exception cref="PlateException">The model cannot be solved.</exception>
    public PlateSolution Solve(
        PlateModel model, AnalysisRequest request, ISubMeshProvider subMeshes, CancellationToken cancellation)
    {
        model.Method.Validate();
        if (request.VibrationModes > 0 && model.Laminate.MassPerArea is null)
        {
            throw new PlateException("Vibration needs a density. Give one to every material of the laminate.");
        }

        var plate = new Plate(model, subMeshes, _workspace, cancellation) { KeepsModes = request.KeepsModes };
        if (request.SolvesStatic)
        {
            StaticAnalysis.Solve(plate, LoadCase.All);
        }

        if (request.ScalesLoads && model.HasPreload)
        {
            StaticAnalysis.Solve(plate, LoadCase.Preload);
            StaticAnalysis.Solve(plate, LoadCase.Scaled);
        }

        Eigenpair[] factors = request.BucklingModes > 0 ? BucklingAnalysis.Solve(plate, request.BucklingModes) : [];
        var (frequencies, rigidModes) = request.VibrationModes > 0
            ? VibrationAnalysis.Solve(plate, request.VibrationModes, request.IsPrestressed)
            : ([], 0);
        return new PlateSolution
        {
            Unknowns = plate.Partition.Unknowns,
            Static = request.SolvesStatic ? new StaticSolution(plate) : null,
            Failure = request.Failure is { } criterion ? FailureAnalysis.Solve(plate, criterion) : null,
            BucklingFactors = Array.ConvertAll(factors, pair => pair.Value),
            BucklingModes = [.. factors.Select(pair => pair.Mode).OfType<Deformation>()],
            Frequencies = Array.ConvertAll(frequencies, pair => pair.Value),
            VibrationModes = [.. frequencies.Select(pair => pair.Mode).OfType<Deformation>()],
            RigidModes = rigidModes,
            Warnings = [.. Cautions.For(plate, request).Concat(plate.Warnings).Distinct()],
        };
    }
}
