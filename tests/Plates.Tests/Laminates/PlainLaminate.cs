using MathNet.Numerics.LinearAlgebra;

namespace PlateSweep.Plates.Tests.Laminates;

/// <summary>Lamination theory as the textbooks have it: ply by ply, with rotation matrices.</summary>
internal static class PlainLaminate
{
    /// <summary>The 8 × 8 stiffness, and the thermal resultants of one degree.</summary>
    public static (Matrix<double> Stiffness, Vector<double> Thermal) At(Laminate laminate, Point point)
    {
        var stiffness = Matrix<double>.Build.Dense(8, 8);
        var thermal = Vector<double>.Build.Dense(8);
        double bottom = -laminate.Thickness / 2;
        foreach (var (material, thickness, angle) in laminate.Plies)
        {
            var (c, s) = Point.Direction(angle.At(point));
            var toFibres = Of([c * c, s * s, c * s], [s * s, c * c, -c * s], [-2 * c * s, 2 * c * s, c * c - s * s]);
            double coupling = -material.Nu12 / material.E1;
            var plane = Of([1 / material.E1, coupling, 0], [coupling, 1 / material.E2, 0], [0, 0, 1 / material.G12]).Inverse();
            var expansion = Vector<double>.Build.Dense([material.Alpha1, material.Alpha2, 0]);
            double Moment(int power) => (Math.Pow(bottom + thickness, power + 1) - Math.Pow(bottom, power + 1)) / (power + 1);
            void Add(int first, int second, Matrix<double> block) => stiffness.SetSubMatrix(
                first, second, stiffness.SubMatrix(first, block.RowCount, second, block.RowCount) + block);
            for (int row = 0; row < 2; row++)
            {
                Add(3 * row, 0, Moment(row) * toFibres.Transpose() * plane * toFibres);
                Add(3 * row, 3, Moment(row + 1) * toFibres.Transpose() * plane * toFibres);
                thermal.SetSubVector(
                    3 * row, 3, thermal.SubVector(3 * row, 3) + Moment(row) * toFibres.Transpose() * plane * expansion);
            }

            var turn = Of([c, s], [-s, c]);
            Add(6, 6, laminate.ShearFactor * thickness * turn.Transpose() * Of([material.G13, 0], [0, material.G23]) * turn);
            bottom += thickness;
        }

        return (stiffness, thermal);
    }

    private static Matrix<double> Of(params double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);
}
