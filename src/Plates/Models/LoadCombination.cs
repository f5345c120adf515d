namespace PlateSweep.Plates.Models;

/// <summary>
/// The numbers of the load patterns. A pattern is a group of loads and moves that a load case multiplies by one factor.
/// </summary>
internal static class LoadPatterns
{
    /// <summary>What a buckling factor or a reserve factor multiplies.</summary>
    public const int Scaled = 0;

    public const int Preload = 1;

    /// <summary>Patterns from this number on act only in the load cases that give them a factor.</summary>
    public const int FirstFree = 2;
}

/// <summary>A load case: one right-hand side, as a sum of the model's load patterns.</summary>
/// <param name="Number">
/// The sub-meshes keep its loads and its solution under this number, until another case takes it. Memory grows with the highest.
/// </param>
/// <param name="Factors">Indexed by pattern. Those left out are zero.</param>
internal sealed record LoadCombination(int Number, double[] Factors)
{
    /// <summary>The numbers below this belong to the four cases that follow.</summary>
    public const int FirstFree = 4;

    /// <summary>The scaled loads and the preloads, once each.</summary>
    public static LoadCombination All { get; } = new(0, [1, 1]);

    public static LoadCombination Scaled { get; } = new(1, [1, 0]);

    public static LoadCombination Preload { get; } = new(2, [0, 1]);

    /// <summary>It has none of the model's loads and moves, only forces that are added to it, as for an adjoint.</summary>
    public static LoadCombination Auxiliary { get; } = new(3, []);

    public double FactorOf(int pattern) => pattern < Factors.Length ? Factors[pattern] : 0;
}

/// <summary>Loads that grow on top of others that stay, as buckling and failure need them.</summary>
/// <param name="Preload">Null if nothing stays.</param>
internal sealed record LoadPath(LoadCombination Scaled, LoadCombination? Preload);
