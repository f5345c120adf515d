using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>
/// The rigid motions on a part's cells: as area loads, as parts of a solution, and in products ∫ u u' + v v' + w w'.
/// </summary>
internal sealed class RigidShapes
{
    private const int Linear = 3, Translations = 3;

    private readonly RigidMotions _rigid;
    private readonly CellState[] _states;

    /// <summary>For each cell, the linear coefficients of u, v and w of the six motions (9 × 6).</summary>
    private readonly Matrix[] _coefficients;

    public RigidShapes(RigidMotions rigid, CellState[] states)
    {
        (_rigid, _states) = (rigid, states);
        _coefficients = Array.ConvertAll(states, Coefficients);
        foreach (var (state, coefficients) in states.Zip(_coefficients))
        {
            Products.MultiplyTransposedLeft(coefficients, coefficients, Overlaps, state.Element.Space.Area, 1);
        }
    }

    /// <summary>The products of each two of the six motions.</summary>
    public Matrix Overlaps { get; } = new(RigidMotions.Count, RigidMotions.Count);

    /// <summary>Takes the area load that is shaped like a motion off the loads.</summary>
    public void Relieve(LoadCase loadCase, double[] motion)
    {
        foreach (var (state, coefficients) in _states.Zip(_coefficients))
        {
            using var moments = new RentedMatrix(state.Element.Values.Size, FieldSets.FieldCount);
            moments.Matrix.Clear();
            for (int field = 0; field < Translations; field++)
            {
                var target = moments.Matrix.Block(0, field, Linear, 1);
                Products.Multiply(
                    coefficients.RowRange(field * Linear, Linear), new Matrix(motion, motion.Length, 1), target,
                    -state.Element.Space.Area);
            }

            state.Element.Values.AddLoad(moments.Matrix, state[loadCase].Load);
        }
    }

    /// <summary>The products of a solution with each of the six motions.</summary>
    public double[] ProductsWith(LoadCase loadCase)
    {
        var products = new Matrix(RigidMotions.Count, 1);
        foreach (var (state, coefficients) in _states.Zip(_coefficients))
        {
            using var values = new RentedMatrix(state.Element.Values.Size, FieldSets.FieldCount);
            state.Element.Values.Polynomials(state[loadCase].Solution, values.Matrix);
            for (int field = 0; field < Translations; field++)
            {
                var linear = values.Matrix.Block(0, field, Linear, 1);
                Products.MultiplyTransposedLeft(
                    coefficients.RowRange(field * Linear, Linear), linear, products, state.Element.Space.Area, 1);
            }
        }

        return products.Data;
    }

    /// <summary>Takes a motion off the unknowns of each cell.</summary>
    public void Subtract(double[] motion, IEnumerable<Matrix> solutions)
    {
        foreach (var (state, solution) in _states.Zip(solutions))
        {
            Vectors.AddScaled(-1, _rigid.Unknowns(new Matrix(motion, motion.Length, 1), state.Element.Cell).Data, solution.Data);
        }
    }

    private Matrix Coefficients(CellState state)
    {
        var coefficients = new Matrix(Translations * Linear, RigidMotions.Count);
        for (int motion = 0; motion < RigidMotions.Count; motion++)
        {
            for (int field = 0; field < Translations; field++)
            {
                _rigid.Coefficients(
                    RigidMotions.Units[motion], (Field)field, state.Element.Cell,
                    coefficients.Column(motion)[(field * Linear)..]);
            }
        }

        return coefficients;
    }
}
