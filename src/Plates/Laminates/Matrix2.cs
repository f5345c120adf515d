using PlateSweep.Geometry;

namespace PlateSweep.Plates.Laminates;

/// <summary>A 2 × 2 matrix in the plate's axes, by rows.</summary>
internal readonly record struct Matrix2(double Xx, double Xy, double Yx, double Yy)
{
    public static Matrix2 Identity => new(1, 0, 0, 1);

    public double Trace => Xx + Yy;

    public Matrix2 Transpose => new(Xx, Yx, Xy, Yy);

    public Matrix2 Inverse => 1 / Determinant * new Matrix2(Yy, -Xy, -Yx, Xx);

    /// <summary>For a matrix whose eigenvalues are real, as those of a symmetric one are.</summary>
    public double LeastEigenvalue => Trace / 2 - Math.Sqrt(Math.Max(0, (Xx - Yy) * (Xx - Yy) / 4 + Xy * Yx));

    private double Determinant => Xx * Yy - Xy * Yx;

    /// <summary>The symmetric matrix with these eigenvalues along a unit vector and across it.</summary>
    public static Matrix2 WithAxes(Point axis, double along, double across)
    {
        double excess = along - across;
        double mixed = excess * axis.X * axis.Y;
        return new Matrix2(across + excess * axis.X * axis.X, mixed, mixed, across + excess * axis.Y * axis.Y);
    }

    public static Matrix2 operator +(Matrix2 a, Matrix2 b) => new(a.Xx + b.Xx, a.Xy + b.Xy, a.Yx + b.Yx, a.Yy + b.Yy);

    public static Matrix2 operator -(Matrix2 a, Matrix2 b) => new(a.Xx - b.Xx, a.Xy - b.Xy, a.Yx - b.Yx, a.Yy - b.Yy);

    public static Matrix2 operator *(double factor, Matrix2 a) => new(factor * a.Xx, factor * a.Xy, factor * a.Yx, factor * a.Yy);

    public static Point operator *(Matrix2 a, Point v) => new(a.Xx * v.X + a.Xy * v.Y, a.Yx * v.X + a.Yy * v.Y);

    public static Matrix2 operator *(Matrix2 a, Matrix2 b) => new(
        a.Xx * b.Xx + a.Xy * b.Yx,
        a.Xx * b.Xy + a.Xy * b.Yy,
        a.Yx * b.Xx + a.Yy * b.Yx,
        a.Yx * b.Xy + a.Yy * b.Yy);
}
