using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Geometry;

namespace PlateSweep.Benchmarks.Accuracy.Exact;

/// <summary>A condition on an edge along x.</summary>
/// <param name="Support">As a study gives it. Null for a free edge.</param>
internal sealed record LevyEdge(string? Support, params LevyField[] Zeros)
{
    public static readonly LevyEdge Free = new(null, LevyField.Qy, LevyField.Myy, LevyField.Mxy);
    public static readonly LevyEdge Soft = new("fix: [w]", LevyField.W, LevyField.Myy, LevyField.Mxy);
    public static readonly LevyEdge Hard = new("type: simply_supported", LevyField.W, LevyField.Myy, LevyField.ThetaX);
    public static readonly LevyEdge Clamped = new("type: clamped", LevyField.W, LevyField.ThetaY, LevyField.ThetaX);
}

/// <summary>Lévy's series for the rectangle from the origin to (a, b), with hard simple supports at x = 0 and x = a.</summary>
/// <param name="load">The sine series of the pressure along x, which is symmetric about the middle.</param>
internal sealed class LevyPlate(
    Rigidities plate, double a, double b, LevyEdge bottom, LevyEdge top, IEnumerable<(int HalfWaves, double Size)> load)
{
    private readonly (double Alpha, double Pressure, LevyHarmonic Response)[] _terms =
    [
        .. from term in load
           let alpha = term.HalfWaves * Math.PI / a
           select (alpha, term.Size, new LevyHarmonic(plate, alpha, b, bottom.Zeros, top.Zeros)),
    ];

    /// <summary>The series of an even pressure. A shear force on an edge converges slowest, as 1 / terms².</summary>
    public static IEnumerable<(int HalfWaves, double Size)> Even(double pressure, int terms = 500) =>
        Enumerable.Range(0, terms).Select(term => (2 * term + 1, 4 * pressure / (Math.PI * (2 * term + 1))));

    public double StrainEnergy() =>
        _terms.Sum(term => a / 4 * term.Pressure * term.Pressure * term.Response.DeflectionIntegral());

    public double MaxDeflection() =>
        Peak.Of(share => Math.Abs(Sum(LevyField.W, Math.Sin, new(share.X * a / 2, share.Y * b))), columns: 4, rows: 16);

    public Readout[] At(Point point) =>
    [
        new("w", point, Sum(LevyField.W, Math.Sin, point)),
        new("Mxx", point, Sum(LevyField.Mxx, Math.Sin, point)),
        new("Myy", point, Sum(LevyField.Myy, Math.Sin, point)),
        new("Mxy", point, Sum(LevyField.Mxy, Math.Cos, point)),
        new("Qx", point, Sum(LevyField.Qx, Math.Cos, point)),
        new("Qy", point, Sum(LevyField.Qy, Math.Sin, point)),
    ];

    private double Sum(LevyField field, Func<double, double> wave, Point point) =>
        _terms.Sum(term => term.Pressure * term.Response.Amplitude(field, point.Y) * wave(term.Alpha * point.X));
}
