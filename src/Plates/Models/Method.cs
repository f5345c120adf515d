namespace PlateSweep.Plates.Models;

public enum Formulation
{
    /// <summary>Scalar L2 projectors that depend on a cell's shape alone, so they serve every layup.</summary>
    L2Stabilized,

    /// <summary>
    /// The elliptic projection with each cell's mean stiffness, and a diagonal stabilization. It locks on thin plates.
    /// </summary>
    Stabilized,

    /// <summary>The same, with the varying stiffness in the projection.</summary>
    VcStabilized,

    /// <summary>The L2 projection of the strains on a raised degree, with no stabilization.</summary>
    SelfStabilized,

    /// <summary>The same, with the varying stiffness in the projection.</summary>
    VcSelfStabilized,
}

/// <summary>The virtual elements: their polynomial order and formulation.</summary>
public sealed record Method(int Order, Formulation Formulation = Formulation.L2Stabilized)
{
    public const int MaxOrder = 10;

    /// <summary>The weight τ of the stabilization, or null for the formulation's own.</summary>
    public double? Stabilization { get; init; }

    /// <summary>The τ that is used. The self-stabilized forms ignore it.</summary>
    internal double StabilizationWeight => Stabilization ?? (Formulation == Formulation.L2Stabilized ? 1 : 0.5);

    /// <summary>This method with a stabilization so strong that it errs on the stiff side.</summary>
    public Method Firmer() => this with { Stabilization = 3 * StabilizationWeight };

    internal void Validate()
    {
        if (Order is < 1 or > MaxOrder)
        {
            throw new PlateException($"The order is {Order}. It must be from 1 to {MaxOrder}.");
        }

        if (Stabilization is { } weight && !(weight > 0 && double.IsFinite(weight)))
        {
            throw new PlateException($"The stabilization is {weight}. It must be positive.");
        }
    }
}
