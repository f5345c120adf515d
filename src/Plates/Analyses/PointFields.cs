namespace PlateSweep.Plates.Analyses;

/// <summary>A solution at a point: displacements, rotations, and forces and moments per length. Tension is positive.</summary>
public sealed record PointFields(
    double U, double V, double W, double ThetaX, double ThetaY,
    double Nxx, double Nyy, double Nxy, double Mxx, double Myy, double Mxy, double Qx, double Qy)
{
    /// <summary>The fields, the resultants, the strains and the temperature.</summary>
    internal const int Count = 22;

    public SectionStrains Strains { get; init; }

    /// <summary>The rise in temperature.</summary>
    public double Temperature { get; init; }

    internal static PointFields From(ReadOnlySpan<double> values) => new(
        values[0], values[1], values[2], values[3], values[4],
        values[5], values[6], values[7], values[8], values[9], values[10], values[11], values[12])
    {
        Strains = SectionStrains.From(values[13..]),
        Temperature = values[21],
    };
}

/// <summary>
/// The total strains of the mid-plane, its curvatures, and the transverse shears. Shears are engineering strains.
/// </summary>
public readonly record struct SectionStrains(
    double Exx, double Eyy, double Gxy, double Kxx, double Kyy, double Kxy, double Gxz, double Gyz)
{
    internal static SectionStrains From(ReadOnlySpan<double> values) =>
        new(values[0], values[1], values[2], values[3], values[4], values[5], values[6], values[7]);
}

/// <summary>The force that the supports of an edge exert on the plate.</summary>
public readonly record struct Reaction(double X, double Y, double Z);
