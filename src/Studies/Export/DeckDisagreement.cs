using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Studies.Export;

/// <summary>Finds where CalculiX models something else than linear plate theory does.</summary>
internal static class DeckDisagreement
{
    /// <summary>The stiffening goes with the square of deflection over thickness, and is about 0.1 % here.</summary>
    private const double NegligibleDeflection = 0.03;

    /// <summary>The note for loads that bend the plate before its modes are sought; null if they do not.</summary>
    /// <param name="loadCase">The loads of the static step that comes first.</param>
    public static string? OfBending(PlateModel model, LoadCombination loadCase, CancellationToken cancellation)
    {
        var isPreload = loadCase == LoadCombination.Preload;
        var loaded = isPreload ? WithPreloadsOnly(model) : model;
        var request = new AnalysisRequest { Static = true };
        var solution = new PlateSolver().Solve(loaded, request, new LocalSubMeshProvider(), cancellation);
        var deflection = solution.Static?.MaxDeflection / model.LeastThickness;
        return deflection > NegligibleDeflection
            ? $"CalculiX will not agree with the row. The {(isPreload ? "preloads" : "loads")} bend the plate by "
                + $"{deflection:G2} times its thickness, and CalculiX finds the modes of the bent plate, which is stiffer. "
                + "PlateSweep finds those of the flat one, under the same membrane forces."
            : null;
    }

    private static PlateModel WithPreloadsOnly(PlateModel model) => model with
    {
        Loads = [.. model.Loads.Where(load => load.IsPreload)],
        Supports = [.. model.Supports.Select(support => support.IsPreload ? support : support with { Move = null })],
        ExactSolution = null,
    };
}
