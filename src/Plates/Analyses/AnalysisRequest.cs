using PlateSweep.Plates.Failure;

namespace PlateSweep.Plates.Analyses;

/// <summary>The analyses to run on a model. Any of them may go together.</summary>
public sealed record AnalysisRequest
{
    public bool Static { get; init; }

    /// <summary>The criterion by which to find the first ply that fails, if any.</summary>
    public FailureCriterion? Failure { get; init; }

    /// <summary>How many of the smallest positive buckling factors to find.</summary>
    public int BucklingModes { get; init; }

    /// <summary>How many of the lowest frequencies to find, rigid motions aside.</summary>
    public int VibrationModes { get; init; }

    /// <summary>The plate vibrates under the membrane forces of all its loads.</summary>
    public bool IsPrestressed { get; init; }

    /// <summary>The solution will have the modes, not only their factors and frequencies.</summary>
    public bool KeepsModes { get; init; }

    /// <summary>Whether the solution will have static fields and reactions.</summary>
    public bool SolvesStatic => Static || Failure is not null || BucklingModes > 0 || (VibrationModes > 0 && IsPrestressed);

    /// <summary>The solution will have the evidence of its errors, unless a sub-mesh is a user's own.</summary>
    internal bool EstimatesErrors { get; init; }

    /// <summary>Whether it finds a multiple of the loads, and so solves for the preloads and for the rest on their own.</summary>
    internal bool ScalesLoads => BucklingModes > 0 || Failure is not null;
}
