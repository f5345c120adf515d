namespace PlateSweep.Benchmarks.Accuracy.Exact;

/// <summary>The response of a plate on hard simple supports to the deflection w = sin αx sin βy.</summary>
/// <param name="Stiffness">The pressure that it takes.</param>
internal readonly record struct NavierWave(double Stiffness, double Mxx, double Myy)
{
    /// <summary>
    /// With k = (α, β), the rotations θ and the shear forces Q obey Q = S (k + θ) = −B θ, and the pressure is k·Q.
    /// Solving (I + S⁻¹ B) θ = −k avoids the difference k + θ, which vanishes in a thin plate.
    /// </summary>
    public static NavierWave Of(Rigidities plate, double alpha, double beta)
    {
        var (d11, d12, d22, d66, sx, sy) = plate;
        var bxx = d11 * alpha * alpha + d66 * beta * beta;
        var byy = d66 * alpha * alpha + d22 * beta * beta;
        var bxy = (d12 + d66) * alpha * beta;
        var determinant = (1 + bxx / sx) * (1 + byy / sy) - bxy * bxy / (sx * sy);
        var thetaX = (beta * bxy / sx - alpha * (1 + byy / sy)) / determinant;
        var thetaY = (alpha * bxy / sy - beta * (1 + bxx / sx)) / determinant;
        return new NavierWave(
            -alpha * (bxx * thetaX + bxy * thetaY) - beta * (bxy * thetaX + byy * thetaY),
            -d11 * alpha * thetaX - d12 * beta * thetaY,
            -d12 * alpha * thetaX - d22 * beta * thetaY);
    }

    /// <summary>The buckling factors of an a × b plate under Nxx = −1 and Nyy = tension, least first.</summary>
    public static IEnumerable<(double Factor, int HalfWaves)> BucklingModes(
        Rigidities plate, double a, double b, double tension) =>
        from m in Enumerable.Range(1, 2000)
        from n in Enumerable.Range(1, 10)
        let alpha = m * Math.PI / a
        let beta = n * Math.PI / b
        let softening = alpha * alpha - tension * beta * beta
        where softening > 0
        let factor = Of(plate, alpha, beta).Stiffness / softening
        orderby factor
        select (factor, m);
}
