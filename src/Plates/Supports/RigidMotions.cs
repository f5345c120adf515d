using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Supports;

/// <summary>
/// The six rigid motions, each of about unit size on the plate. With (X, Y) the position from the centre over the radius,
/// they are u = 1; v = 1; (u, v) = (−Y, X); w = 1; w = X; w = Y, the last two with θ = −∇w. A motion is six factors of them.
/// </summary>
internal readonly record struct RigidMotions(Point Center, double Radius)
{
    public const int Count = 6;

    /// <summary>The number of motions in the plane, and of those out of it.</summary>
    public const int Group = 3;

    /// <summary>The place of w = X among the six. That of w = Y follows it.</summary>
    public const int FirstTilt = 4;

    /// <summary>The six motions themselves.</summary>
    public static IReadOnlyList<double[]> Units { get; } = [.. Matrix.Identity(Count).Data.Chunk(Count)];

    /// <summary>Those along x, y and z.</summary>
    public static IReadOnlyList<double[]> Slides { get; } = [Units[0], Units[1], Units[3]];

    public static RigidMotions Of(Box bounds) => new(bounds.Center, bounds.Diagonal / 2);

    public static bool Tilts(ReadOnlySpan<double> motion) => motion[FirstTilt..].ContainsAnyExcept(0);

    /// <summary>A pair of fields of a motion at a point.</summary>
    public Point PairAt(ReadOnlySpan<double> motion, Field first, Point point) =>
        new(ValueAt(motion, first, point), first == Field.W ? 0 : ValueAt(motion, first + 1, point));

    public double ValueAt(ReadOnlySpan<double> motion, Field field, Point point) =>
        Gradient(motion, field).Dot(point - Center) + field switch
        {
            Field.U => motion[0],
            Field.V => motion[1],
            Field.W => motion[3],
            Field.ThetaX => -motion[4] / Radius,
            _ => -motion[5] / Radius,
        };

    /// <summary>A field of each of the six motions at a point.</summary>
    public void ValuesAt(Field field, Point point, Span<double> values)
    {
        for (int index = 0; index < Count; index++)
        {
            values[index] = ValueAt(Units[index], field, point);
        }
    }

    /// <summary>The three coefficients of a field of a motion in a cell's basis.</summary>
    public void Coefficients(ReadOnlySpan<double> motion, Field field, PlacedCell cell, Span<double> coefficients) =>
        cell.Space.Basis.Linear(ValueAt(motion, field, cell.Centroid), Gradient(motion, field), coefficients);

    /// <summary>The unknowns of some motions on a cell (unknowns × motions).</summary>
    public Matrix Unknowns(Matrix motions, PlacedCell cell)
    {
        var layout = cell.Space.Layout;
        var unknowns = new Matrix(layout.Total, motions.Columns);
        Span<double> linear = stackalloc double[3];
        for (int column = 0; column < motions.Columns; column++)
        {
            var motion = motions.Column(column);
            for (var field = Field.U; field <= Field.ThetaY; field++)
            {
                Coefficients(motion, field, cell, linear);
                linear[..Math.Min(linear.Length, layout.Moments(field))].CopyTo(unknowns.Column(column)[layout.Offset(field)..]);
                double atCenter = ValueAt(motion, field, Center);
                var gradient = Gradient(motion, field);
                var nodal = unknowns.Column(column).Slice(layout.At(field, 0), layout.Nodes);
                for (int node = 0; node < nodal.Length; node++)
                {
                    nodal[node] = atCenter + gradient.Dot(cell.Node(node) - Center);
                }
            }
        }

        return unknowns;
    }

    /// <summary>Words for a motion that is either in the plane or out of it, to follow "the plate can".</summary>
    public string Describe(ReadOnlySpan<double> motion)
    {
        double small = 1e-6 * Math.Sqrt(Vectors.Dot(motion, motion));
        var shift = new Point(motion[0], motion[1]);
        var slope = new Point(motion[4], motion[5]);
        if (Math.Abs(motion[2]) > small)
        {
            return $"turn in its plane about {Tidy(Center + Radius / motion[2] * shift.Perpendicular, Radius)}";
        }

        if (slope.Length > small)
        {
            var through = Center - Radius * motion[3] / slope.Dot(slope) * slope;
            return $"tilt about the line along {Name(slope.Perpendicular)} through {Tidy(through, Radius)}";
        }

        return $"move along {(shift.Length > small ? Name(shift) : "z")}";
    }

    private static string Name(Point direction) => Tidy(direction.Unit, 1) switch
    {
        { Y: 0 } => "x",
        { X: 0 } => "y",
        var unit => unit.ToString(),
    };

    private static Point Tidy(Point point, double size) =>
        new(Math.Abs(point.X) < 1e-6 * size ? 0 : point.X, Math.Abs(point.Y) < 1e-6 * size ? 0 : point.Y);

    private Point Gradient(ReadOnlySpan<double> motion, Field field) => field switch
    {
        Field.U => new Point(0, -motion[2] / Radius),
        Field.V => new Point(motion[2] / Radius, 0),
        Field.W => new Point(motion[4], motion[5]) / Radius,
        _ => default,
    };
}
