using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Plates.Cells;

/// <summary>
/// Polynomials q, ordered by degree, with (1 / area) ∫ qi qj = δij on one cell. Each is an earlier one times a principal
/// coordinate, orthogonalised twice (Arnoldi), which stays accurate on thin and hollow cells where monomials do not.
/// </summary>
internal sealed class CellBasis
{
    private readonly Point _axis;

    /// <summary>Column k holds what was taken off polynomial k, and on the diagonal its norm.</summary>
    private readonly Matrix _recurrence;

    public CellBasis(AreaRule rule, int degree)
    {
        Area = rule.Weights.Sum();
        if (rule.Points.Length == 0)
        {
            throw new PlateException(
                "At this order, a cell with curved sides has no area left. Raise the order or refine the mesh.");
        }

        Centroid = CentroidOf(rule);
        _axis = PrincipalAxis(rule);
        _recurrence = new Matrix(Dimension(degree), Dimension(degree));
        AtRule = Orthonormalize(rule);
    }

    public double Area { get; }

    public Point Centroid { get; }

    public int Size => _recurrence.Columns;

    /// <summary>The polynomials at the points of the rule (points × size).</summary>
    public Matrix AtRule { get; }

    /// <summary>The number of polynomials up to a degree, which may be −1.</summary>
    public static int Dimension(int degree) => (degree + 1) * (degree + 2) / 2;

    public static int DegreeOf(int index) => (int)((Math.Sqrt(8 * index + 1) - 1) / 2);

    /// <summary>The polynomials at some points (points × size).</summary>
    public Matrix At(ReadOnlySpan<Point> points)
    {
        var coordinates = Coordinates(points);
        var values = new Matrix(points.Length, Size);
        values.Column(0).Fill(1);
        for (int index = 1; index < Size; index++)
        {
            Raise(coordinates, values, index);
            double scale = 1 / _recurrence[index, index];
            var overlap = _recurrence.Block(0, index, index, 1);
            Products.Multiply(values.ColumnRange(0, index), overlap, values.ColumnRange(index, 1), -scale, scale);
        }

        return values;
    }

    /// <summary>The three coefficients of the linear function with this value at the centroid and this gradient.</summary>
    public void Linear(double value, Point gradient, Span<double> coefficients)
    {
        double along = gradient.Dot(_axis);
        double across = gradient.Dot(_axis.Perpendicular);
        coefficients[0] = value + along * _recurrence[0, 1] + across * _recurrence[0, 2];
        coefficients[1] = along * _recurrence[1, 1] + across * _recurrence[1, 2];
        coefficients[2] = across * _recurrence[2, 2];
    }

    /// <summary>The last polynomial of each degree grows across the principal axis, and the others along it.</summary>
    private static void Raise(Matrix coordinates, Matrix values, int index)
    {
        int degree = DegreeOf(index);
        int across = index == Dimension(degree) - 1 ? 1 : 0;
        Vectors.MultiplyEach(coordinates.Column(across), values.Column(index - degree - across), values.Column(index));
    }

    private Matrix Orthonormalize(AreaRule rule)
    {
        int count = rule.Points.Length;
        var coordinates = Coordinates(rule.Points);
        var values = new Matrix(count, Size);
        var weighted = new Matrix(count, 1);
        var overlaps = new Matrix(Size, 1);
        values.Column(0).Fill(1);
        for (int index = 1; index < Size; index++)
        {
            Raise(coordinates, values, index);
            var earlier = values.ColumnRange(0, index);
            var next = values.ColumnRange(index, 1);
            var overlap = overlaps.RowRange(0, index);
            for (int pass = 0; pass < 2; pass++)
            {
                Vectors.MultiplyEach(rule.Weights, next.Column(0), weighted.Column(0));
                Products.MultiplyTransposedLeft(earlier, weighted, overlap, 1 / Area);
                Products.Multiply(earlier, overlap, next, -1, 1);
                Vectors.AddScaled(1, overlap.Column(0), _recurrence.Column(index));
            }

            Vectors.MultiplyEach(rule.Weights, next.Column(0), weighted.Column(0));
            double norm = Math.Sqrt(Vectors.Dot(weighted.Column(0), next.Column(0)) / Area);
            if (!(Area > 0 && norm > 0))
            {
                throw new PlateException(
                    $"At this order, the curved sides of the cell near {rule.Points[0]} cross each other. "
                    + "Raise the order or refine the mesh.");
            }

            _recurrence[index, index] = norm;
            Vectors.Scale(1 / norm, next.Column(0));
        }

        return values;
    }

    private Matrix Coordinates(ReadOnlySpan<Point> points)
    {
        var coordinates = new Matrix(points.Length, 2);
        for (int index = 0; index < points.Length; index++)
        {
            var offset = points[index] - Centroid;
            coordinates[index, 0] = offset.Dot(_axis);
            coordinates[index, 1] = _axis.Cross(offset);
        }

        return coordinates;
    }

    /// <summary>It sums offsets from a point of the cell, which keeps the digits of a cell far from the origin.</summary>
    private Point CentroidOf(AreaRule rule)
    {
        var origin = rule.Points[0];
        var centroid = origin;
        foreach (var (point, weight) in rule.Points.Zip(rule.Weights))
        {
            centroid += weight / Area * (point - origin);
        }

        return centroid;
    }

    private Point PrincipalAxis(AreaRule rule)
    {
        double difference = 0;
        double product = 0;
        for (int index = 0; index < rule.Points.Length; index++)
        {
            var (x, y) = rule.Points[index] - Centroid;
            difference += rule.Weights[index] * (x * x - y * y);
            product += rule.Weights[index] * 2 * x * y;
        }

        var (sine, cosine) = Math.SinCos(Math.Atan2(product, difference) / 2);
        return new Point(cosine, sine);
    }
}
