using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Assembly;

/// <summary>
/// The rigid motions on a part's cells: as area loads, as parts of a solution, and in products ∫ u u' + v v' + w w'.
/// </summary>
internal sealed class RigidShapes
{
    /// <summary>The number of coefficients of a linear function.</summary>
    private const int Linear = 3;

    /// <summary>The fields u, v and w.</summary>
    private const int Translations = 3;

    private readonly CellState[] _states;

    /// <summary>For each cell, the linear coefficients of u, v and w of the six motions (9 × 6).</summary>
    private readonly Matrix[] _coefficients;

    public RigidShapes(RigidMotions rigid, CellState[] states)
    {
        Motions = rigid;
        _states = states;
        _coefficients = Array.ConvertAll(states, Coefficients);
        foreach (var (state, coefficients) in states.Zip(_coefficients))
        {
            Products.MultiplyTransposedLeft(coefficients, coefficients, Overlaps, state.Element.Space.Area, 1);
        }
    }

    public RigidMotions Motions { get; }

    /// <summary>The products of each two of the six motions.</summary>
    public Matrix Overlaps { get; } = new(RigidMotions.Count, RigidMotions.Count);

    /// <summary>Takes the area load that is shaped like a motion off the loads of the case of a number.</summary>
    public void Relieve(int number, double[] motion)
    {
        foreach (var (state, coefficients) in _states.Zip(_coefficients))
        {
            using var moments = new RentedMatrix(state.Element.Values.Size, FieldSets.FieldCount);
            moments.Matrix.Clear();
            for (int field = 0; field < Translations; field++)
            {
                var target = moments.Matrix.Block(0, field, Linear, 1);
                Products.Multiply(OfField(coefficients, field), AsColumn(motion), target, -state.Element.Space.Area);
            }

            state.Element.Values.AddLoad(moments.Matrix, state.Case(number).Load);
        }
    }

    /// <summary>The products of the solution of a number with each of the six motions.</summary>
    public double[] ProductsWith(int number)
    {
        var products = new Matrix(RigidMotions.Count, 1);
        foreach (var (state, coefficients) in _states.Zip(_coefficients))
        {
            using var values = new RentedMatrix(state.Element.Values.Size, FieldSets.FieldCount);
            state.Element.Values.Polynomials(state.Case(number).Solution, values.Matrix);
            for (int field = 0; field < Translations; field++)
            {
                var linear = values.Matrix.Block(0, field, Linear, 1);
                Products.MultiplyTransposedLeft(OfField(coefficients, field), linear, products, state.Element.Space.Area, 1);
            }
        }

        return products.Data;
    }

    /// <summary>Takes a motion off the unknowns of each cell.</summary>
    public void Subtract(double[] motion, IEnumerable<Matrix> solutions)
    {
        foreach (var (state, solution) in _states.Zip(solutions))
        {
            Vectors.AddScaled(-1, Motions.Unknowns(AsColumn(motion), state.Element.Cell).Data, solution.Data);
        }
    }

    private static Matrix AsColumn(double[] motion) => new(motion, motion.Length, 1);

    private static Matrix OfField(Matrix coefficients, int field) => coefficients.RowRange(field * Linear, Linear);

    private Matrix Coefficients(CellState state)
    {
        var coefficients = new Matrix(Translations * Linear, RigidMotions.Count);
        for (int motion = 0; motion < RigidMotions.Count; motion++)
        {
            for (int field = 0; field < Translations; field++)
            {
                var target = OfField(coefficients, field).Column(motion);
                Motions.Coefficients(RigidMotions.Units[motion], (Field)field, state.Element.Cell, target);
            }
        }

        return coefficients;
    }
}
