namespace PlateSweep.Plates.Results;

/// <summary>The evidence that a solution gives of its own error on one cell, as energies ∫ e' C e.</summary>
/// <param name="Twist">The part of the bending that lies in the boundary layers of edges. It is not in the other.</param>
/// <param name="Slope">The jump of W alone, without a stiffness: times a membrane force it is an energy too.</param>
internal readonly record struct CellError(double Membrane, double Bending, double Twist, double Slope)
{
    /// <summary>
    /// The edge shear term has nearly all of a layer's energy, so little of its jump is an error, except in stresses.
    /// </summary>
    private const double TwistShare = 0.2;

    /// <inheritdoc cref="Cells.CellSpace.PeakDensity"/>
    public double PeakDensity { get; init; }

    /// <summary>The root mean square of the error of the membrane forces.</summary>
    public double MeanForce { get; init; }

    /// <summary>∫ |∇w|², on which such an error works.</summary>
    public double SquaredSlopes { get; init; }

    public double Total => Membrane + Bending + TwistShare * Twist;

    /// <summary>
    /// What the errors of two solutions can add to the product of the two, by the inequality of Cauchy and Schwarz.
    /// </summary>
    /// <param name="isStress">Whether the other is the adjoint of a stress.</param>
    public double Against(CellError other, bool isStress)
    {
        double share = isStress ? 1 : TwistShare;
        double bending = (Bending + share * Twist) * (other.Bending + share * other.Twist);
        return Math.Sqrt(Membrane * other.Membrane) + Math.Sqrt(bending);
    }

    /// <summary>The most that a stress can be off at a point, given how much it is for an energy per area of 1.</summary>
    public double AtMost(double inMembrane, double inBending) =>
        (inMembrane * Math.Sqrt(Membrane) + inBending * Math.Sqrt(Bending + Twist)) * Math.Sqrt(PeakDensity);

    /// <summary>A bound for the error of a multiple of this solution on top of another.</summary>
    public CellError Times(double factor, CellError preload)
    {
        double Joined(double own, double others) => Math.Pow(factor * Math.Sqrt(own) + Math.Sqrt(others), 2);
        return this with
        {
            Membrane = Joined(Membrane, preload.Membrane),
            Bending = Joined(Bending, preload.Bending),
            Twist = Joined(Twist, preload.Twist),
            MeanForce = factor * MeanForce + preload.MeanForce,
        };
    }
}
