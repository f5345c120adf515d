namespace PlateSweep.Plates.Accuracy;

/// <summary>
/// The multiples of the evidence that the true error mostly stays below. They were fitted to the accuracy
/// benchmark's seeds below 100. The change from step to step covers the rest.
/// </summary>
internal static class EvidenceWeights
{
    public const double Energy = 1.5;
    public const double Displacement = 1.5;
    public const double Frequency = 1.5;
    public const double Stress = 0.7;

    /// <summary>For the largest error of a stress in a cell.</summary>
    public const double Peak = 0.4;

    /// <summary>For a tension on the jumps of a mode. It holds them down, and so costs more than they show.</summary>
    public const double Tension = 10;

    /// <summary>For the error of the membrane forces under a mode.</summary>
    public const double Prestress = 0.2;

    /// <summary>The same at a singularity, where the errors of all solutions have one shape and never cancel.</summary>
    public const double SingularPrestress = 1;
}
