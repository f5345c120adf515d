using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Plates.Laminates;

/// <summary>
/// The layer in which an edge that is free to twist sheds its twisting moment. It decays as exp(−distance / width).
/// </summary>
/// <param name="Twisting">D* = Dtwist − Dtwist,nn² / Dnn, in (normal, tangent) axes.</param>
/// <param name="Shear">S* = Stt − Stn² / Snn.</param>
internal readonly record struct BoundaryLayer(double Twisting, double Shear)
{
    public double Width => Math.Sqrt(Twisting / Shear);

    /// <summary>The twisting moment that one unit of shear strain along the edge takes.</summary>
    public double Stiffness => Math.Sqrt(Twisting * Shear);

    public static BoundaryLayer At(Point point, Point tangent, Laminate laminate)
    {
        var table = new Matrix(1, Section.Columns);
        laminate.Law.Evaluate([point], table);
        return Of(table, 0, tangent);
    }

    /// <param name="point">A row of the <see cref="Section"/> table.</param>
    /// <param name="t">The edge's unit tangent.</param>
    public static BoundaryLayer Of(Matrix table, int point, Point t)
    {
        var n = -t.Perpendicular;
        var bend = (n.X * n.X, n.Y * n.Y, 2 * n.X * n.Y);
        var twist = (-n.X * n.Y, n.X * n.Y, n.X * n.X - n.Y * n.Y);
        double dTwistBend = D(twist, bend);
        double sTangentNormal = S(t, n);
        double dStar = D(twist, twist) - dTwistBend * dTwistBend / D(bend, bend);
        double sStar = S(t, t) - sTangentNormal * sTangentNormal / S(n, n);
        return new BoundaryLayer(dStar, sStar);

        double D((double X, double Y, double XY) a, (double X, double Y, double XY) b) =>
            table[point, Section.D] * a.X * b.X
            + table[point, Section.D + 1] * a.Y * b.Y
            + table[point, Section.D + 2] * a.XY * b.XY
            + table[point, Section.D + 3] * (a.X * b.Y + a.Y * b.X)
            + table[point, Section.D + 4] * (a.X * b.XY + a.XY * b.X)
            + table[point, Section.D + 5] * (a.Y * b.XY + a.XY * b.Y);

        double S(Point a, Point b) =>
            table[point, Section.S] * a.X * b.X
            + table[point, Section.S + 1] * a.Y * b.Y
            + table[point, Section.S + 2] * (a.X * b.Y + a.Y * b.X);
    }
}
