using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Geometry;

namespace PlateSweep.Benchmarks.Accuracy.Exact;

/// <summary>Lekhnitskii's complex potentials for a free elliptic hole at the origin of an infinite anisotropic sheet.</summary>
internal sealed class LekhnitskiiHole
{
    private static readonly Complex I = Complex.ImaginaryOne;

    private readonly Layup _layup;
    private readonly double _a;
    private readonly double _b;
    private readonly double[] _far;
    private readonly (Complex Mu, Complex C)[] _potentials;

    /// <summary>
    /// Each root μ above the real axis has the potential Φ = C / ζ, where ζ maps the plane of x + μy onto the outside of the
    /// unit circle. The rim is free if ΣC = (i Nxy b − Nyy a) / 2 and ΣμC = (Nxy a − i Nxx b) / 2.
    /// </summary>
    /// <param name="a">The semi-axis along x.</param>
    /// <param name="b">That along y.</param>
    public LekhnitskiiHole(Layup layup, double a, double b, double nxx, double nyy, double nxy)
    {
        (_layup, _a, _b, _far) = (layup, a, b, [nxx, nyy, nxy]);
        var s = layup.Membrane.Inverse();
        s /= s[0, 0];
        var middle = 2 * s[0, 1] + s[2, 2] * Roots.Parting;
        var roots = Roots.Of(mu => (((mu - 2 * s[0, 2]) * mu + middle) * mu - 2 * s[1, 2]) * mu + s[1, 1], 1, 1, 1, 1);
        var upper = Array.FindAll(roots, mu => mu.Imaginary > 0);
        var sum = (I * nxy * b - nyy * a) / 2;
        var weighted = (nxy * a - I * nxx * b) / 2;
        var first = (weighted - upper[1] * sum) / (upper[0] - upper[1]);
        _potentials = [(upper[0], first), (upper[1], sum - first)];
    }

    public Point Rim(double degrees) => new(_a * double.CosPi(degrees / 180), _b * double.SinPi(degrees / 180));

    public Readout[] At(Point point)
    {
        var forces = Forces(point);
        return [new("Nxx", point, forces[0]), new("Nyy", point, forces[1]), new("Nxy", point, forces[2])];
    }

    /// <summary>The least over the rim and the sheet out to ten times its size. Half a turn has every state of stress.</summary>
    /// <param name="exposure">A criterion of <see cref="Strengths"/>.</param>
    public double ReserveFactor(Func<double, double, double, double> exposure) => 1 / _layup.StressMaps().Max(map => Peak.Of(
        share =>
        {
            var stress = map * CreateVector.Dense(Forces(Math.Pow(10, share.Y * share.Y) * Rim(180 * share.X)));
            return exposure(stress[0], stress[1], stress[2]);
        },
        columns: 720,
        rows: 20));

    /// <summary>
    /// The hole adds 2 Re Σ (μ², 1, −μ) Φ′, with Φ′ = −C / (ζ r), ζ = (z + r) / (a − iμb), r² = z² − a² − μ²b².
    /// </summary>
    private double[] Forces(Point point)
    {
        double[] forces = [.. _far];
        foreach (var (mu, c) in _potentials)
        {
            var z = point.X + mu * point.Y;
            var r = Complex.Sqrt(z * z - _a * _a - mu * mu * _b * _b);

            // The other branch lies inside the hole.
            r = (z + r).Magnitude >= (z - r).Magnitude ? r : -r;
            var slope = -c * (_a - I * mu * _b) / ((z + r) * r);
            forces[0] += 2 * (mu * mu * slope).Real;
            forces[1] += 2 * slope.Real;
            forces[2] -= 2 * (mu * slope).Real;
        }

        return forces;
    }
}
