using PlateSweep.Numerics.Dense;

namespace PlateSweep.Plates.Laminates;

/// <summary>The constitutive law, on tables whose rows are points.</summary>
internal static class Resultants
{
    /// <summary>Sets as many of the resultants C strain − T ΔT as the target has columns.</summary>
    /// <param name="table">The <see cref="Section"/> table at the points.</param>
    /// <returns>The size of their largest term at the first point, which tells how much of a resultant is round-off.</returns>
    public static double Evaluate(Matrix strains, Matrix table, double[] temperatures, Matrix resultants) =>
        EvaluateSome(first: 0, strains, table, temperatures, resultants);

    /// <summary>The same where both tables start at some strain, and those that they leave out are zero.</summary>
    /// <param name="temperatures">They may be left out too.</param>
    public static double EvaluateSome(int first, Matrix strains, Matrix table, double[] temperatures, Matrix resultants)
    {
        using var scratch = new RentedMatrix(strains.Rows, 1);
        var term = scratch.Matrix.Column(0);
        double largest = 0;
        resultants.Clear();
        for (int row = 0; row < resultants.Columns; row++)
        {
            for (int strain = 0; strain < strains.Columns; strain++)
            {
                if (Section.Stiffness[first + row, first + strain] is >= 0 and var column)
                {
                    Vectors.MultiplyEach(table.Column(column), strains.Column(strain), term);
                    Vectors.AddScaled(1, term, resultants.Column(row));
                    largest = Math.Max(largest, Math.Abs(term[0]));
                }
            }

            if (first + row < Section.Shear && temperatures.Length > 0)
            {
                Vectors.MultiplyEach(table.Column(Section.Thermal + first + row), temperatures, term);
                Vectors.AddScaled(-1, term, resultants.Column(row));
            }
        }

        return largest;
    }
}
