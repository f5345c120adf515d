using System.Numerics;

namespace PlateSweep.Benchmarks.Accuracy.Exact;

/// <summary>The roots of a characteristic polynomial.</summary>
internal static class Roots
{
    /// <summary>
    /// Isotropy makes roots double, which would need solutions of another form. A shear stiffness times this factor parts
    /// them by 1e-4, and changes no result by more than about 1e-8.
    /// </summary>
    public const double Parting = 1 + 1e-8;

    private const int Sweeps = 200;

    /// <summary>The iteration of Weierstrass, which keeps the digits of small roots beside huge ones.</summary>
    /// <param name="monic">A polynomial whose leading coefficient is 1.</param>
    /// <param name="sizes">A rough size for each root.</param>
    public static Complex[] Of(Func<Complex, Complex> monic, params double[] sizes)
    {
        Complex[] roots = [.. sizes.Select((size, index) => Complex.FromPolarCoordinates(size, 0.4 + 1.1 * index))];
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            for (var index = 0; index < roots.Length; index++)
            {
                var step = monic(roots[index]);
                for (var other = 0; other < roots.Length; other++)
                {
                    step /= other == index ? 1 : roots[index] - roots[other];
                }

                roots[index] -= step;
            }
        }

        return roots;
    }
}
