using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace PlateSweep.Benchmarks.Accuracy.Exact;

/// <summary>The fields of a Lévy solution. θx, Mxy and Qx vary as cos αx, and the others as sin αx.</summary>
internal enum LevyField { W, ThetaX, ThetaY, Mxx, Myy, Mxy, Qx, Qy }

/// <summary>
/// The exact response of a strip 0 ≤ y ≤ b to the pressure sin αx: cylindrical bending, and three solutions e^(λy) that decay
/// from each edge. One of the three is the boundary layer.
/// </summary>
internal sealed class LevyHarmonic
{
    private readonly double _b;
    private readonly double[] _cylindrical;
    private readonly Decay[] _decays;
    private readonly Complex[] _weights;

    /// <param name="bottom">The three fields that vanish at y = 0.</param>
    /// <param name="top">Those at y = b.</param>
    public LevyHarmonic(Rigidities plate, double alpha, double b, LevyField[] bottom, LevyField[] top)
    {
        var moment = 1 / (alpha * alpha);
        var slope = moment / (plate.D11 * alpha);
        _b = b;
        _cylindrical = [slope / alpha + moment / plate.Sx, -slope, 0, moment, moment * plate.D12 / plate.D11, 0, 1 / alpha, 0];
        _decays = [.. Decays(plate with { D66 = plate.D66 * Roots.Parting }, alpha, b)];

        // Each condition is measured by its field's natural size, so that pivots compare.
        double[] sizes = [slope / alpha, slope, slope, moment, moment, moment, 1 / alpha, 1 / alpha];
        (int Field, double Y)[] zeros = [.. bottom.Select(field => ((int)field, 0.0)), .. top.Select(field => ((int)field, b))];
        var matrix = CreateMatrix.DenseOfRows(
            zeros.Select(zero => _decays.Select(decay => decay.At(zero.Field, zero.Y) / sizes[zero.Field])));
        var right = CreateVector.DenseOfEnumerable(
            zeros.Select(zero => (Complex)(-_cylindrical[zero.Field] / sizes[zero.Field])));
        _weights = [.. matrix.Solve(right)];
    }

    public double Amplitude(LevyField field, double y) =>
        _cylindrical[(int)field] + _decays.Zip(_weights, (decay, weight) => (weight * decay.At((int)field, y)).Real).Sum();

    /// <summary>∫ w dy across the strip.</summary>
    public double DeflectionIntegral() =>
        _cylindrical[(int)LevyField.W] * _b + _decays.Zip(_weights, (decay, weight) =>
            (weight * (decay.At((int)LevyField.W, _b) - decay.At((int)LevyField.W, 0)) / decay.Rate).Real).Sum();

    /// <summary>
    /// Without pressure, Qx = λψ and Qy = αψ, so θx = λψ / Sx − αw and θy = αψ / Sy − λw. With t = λ², the balances of moments
    /// are λψ F(t) = αw G(t) and αψ H(t) = λw K(t). They agree at the roots of the cubic t F K − α² G H.
    /// </summary>
    private static IEnumerable<Decay> Decays(Rigidities plate, double alpha, double b)
    {
        var (d11, d12, d22, d66, sx, sy) = plate;
        var a2 = alpha * alpha;
        var c = d12 + d66;
        Complex F(Complex t) => (d66 * t - d11 * a2) / sx + c * a2 / sy - 1;
        Complex G(Complex t) => (d66 + c) * t - d11 * a2;
        Complex H(Complex t) => (d22 * t - d66 * a2) / sy - c * t / sx - 1;
        Complex K(Complex t) => d22 * t - (d66 + c) * a2;
        foreach (var t in Roots.Of(t => (t * F(t) * K(t) - a2 * G(t) * H(t)) * sx / (d66 * d22), a2, a2, a2 + sx / d66))
        {
            foreach (var (lambda, edge) in new[] { (-Complex.Sqrt(t), 0), (Complex.Sqrt(t), b) })
            {
                var w = lambda * F(t);
                var psi = alpha * G(t);
                var thetaX = lambda * psi / sx - alpha * w;
                var thetaY = alpha * psi / sy - lambda * w;
                var mxx = d12 * lambda * thetaY - d11 * alpha * thetaX;
                var myy = d22 * lambda * thetaY - d12 * alpha * thetaX;
                var mxy = d66 * (lambda * thetaX + alpha * thetaY);
                yield return new Decay(lambda, edge, [w, thetaX, thetaY, mxx, myy, mxy, lambda * psi, alpha * psi]);
            }
        }
    }

    private sealed record Decay(Complex Rate, double Edge, Complex[] Fields)
    {
        public Complex At(int field, double y) => Fields[field] * Complex.Exp(Rate * (y - Edge));
    }
}
