using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Results;

/// <summary>
/// Finds a <see cref="CellError"/>, from two kinds of evidence. The jumps between the traces and the polynomials inside give the
/// stabilization's energy, which is the residual of equilibrium on all that is no polynomial. Where the stiffness or the
/// temperature varies, there are also stresses beyond the degree that the cell can balance.
/// </summary>
internal static class ErrorIndicator
{
    /// <summary>The number of membrane strains, and of curvatures.</summary>
    private const int Components = 3;

    /// <param name="temperatures">The rise at the quadrature points, or none.</param>
    /// <param name="twistsFreely">For each side, whether it is an edge of the plate that has a boundary layer.</param>
    public static CellError Of(Element element, Matrix unknowns, double[] temperatures, ReadOnlySpan<bool> twistsFreely)
    {
        var layout = element.Layout;
        bool stretches = unknowns.Column(0)[..layout.Offset(Field.W)].ContainsAnyExcept(0)
            || temperatures.AsSpan().ContainsAnyExcept(0);
        bool bends = unknowns.Column(0)[layout.Offset(Field.W)..].ContainsAnyExcept(0);
        var fields = (stretches, bends) switch
        {
            (true, true) => FieldSet.All,
            (true, false) => FieldSet.Membrane,
            _ => FieldSet.Bending,
        };
        var ofSet = unknowns.RowRange(layout.Offset(fields.First), layout.Length(fields));
        var jumps = OfJumps(element, fields, ofSet, twistsFreely);
        var (forces, moments) = OfExcessStresses(element, fields, ofSet, temperatures);
        return jumps with
        {
            Membrane = jumps.Membrane + forces,
            Bending = jumps.Bending + moments,
            PeakDensity = element.Space.PeakDensity,
            MeanForce = Math.Sqrt((jumps.Membrane + forces) * element.TypicalStiffness(Field.U) / element.Space.Area),
            SquaredSlopes = bends ? SquaredSlopes(element, unknowns) : 0,
        };
    }

    private static double SquaredSlopes(Element element, Matrix unknowns)
    {
        using var slopes = new RentedMatrix(element.Slopes.Size * element.Slopes.Components, 1);
        element.Slopes.Apply(FieldSet.All, unknowns, slopes.Matrix);
        return element.Space.Area * Vectors.Dot(slopes.Matrix.Column(0), slopes.Matrix.Column(0));
    }

    /// <summary>(p / h) k ∮ (v − Pv)², with k the typical stiffness of each field.</summary>
    private static CellError OfJumps(Element element, FieldSet fields, Matrix unknowns, ReadOnlySpan<bool> twistsFreely)
    {
        var space = element.Space;
        var boundary = space.Boundary;
        var layout = element.Layout;
        using var polynomials = new RentedMatrix(space.Size * FieldSets.FieldCount, 1);
        using var scratch = new RentedMatrix(boundary.Points.Length, FieldSets.FieldCount);
        var jumps = scratch.Matrix;
        jumps.Clear();
        element.Values.Apply(fields, unknowns, polynomials.Matrix);
        for (var field = fields.First; field <= fields.Last; field++)
        {
            var jump = jumps.ColumnRange((int)field, 1);
            var nodal = unknowns.RowRange(layout.Offset(field, fields) + layout.Moments(field), layout.Nodes);
            var polynomial = polynomials.Matrix.RowRange((int)field * space.Size, space.Size);
            Products.Multiply(space.BasisOnBoundary.ColumnRange(0, space.Size), polynomial, jump);
            Products.MultiplyTransposedLeft(boundary.Trace, nodal, jump, 1, -1);
        }

        double shifts = 0;
        double deflection = 0;
        double rotations = 0;
        double twist = 0;
        for (int side = 0; side < twistsFreely.Length; side++)
        {
            for (int point = boundary.FirstPoint(side); point < boundary.FirstPoint(side + 1); point++)
            {
                double weight = boundary.Weights[point];
                var shift = new Point(jumps[point, (int)Field.U], jumps[point, (int)Field.V]);
                var rotation = new Point(jumps[point, (int)Field.ThetaX], jumps[point, (int)Field.ThetaY]);
                double along = twistsFreely[side] ? rotation.Dot(boundary.Tangents[point]) : 0;
                var rest = rotation - along * boundary.Tangents[point];
                shifts += weight * shift.Dot(shift);
                deflection += weight * jumps[point, (int)Field.W] * jumps[point, (int)Field.W];
                rotations += weight * rest.Dot(rest);
                twist += weight * along * along;
            }
        }

        double perLength = space.Order / space.Width;
        double Energy(double squares, Field field) => squares == 0 ? 0 : perLength * squares * element.TypicalStiffness(field);
        return new CellError(
            Membrane: Energy(shifts, Field.U),
            Bending: Energy(rotations, Field.ThetaX) + Energy(deflection, Field.W),
            Twist: Energy(twist, Field.ThetaX),
            Slope: perLength * deflection);
    }

    /// <summary>The energies of the stresses of the strains of degree p − 1, less their own projection on that degree.</summary>
    private static (double Forces, double Moments) OfExcessStresses(
        Element element, FieldSet fields, Matrix unknowns, double[] temperatures)
    {
        bool isHeatedEvenly = temperatures is [] || !temperatures.AsSpan().ContainsAnyExcept(temperatures[0]);
        if (element.Law.SteeredFields.Count == 0 && isHeatedEvenly)
        {
            return default;
        }

        var space = element.Space;
        int size = element.Strains.Size;
        int lower = CellBasis.Dimension(space.Order - 1);
        int first = fields.Contains(Field.U) ? Section.Membrane : Section.Curvature;
        int count = (fields.Contains(Field.W) ? Section.Shear : Section.Curvature) - first;
        var basis = space.Basis.AtRule.ColumnRange(0, lower);
        using var polynomials = new RentedMatrix(size * Section.Strains, 1);
        using var scratch = new RentedMatrix(basis.Rows, 2 * count);
        var coefficients = new Matrix(polynomials.Matrix.Data, polynomials.Matrix.Offset + first * size, lower, count, size);
        var strains = scratch.Matrix.ColumnRange(0, count);
        var stresses = scratch.Matrix.ColumnRange(count, count);
        element.Strains.Apply(fields, unknowns, polynomials.Matrix);
        Products.Multiply(basis, coefficients, strains);
        Resultants.EvaluateSome(first, strains, element.AreaTable, temperatures, stresses);

        var weighted = strains;
        Scaling.Rows(stresses, space.Rule.Weights, weighted);
        Products.Multiply(space.BasisByPoint.RowRange(0, lower), weighted, coefficients, 1 / space.Area);
        Products.Multiply(basis, coefficients, stresses, -1, 1);
        Scaling.Rows(stresses, space.Rule.Weights, weighted);
        Matrix Of(int strain, Matrix table) => table.ColumnRange(strain - first, Components);
        double EnergyOf(int strain) =>
            strain >= first && strain < first + count ? Energy(element, strain, Of(strain, stresses), Of(strain, weighted)) : 0;
        return (EnergyOf(Section.Membrane), EnergyOf(Section.Curvature));
    }

    /// <summary>∫ σ' C⁻¹ σ for three of the resultants, with the cell's mean C. The inverse is by Cramer's rule.</summary>
    private static double Energy(Element element, int first, Matrix stresses, Matrix weighted)
    {
        double C(int i, int j) => element.Mean(Section.Stiffness[first + i, first + j]);
        double G(int i, int j) => Vectors.Dot(stresses.Column(i), weighted.Column(j));

        double a = C(0, 0);
        double b = C(1, 1);
        double c = C(2, 2);
        double d = C(0, 1);
        double e = C(0, 2);
        double f = C(1, 2);
        double diagonal = (b * c - f * f) * G(0, 0) + (a * c - e * e) * G(1, 1) + (a * b - d * d) * G(2, 2);
        double mixed = (e * f - c * d) * G(0, 1) + (d * f - b * e) * G(0, 2) + (d * e - a * f) * G(1, 2);
        return Math.Abs((diagonal + 2 * mixed) / (a * b * c + 2 * d * e * f - a * f * f - b * e * e - c * d * d));
    }
}
