using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Quadrature;

/// <summary>A side of a patch. It caches its samples and Gauss counts, since many candidate patches share it.</summary>
internal sealed class PatchSide
{
    /// <summary>Samples are numbered from 0 to this.</summary>
    public const int Steps = 16;

    // Chebyshev points: they crowd at the ends, where patches fold first, and give a curve's Chebyshev series.
    public static readonly double[] Parameters =
        [.. Enumerable.Range(0, Steps + 1).Select(i => (1 - double.CosPi((double)i / Steps)) / 2)];

    private readonly (Point Position, Point Velocity)[]? _samples;
    private double[]? _gaussCounts;

    public PatchSide(Curve curve)
    {
        Curve = curve;
        _samples = curve.IsStraight ? null : Array.ConvertAll(Parameters, t => (curve.At(t), curve.Derivative(t)));
    }

    public PatchSide(Point start, Point end)
        : this(new Line(start, end))
    {
    }

    public Curve Curve { get; }

    public Point Start => Curve.Start;

    public Point End => Curve.End;

    public Point Middle => Sample(Steps / 2).Position;

    public bool IsStraight => _samples is null;

    public (Point Position, Point Velocity) Sample(int index) =>
        _samples is null ? (Start + Parameters[index] * (End - Start), End - Start) : _samples[index];

    public PatchSide[] Halves() => IsStraight ? [this] : [new PatchSide(Curve.Part(0, 0.5)), new PatchSide(Curve.Part(0.5, 1))];

    public double[] GaussCounts(IntegrationCell cell) => _gaussCounts ??= GaussCount.Bounds(cell, this);
}
