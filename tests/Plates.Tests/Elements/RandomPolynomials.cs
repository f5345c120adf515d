using MathNet.Numerics.LinearAlgebra;

namespace PlateSweep.Plates.Tests.Elements;

/// <summary>Five seeded polynomial fields in x / 10 and y / 10, with their exact strains.</summary>
internal sealed class RandomPolynomials
{
    private readonly (int X, int Y, double Factor)[][] _terms;

    public RandomPolynomials(int degree, int seed)
    {
        var random = new Random(seed);
        _terms = [.. Enum.GetValues<Field>().Select(_ => (
            from x in Enumerable.Range(0, degree + 1)
            from y in Enumerable.Range(0, degree + 1 - x)
            select (x, y, random.NextDouble() - 0.5)).ToArray())];
    }

    public double At(Field field, Point point) =>
        _terms[(int)field].Sum(term => term.Factor * Power(point.X, term.X) * Power(point.Y, term.Y));

    public Point Gradient(Field field, Point point) =>
        _terms[(int)field].Aggregate(default(Point), (sum, term) => sum + term.Factor / 10 * new Point(
        term.X * Power(point.X, term.X - 1) * Power(point.Y, term.Y), term.Y * Power(point.X, term.X) * Power(
            point.Y, term.Y - 1)));

    public Vector<double> Strains(Point point)
    {
        Point u = Gradient(Field.U, point), v = Gradient(Field.V, point), w = Gradient(Field.W, point);
        Point x = Gradient(Field.ThetaX, point), y = Gradient(Field.ThetaY, point);
        return Vector<double>.Build.Dense(
            [u.X, v.Y, u.Y + v.X, x.X, y.Y, x.Y + y.X, w.X + At(Field.ThetaX, point), w.Y + At(Field.ThetaY, point)]);
    }

    private static double Power(double coordinate, int exponent) => Math.Pow(coordinate / 10, Math.Max(exponent, 0));
}
