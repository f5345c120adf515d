using MathNet.Numerics;
using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Geometry;

namespace PlateSweep.Benchmarks.Accuracy.Exact;

/// <summary>Reissner's free round hole at the origin of an infinite isotropic plate, with these moments far away.</summary>
internal sealed record ReissnerHole(double Radius, double Thickness, double Poisson, double Mxx, double Myy, double Mxy)
{
    /// <summary>
    /// Let m(θ) = (Mxx − Myy) / 2 cos 2θ + Mxy sin 2θ, μ = √10 a / h, and Δ = (1 + ν) K₂(μ) + 2 K₀(μ). Along the rim,
    /// M = Mxx + Myy − 4 (1 + ν) K₂ m / Δ and Q = 2 μ K₁ m′ / (a Δ). Across it, all vanish.
    /// </summary>
    public Readout[] OnRim(double degrees)
    {
        var mu = Math.Sqrt(10) * Radius / Thickness;
        double K(int order) => SpecialFunctions.BesselKScaled(order, mu);
        var delta = (1 + Poisson) * K(2) + 2 * K(0);
        var (sin2, cos2) = double.SinCosPi(degrees / 90);
        var moment = Mxx + Myy - 4 * (1 + Poisson) * K(2) / delta * ((Mxx - Myy) / 2 * cos2 + Mxy * sin2);
        var shear = 2 * mu * K(1) / (Radius * delta) * (2 * Mxy * cos2 - (Mxx - Myy) * sin2);
        var (sin, cos) = double.SinCosPi(degrees / 180);
        var point = new Point(Radius * cos, Radius * sin);
        return
        [
            new("Mxx", point, moment * sin * sin),
            new("Myy", point, moment * cos * cos),
            new("Mxy", point, -moment * sin * cos),
            new("Qx", point, -shear * sin),
            new("Qy", point, shear * cos),
        ];
    }
}
