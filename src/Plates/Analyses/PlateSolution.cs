using PlateSweep.Plates.Failure;
using PlateSweep.Plates.Results;

namespace PlateSweep.Plates.Analyses;

/// <summary>All that the analyses of a model found, with its equations, from which their errors can be estimated.</summary>
internal sealed record SolvedAnalyses(PlateSystem System, Buckling Buckling, Vibration Vibration, FailureSurvey? Failure);

/// <summary>The results of one model.</summary>
public sealed class PlateSolution
{
    internal PlateSolution()
    {
    }

    /// <summary>All nodal values and moments, held ones included.</summary>
    public long Unknowns { get; internal init; }

    /// <summary>Null unless <see cref="AnalysisRequest.SolvesStatic"/>.</summary>
    public StaticSolution? Static { get; internal init; }

    /// <summary>Null unless <see cref="AnalysisRequest.Failure"/> names a criterion, and the loads can break a ply.</summary>
    public FirstPlyFailure? Failure { get; internal init; }

    /// <summary>The smallest positive factors, ascending. There are fewer than were asked for if no more exist.</summary>
    public IReadOnlyList<double> BucklingFactors { get; internal init; } = [];

    /// <summary>In cycles per unit of time, ascending, without the rigid motions.</summary>
    public IReadOnlyList<double> Frequencies { get; internal init; } = [];

    /// <summary>One for each factor, if <see cref="AnalysisRequest.KeepsModes"/>.</summary>
    public IReadOnlyList<Deformation> BucklingModes { get; internal init; } = [];

    /// <summary>One for each frequency, if <see cref="AnalysisRequest.KeepsModes"/>.</summary>
    public IReadOnlyList<Deformation> VibrationModes { get; internal init; } = [];

    /// <summary>The number of motions that vibrate at no frequency.</summary>
    public int RigidModes { get; internal init; }

    /// <summary>What users should know about these results.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Null unless <see cref="AnalysisRequest.EstimatesErrors"/>.</summary>
    internal SolvedAnalyses? Analyses { get; init; }
}
