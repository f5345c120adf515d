using PlateSweep.Plates.Laminates;

namespace PlateSweep.Plates.Contributions;

/// <summary>What the stability checks need to know of the membrane forces N of a static solution.</summary>
/// <param name="Xx">∫ Nxx, and likewise the next two.</param>
/// <param name="Total">∫ |N|, with |N| the larger principal force in size.</param>
/// <param name="Compression">The largest compressive principal force, or zero.</param>
/// <param name="Noise">The size below which a force may be round-off.</param>
/// <param name="Crimping">The largest ratio of a compression to the transverse shear stiffness in its direction, or zero.</param>
internal readonly record struct ForceSummary(
    double Xx, double Yy, double Xy, double Total, double Compression, double Noise, double Crimping)
{
    /// <summary>The largest tensile principal force, or zero.</summary>
    public double Tension { get; private init; }

    /// <param name="compliance">The inverse of the transverse shear stiffness.</param>
    public static ForceSummary At(double weight, double xx, double yy, double xy, in Matrix2 compliance)
    {
        double mean = (xx + yy) / 2;
        double radius = Math.Sqrt((xx - mean) * (xx - mean) + xy * xy);
        double crimping = Math.Max(0, -(compliance * new Matrix2(xx, xy, xy, yy)).LeastEigenvalue);
        return new ForceSummary(
            weight * xx,
            weight * yy,
            weight * xy,
            Total: weight * (Math.Abs(mean) + radius),
            Compression: Math.Max(0, radius - mean),
            Noise: 0,
            crimping)
        {
            Tension = Math.Max(0, mean + radius),
        };
    }

    /// <summary>The summary of two areas together.</summary>
    public ForceSummary With(in ForceSummary other) => new(
        Xx + other.Xx,
        Yy + other.Yy,
        Xy + other.Xy,
        Total + other.Total,
        Math.Max(Compression, other.Compression),
        Math.Max(Noise, other.Noise),
        Math.Max(Crimping, other.Crimping))
    {
        Tension = Math.Max(Tension, other.Tension),
    };
}
