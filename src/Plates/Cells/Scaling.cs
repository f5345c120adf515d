using PlateSweep.Numerics.Dense;

namespace PlateSweep.Plates.Cells;

/// <summary>Products with diagonal matrices, sums and sizes.</summary>
internal static class Scaling
{
    public static Matrix Rows(Matrix source, ReadOnlySpan<double> factors)
    {
        var target = new Matrix(source.Rows, source.Columns);
        Rows(source, factors, target);
        return target;
    }

    public static void Rows(Matrix source, ReadOnlySpan<double> factors, Matrix target)
    {
        for (int column = 0; column < source.Columns; column++)
        {
            Vectors.MultiplyEach(source.Column(column), factors, target.Column(column));
        }
    }

    public static Matrix Columns(Matrix source, ReadOnlySpan<double> factors)
    {
        var target = new Matrix(source.Rows, source.Columns);
        Columns(source, factors, target);
        return target;
    }

    public static void Columns(Matrix source, ReadOnlySpan<double> factors, Matrix target)
    {
        for (int column = 0; column < source.Columns; column++)
        {
            source.Column(column).CopyTo(target.Column(column));
            Vectors.Scale(factors[column], target.Column(column));
        }
    }

    /// <summary>Adds factor × source to the top left of the target.</summary>
    public static void Add(double factor, Matrix source, Matrix target)
    {
        for (int column = 0; column < source.Columns; column++)
        {
            Vectors.AddScaled(factor, source.Column(column), target.Column(column));
        }
    }

    public static Matrix Sum(Matrix first, Matrix second)
    {
        var sum = first.Clone();
        Add(1, second, sum);
        return sum;
    }

    public static double[] Sum(double[] first, double[] second)
    {
        double[] sum = [.. first];
        Vectors.AddScaled(1, second, sum);
        return sum;
    }

    /// <summary>The largest absolute value. Values that are not numbers are passed over.</summary>
    public static double LargestSize(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            if (Math.Abs(value) > largest)
            {
                largest = Math.Abs(value);
            }
        }

        return largest;
    }
}
