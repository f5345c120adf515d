namespace PlateSweep.Plates.Laminates;

/// <summary>
/// A ply's strengths, all positive: along the fibres, across them, each in tension and compression, and in shear.
/// </summary>
public sealed record Strengths(double Xt, double Xc, double Yt, double Yc, double S);

/// <summary>
/// The strengths in transverse shear, both positive: along the fibres or a honeycomb's ribbons, and across them.
/// </summary>
public sealed record TransverseStrengths(double S13, double S23);

/// <summary>
/// An orthotropic ply material in any consistent units. Axis 1 follows the fibres and axis 3 is normal to the ply.
/// </summary>
public sealed record Material(double E1, double E2, double Nu12, double G12, double G13, double G23)
{
    /// <summary>Mass per volume. Only vibration and the plate's mass need it.</summary>
    public double? Density { get; init; }

    /// <summary>Thermal expansion along the fibres.</summary>
    public double Alpha1 { get; init; }

    /// <summary>Thermal expansion across the fibres.</summary>
    public double Alpha2 { get; init; }

    /// <summary>Only first-ply failure needs them.</summary>
    public Strengths? Strengths { get; init; }

    /// <summary>
    /// First-ply failure checks transverse shear in a material that has them, which then needs no other strengths.
    /// </summary>
    public TransverseStrengths? TransverseStrengths { get; init; }

    public static Material Isotropic(double youngsModulus, double poissonsRatio)
    {
        double shear = youngsModulus / (2 * (1 + poissonsRatio));
        return new Material(youngsModulus, youngsModulus, poissonsRatio, shear, shear, shear);
    }

    /// <summary>The plane-stress stiffness in the material's axes; Q66 is <see cref="G12"/>.</summary>
    internal (double Q11, double Q22, double Q12) ReducedStiffness
    {
        get
        {
            double denominator = 1 - Nu12 * Nu12 * E2 / E1;
            return (E1 / denominator, E2 / denominator, Nu12 * E2 / denominator);
        }
    }

    /// <summary>The stress along and across the fibres that one degree would cause, with the sign of the expansion.</summary>
    internal (double Along, double Across) ThermalStress
    {
        get
        {
            var (q11, q22, q12) = ReducedStiffness;
            return (q11 * Alpha1 + q12 * Alpha2, q12 * Alpha1 + q22 * Alpha2);
        }
    }

    internal void Validate()
    {
        foreach (double positive in (ReadOnlySpan<double>)[E1, E2, G12, G13, G23, Density ?? 1])
        {
            if (!(positive > 0 && double.IsFinite(positive)))
            {
                throw new PlateException($"A material's moduli and density must be positive, but one is {positive}.");
            }
        }

        if (Strengths is not (null or { Xt: > 0, Xc: > 0, Yt: > 0, Yc: > 0, S: > 0 }))
        {
            throw new PlateException("A material's strengths must be positive, those in compression too.");
        }

        if (TransverseStrengths is not (null or { S13: > 0, S23: > 0 }))
        {
            throw new PlateException("A material's strengths in transverse shear must be positive.");
        }

        if (!(Nu12 * Nu12 < E1 / E2))
        {
            throw new PlateException(
                $"No material has nu12 = {Nu12}: it must lie within ±sqrt(E1 / E2) = ±{Math.Sqrt(E1 / E2):G4}.");
        }
    }
}
