namespace PlateSweep.Geometry;

/// <summary>A closed rectangle with sides along the axes.</summary>
public readonly record struct Box(Point Min, Point Max)
{
    private static readonly Box Empty = new(
        new Point(double.PositiveInfinity, double.PositiveInfinity),
        new Point(double.NegativeInfinity, double.NegativeInfinity));

    public Point Center => (Min + Max) / 2;

    public double Width => Max.X - Min.X;

    public double Height => Max.Y - Min.Y;

    public double Diagonal => (Max - Min).Length;

    public static Box Around(Point point) => new(point, point);

    public static Box Around(IEnumerable<Point> points) => Around(points.Select(Around));

    public static Box Around(IEnumerable<Box> boxes) => boxes.Aggregate(Empty, (all, box) => all.Union(box));

    public Box Union(Box other) => new(
        new Point(Math.Min(Min.X, other.Min.X), Math.Min(Min.Y, other.Min.Y)),
        new Point(Math.Max(Max.X, other.Max.X), Math.Max(Max.Y, other.Max.Y)));

    public Box Grown(double margin) => new(Min - new Point(margin, margin), Max + new Point(margin, margin));

    public bool Contains(Point point) => Overlaps(Around(point));

    public bool Overlaps(Box other) =>
        Min.X <= other.Max.X && other.Min.X <= Max.X && Min.Y <= other.Max.Y && other.Min.Y <= Max.Y;
}
