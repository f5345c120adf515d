using MathNet.Numerics.LinearAlgebra;
using PlateSweep.Plates.Supports;
using PlateSweep.Plates.Tests.Elements;

namespace PlateSweep.Plates.Tests.Analyses;

/// <summary>
/// Condensation, the sparse factor and Lanczos against all the eigenvalues of the assembled matrices: none may be skipped.
/// </summary>
[Trait("Category", "Quick")]
public class DenseTwinTests
{
    private const int Modes = 8;
    private static readonly Mesh Mesh = Grid(100, 100, 50);

    [Theory]
    [InlineData(0.0, 0.0)]
    [InlineData(30.0, -30.0)]
    public void Frequencies_are_the_lowest_of_the_dense_problem(double lower, double upper)
    {
        var model = Model(Straight(8, lower, upper));

        var squares = Eigenvalues(model, element => element.Mass());

        Near([.. squares.Select(square => Math.Sqrt(square) / Math.Tau)], Vibrate(model, Modes).Frequencies, 1e-9);
    }

    [Theory]
    [InlineData(-1, -1, 0)]
    [InlineData(0, 0, 1)]
    [InlineData(-1, 5, 0.5)]
    public void Buckling_factors_are_the_smallest_positive_of_the_dense_problem(double xx, double yy, double xy)
    {
        var held = Model(Sheet(4));
        var model = held with
        {
            Supports = [new(Outline, [Component.W, Component.ThetaX, Component.ThetaY])],
            Loads = [new EdgeResultants(Outline, _ => xx, _ => yy, _ => xy)],
        };

        double[] dense = Eigenvalues(held, element => -element.GeometricStiffness(_ => [xx, yy, xy]));

        // Under tension, so coarse a mesh has fewer modes than are asked for.
        Assert.InRange(dense.Length, 2, Modes);
        Near(dense, Buckle(model, Modes).BucklingFactors, 1e-9);
    }

    private static PlateModel Model(Laminate laminate) =>
        new(Mesh, laminate, new Method(3)) { Supports = [Support.Clamped(Outline)] };

    /// <summary>The smallest positive λ of K x = λ B x on the clamped plate.</summary>
    private static double[] Eigenvalues(PlateModel model, Func<DenseElement, Matrix<double>> elementMatrix)
    {
        var nodes = new NodeNumbering(Mesh, model.Method.Order);
        var numbers = new Dictionary<(int Cell, int Index, Field Field), int>();
        var stiffness = new List<(int, int, double)>();
        var other = new List<(int, int, double)>();
        for (int cell = 0; cell < Mesh.Cells.Count; cell++)
        {
            var element = new DenseElement(Mesh, model.Laminate, model.Method, cell);
            IEnumerable<int> Moments(Field field) =>
                Enumerable.Range(0, element.Element.Layout.Moments(field)).Select(moment => Number((cell, moment, field)));
            IEnumerable<int> Nodal(Field field) =>
                nodes.OfCell(cell).Select(node => IsHeld(nodes.Position(node)) ? -1 : Number((-1, node, field)));
            int[] rows = [.. Enum.GetValues<Field>().SelectMany(field => Moments(field).Concat(Nodal(field)))];
            stiffness.AddRange(Scatter(element.Stiffness(), rows));
            other.AddRange(Scatter(elementMatrix(element), rows));
        }

        var inverse = Sum(stiffness).Cholesky().Factor.Inverse();
        var values = (inverse * Sum(other) * inverse.Transpose()).Evd(Symmetricity.Symmetric).EigenValues;
        double[] largest = [.. values.Select(value => value.Real).OrderDescending().Take(Modes)];
        return [.. largest.Where(value => value > 1e-9 * largest[0]).Select(value => 1 / value)];

        int Number((int, int, Field) key) => numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key];

        Matrix<double> Sum(List<(int Row, int Column, double Value)> entries)
        {
            var matrix = Matrix<double>.Build.Dense(numbers.Count, numbers.Count);
            entries.ForEach(entry => matrix[entry.Row, entry.Column] += entry.Value);
            return matrix;
        }
    }

    private static bool IsHeld(Point point) => Math.Max(Math.Abs(point.X), Math.Abs(point.Y)) > 50 - 1e-9;

    private static IEnumerable<(int, int, double)> Scatter(Matrix<double> matrix, int[] rows) => matrix.EnumerateIndexed()
        .Where(entry => rows[entry.Item1] >= 0 && rows[entry.Item2] >= 0)
        .Select(entry => (rows[entry.Item1], rows[entry.Item2], entry.Item3));
}
