namespace PlateSweep.Geometry.Curves;

/// <summary>A straight segment.</summary>
public sealed class Line(Point start, Point end) : Curve(start, end)
{
    public override bool IsStraight => true;

    public override Box Bounds => Box.Around(Start).Union(Box.Around(End));

    public override double Length => Start.DistanceTo(End);

    public override double Turning => 0;

    private protected override int Samples => 1;

    public override Point At(double t) => t == 1 ? End : Start + t * (End - Start);

    public override Point Derivative(double t) => End - Start;

    public override Curve Part(double from, double to) => new Line(At(from), At(to));

    public override double Nearest(Point point)
    {
        var along = End - Start;
        return along == default ? 0 : Math.Clamp((point - Start).Dot(along) / along.Dot(along), 0, 1);
    }

    internal override double SweptArea(Point origin) => (Start - origin).Cross(End - Start) / 2;

    internal override IReadOnlyList<double> Extrema(Point direction) => [];

    internal override Curve WithEnds(Point start, Point end) => start == Start && end == End ? this : new Line(start, end);
}
