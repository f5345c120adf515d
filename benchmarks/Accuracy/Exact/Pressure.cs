using MathNet.Numerics;
using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Geometry;

namespace PlateSweep.Benchmarks.Accuracy.Exact;

/// <summary>A distribution of force on the rectangle from the origin to (a, b), with its integrals in closed form.</summary>
/// <param name="Formula">As a study gives it.</param>
/// <param name="Focus">Its centre, or a point on its kink.</param>
/// <param name="Detail">The half-width of what a series must resolve.</param>
/// <param name="Transform">∫ q sin αx sin βy dA, for waves that fit the rectangle.</param>
internal sealed record Pressure(string Formula, double Total, Point Focus, double Detail, Func<double, double, double> Transform)
{
    public static Pressure Even(double a, double b) =>
        new("1", a * b, new(a / 2, b / 2), Math.Min(a, b), (alpha, beta) => Level(alpha, a) * Level(beta, b));

    public static Pressure Patch(Point center, double halfWidth, double halfHeight) => Symmetric(
        $"if(abs(x - {center.X}) < {halfWidth} and abs(y - {center.Y}) < {halfHeight}, 1, 0)",
        center,
        Math.Min(halfWidth, halfHeight),
        4 * halfWidth * halfHeight,
        (alpha, beta) => Sinc(alpha * halfWidth) * Sinc(beta * halfHeight));

    public static Pressure Tent(Point center, double halfWidth, double halfHeight) => Symmetric(
        $"max(0, 1 - abs(x - {center.X}) / {halfWidth}) * max(0, 1 - abs(y - {center.Y}) / {halfHeight})",
        center,
        Math.Min(halfWidth, halfHeight),
        halfWidth * halfHeight,
        (alpha, beta) => Math.Pow(Sinc(alpha * halfWidth / 2) * Sinc(beta * halfHeight / 2), 2));

    public static Pressure Disc(Point center, double radius) => Round(
        $"if({SquaredDistance(center)} < {radius}^2, 1, 0)", center, radius, 1, kr => 2 * BesselJ(1, kr) / kr);

    public static Pressure Dome(Point center, double radius) => Round(
        $"max(0, 1 - ({SquaredDistance(center)}) / {radius}^2)", center, radius, 0.5, kr => 8 * BesselJ(2, kr) / (kr * kr));

    /// <summary>It must lie four radii inside the plate, where it has fallen to 1e-7.</summary>
    public static Pressure Bell(Point center, double radius) => Round(
        $"exp(-({SquaredDistance(center)}) / {radius}^2)", center, radius, 1, kr => Math.Exp(-kr * kr / 4));

    /// <summary>Water that stands up to a line.</summary>
    public static Pressure Wedge(double a, double b, double kink) => new(
        $"max(0, x - {kink})",
        b * (a - kink) * (a - kink) / 2,
        new(kink, b / 2),
        a - kink,
        (alpha, beta) => Ramp(alpha, kink, a) * Level(beta, b));

    public static Pressure Valley(double a, double b, double kink) => new(
        $"abs(y - {kink})",
        a * (kink * kink + (b - kink) * (b - kink)) / 2,
        new(a / 2, kink),
        b,
        (alpha, beta) => Level(alpha, a) * (2 * Ramp(beta, kink, b) - Ramp(beta, 0, b) + kink * Level(beta, b)));

    public static Pressure Plateau(double a, double b, double kink) => new(
        $"min(x, {kink})",
        b * kink * (a - kink / 2),
        new(kink, b / 2),
        kink,
        (alpha, beta) => (Ramp(alpha, 0, a) - Ramp(alpha, kink, a)) * Level(beta, b));

    /// <summary>The same shape with about this total.</summary>
    public Pressure Carrying(double force)
    {
        var factor = Draw.Rounded(force / Total);
        return new($"{factor} * {Formula}", factor * Total, Focus, Detail, (alpha, beta) => factor * Transform(alpha, beta));
    }

    /// <param name="spectrum">The Fourier transform about the centre, over the total.</param>
    private static Pressure Symmetric(
        string formula, Point center, double detail, double total, Func<double, double, double> spectrum) =>
        new(formula, total, center, detail, (alpha, beta) =>
            total * spectrum(alpha, beta) * Math.Sin(alpha * center.X) * Math.Sin(beta * center.Y));

    /// <param name="fullness">The total over the circle's area.</param>
    /// <param name="spectrum">The Hankel transform over the total, by wave number times radius.</param>
    private static Pressure Round(string formula, Point center, double radius, double fullness, Func<double, double> spectrum) =>
        Symmetric(formula, center, radius, fullness * Math.PI * radius * radius, (alpha, beta) =>
            spectrum(radius * double.Hypot(alpha, beta)));

    private static string SquaredDistance(Point center) => $"(x - {center.X})^2 + (y - {center.Y})^2";

    private static double Sinc(double angle) => Math.Sin(angle) / angle;

    /// <summary>∫ sin ks ds over a side.</summary>
    private static double Level(double k, double side) => (1 - Math.Cos(k * side)) / k;

    /// <summary>∫ max(0, s − start) sin ks ds over a side.</summary>
    private static double Ramp(double k, double start, double side) =>
        -(side - start) * Math.Cos(k * side) / k - Math.Sin(k * start) / (k * k);

    /// <summary>The library is slow for millions of terms. From 12 on, Hankel's expansion to 1 / x² is within 5e-5.</summary>
    private static double BesselJ(int n, double x)
    {
        if (x < 12)
        {
            return SpecialFunctions.BesselJ(n, x);
        }

        var first = (4 * n * n - 1) / (8 * x);
        var second = first * (4 * n * n - 9) / (16 * x);
        var (sin, cos) = Math.SinCos(x - (2 * n + 1) * Math.PI / 4);
        return Math.Sqrt(2 / (Math.PI * x)) * ((1 - second) * cos - first * sin);
    }
}
