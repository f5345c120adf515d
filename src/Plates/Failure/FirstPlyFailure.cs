using PlateSweep.Geometry;
using PlateSweep.Plates.Accuracy;

namespace PlateSweep.Plates.Failure;

/// <summary>Criteria on a ply's stresses in its plane.</summary>
public enum FailureCriterion
{
    MaxStress,

    /// <summary>With the strengths in tension or in compression, as the stresses' signs have it.</summary>
    TsaiHill,

    /// <summary>With the interaction F12 = −√(F11 F22) / 2.</summary>
    TsaiWu,

    /// <summary>Hashin's of 1980, with S for the transverse shear strength too.</summary>
    Hashin,
}

public enum FailureMode
{
    FibreTension,
    FibreCompression,
    MatrixTension,
    MatrixCompression,
    Shear,

    /// <summary>Of a material with <see cref="Laminates.TransverseStrengths"/>, such as a sandwich's core.</summary>
    TransverseShear,
}

/// <summary>Where a plate first fails as its loads grow.</summary>
/// <param name="ReserveFactor">
/// The multiple of the loads at which it does. Preloads are not multiplied; if they alone break a ply, it is 0.
/// </param>
/// <param name="Ply">Counted from 0 at the bottom.</param>
/// <param name="Height">From the mid-plane.</param>
/// <param name="Mode">For a criterion that knows no modes, that of the stress which is nearest to its strength.</param>
public sealed record FirstPlyFailure(double ReserveFactor, int Ply, Point At, double Height, FailureMode Mode)
{
    /// <summary>
    /// The singularity on which the peak sits, if any. The factor then falls without end as the mesh is refined.
    /// </summary>
    public Singularity? Singularity { get; init; }

    /// <summary>Whether the cell around it is stressed evenly, so that there is no peak.</summary>
    internal bool IsEven { get; init; }

    /// <summary>Whether this comes before another. Factors that are equal within round-off go by ply and place.</summary>
    internal bool Precedes(FirstPlyFailure? other)
    {
        if (other is null)
        {
            return true;
        }

        if (Math.Abs(ReserveFactor - other.ReserveFactor) > Envelope.Tie * ReserveFactor)
        {
            return ReserveFactor < other.ReserveFactor;
        }

        // In single precision, places that differ by round-off are the same.
        return (Ply, (float)At.X, (float)At.Y).CompareTo((other.Ply, (float)other.At.X, (float)other.At.Y)) < 0;
    }
}
