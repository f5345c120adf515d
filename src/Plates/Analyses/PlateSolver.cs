using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Analyses;

/// <summary>Runs the analyses of a model. An instance is a workspace for one thread: keep it for a whole sweep.</summary>
public sealed class PlateSolver
{
    private readonly SolverWorkspace _workspace = new();

    /// <summary>Solves one model in this process.</summary>
    /// <exception cref="PlateException">The model cannot be solved.</exception>
    public static PlateSolution Solve(PlateModel model, AnalysisRequest request) =>
        new PlateSolver().Solve(model, request, new LocalSubMeshProvider(), CancellationToken.None);

    /// <exception cref="PlateException">The model cannot be solved.</exception>
    public PlateSolution Solve(
        PlateModel model, AnalysisRequest request, ISubMeshProvider subMeshes, CancellationToken cancellation)
    {
        model.Method.Validate();
        if (request.VibrationModes > 0 && !model.HasDensity)
        {
            throw new PlateException("Vibration needs a density. Give one to every material of the laminate.");
        }

        var system = new PlateSystem(model, subMeshes, _workspace, cancellation)
        {
            KeepsModes = request.KeepsModes,
            EstimatesErrors = request.EstimatesErrors,
        };
        var statics = request.SolvesStatic ? StaticAnalysis.Solve(system, LoadCombination.All) : null;
        var path = model.LoadPath;
        if (request.ScalesLoads && path.Preload is { } preload)
        {
            StaticAnalysis.Solve(system, preload);
            StaticAnalysis.Solve(system, path.Scaled);
        }

        var buckling = request.BucklingModes > 0 ? BucklingAnalysis.Solve(system, path, request.BucklingModes) : Buckling.None;
        var prestress = request.IsPrestressed ? LoadCombination.All : null;
        var vibration = request.VibrationModes > 0
            ? VibrationAnalysis.Solve(system, prestress, request.VibrationModes)
            : Vibration.None;
        var failure = request.Failure is { } criterion ? FailureAnalysis.Solve(system, path, criterion) : null;
        return new PlateSolution
        {
            Unknowns = system.Partition.Unknowns,
            Static = statics,
            Failure = failure?.First,
            BucklingFactors = Eigenpair.Values(buckling.Factors),
            BucklingModes = Eigenpair.Modes(buckling.Factors),
            Frequencies = Eigenpair.Values(vibration.Frequencies),
            VibrationModes = Eigenpair.Modes(vibration.Frequencies),
            RigidModes = vibration.RigidModes,
            Warnings = [.. MethodWarnings.For(system, request).Concat(system.Warnings).Distinct()],
            Analyses = system.EstimatesErrors ? new SolvedAnalyses(system, buckling, vibration, failure) : null,
        };
    }
}
