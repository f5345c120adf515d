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

    public Point Gradient(Field field, Point point)
    {
        Point sum = default;
        foreach (var (x, y, factor) in _terms[(int)field])
        {
            double alongX = x * Power(point.X, x - 1) * Power(point.Y, y);
            double alongY = y * Power(point.X, x) * Power(point.Y, y - 1);
            sum += factor / 10 * new Point(alongX, alongY);
        }

        return sum;
    }

    public Vector<double> Strains(Point point)
    {
        double[] SymmetricGradient(Field alongX)
        {
            var first = Gradient(alongX, point);
            var second = Gradient(alongX + 1, point);
            return [first.X, second.Y, first.Y + second.X];
        }

        var shear = Gradient(Field.W, point) + new Point(At(Field.ThetaX, point), At(Field.ThetaY, point));
        return Vector<double>.Build.Dense([.. SymmetricGradient(Field.U), .. SymmetricGradient(Field.ThetaX), shear.X, shear.Y]);
    }

    private static double Power(double coordinate, int exponent) => Math.Pow(coordinate / 10, Math.Max(exponent, 0));
}
