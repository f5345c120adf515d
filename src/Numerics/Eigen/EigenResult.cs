namespace PlateSweep.Numerics.Eigen;

/// <summary>What <see cref="BlockLanczos"/> found. Vector i of the space is the unit eigenvector of value i.</summary>
/// <param name="Values">Descending, with multiplicity. Only those above 1e-10 of the spectral radius count.</param>
/// <param name="Converged">If false, the steps ran out: the values are estimates from below, and some may be missing.</param>
/// <param name="Lowest">The lowest Ritz value seen, or 0 if there was none.</param>
/// <param name="Steps">How often the operator was applied to a block.</param>
public sealed record EigenResult(double[] Values, bool Converged, double Lowest, int Steps);
