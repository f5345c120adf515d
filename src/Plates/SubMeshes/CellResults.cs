using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>What follows from one element's static solution.</summary>
internal static class CellResults
{
    /// <summary>The share of the terms of a membrane force that may be left over when they cancel.</summary>
    private const double Cancellation = 1e-7;

    /// <summary>The share of a displacement that round-off may turn into a strain across one cell.</summary>
    private const double DisplacementRoundOff = 1e-11;

    /// <summary>A point within this share of a cell's width from a side lies on it.</summary>
    private const double OnSide = 1e-8;

    /// <summary>Builds the geometric stiffness of a solution.</summary>
    public static ForceSummary Prestress(Element element, CaseState state, EnergyForm form)
    {
        var weights = element.Space.Rule.Weights;
        using var forces = new RentedMatrix(weights.Length, 3);
        double largestTerm = Resultants(element, element.Space.Basis.AtRule, element.AreaTable, state, state.Temperatures, forces.Matrix);
        element.GeometricStiffness(forces.Matrix, form, state.GeometricStiffness);

        double stretching = Math.Max(element.AreaTable[0, Section.A], element.AreaTable[0, Section.A + 1]);
        double shift = LargestSize(state.Solution.Column(0)[..element.Layout.Length(FieldSet.Membrane)]);
        var summary = default(ForceSummary) with
        {
            Noise = Cancellation * largestTerm + DisplacementRoundOff * stretching * shift / element.Space.Width,
        };
        for (int point = 0; point < weights.Length; point++)
        {
            summary = summary.With(ForceSummary.At(weights[point], forces.Matrix[point, 0], forces.Matrix[point, 1], forces.Matrix[point, 2]));
        }

        return summary;
    }

    /// <summary>The five fields and the eight resultants at a point, under all loads.</summary>
    public static double[] FieldsAt(Element element, CaseState state, PlateModel model, Point point)
    {
        Matrix basis = element.Cell.BasisAt(point), table = new(1, Section.Columns), results = new(1, FieldSets.FieldCount + Section.Strains);
        var values = new Matrix(element.Values.Size, FieldSets.FieldCount);
        element.Values.Polynomials(state.Solution, values);
        Products.Multiply(basis.ColumnRange(0, values.Rows), values, results.ColumnRange(0, values.Columns));
        UseTraces(element, state.Solution, point, results.Data);
        model.Laminate.Law.Evaluate([point], table);
        double temperature = model.Loads.OfType<TemperatureRise>().Sum(rise => rise.Degrees.Finite(point, "temperature"));
        Resultants(element, basis, table, state, [temperature], results.ColumnRange(values.Columns, Section.Strains));
        return results.Data;
    }

    /// <summary>
    /// The strain energy ½ x' K x − x' fT + ½ ∫ α' C α ΔT², with K x = f + r, all but the work ½ x' r of the reactions.
    /// </summary>
    public static double Energy(Element element, CaseState state, SectionLaw law)
    {
        double energy = Vectors.Dot(state.Solution.Data, state.Load.Data) / 2;
        if (state.Temperatures.AsSpan().ContainsAnyExcept(0))
        {
            var thermal = new Matrix(element.Layout.Total, 1);
            PartLoads.AddThermal(element, state.Temperatures, thermal);
            energy += law.ThermalEnergy * state.Temperatures.Zip(element.Space.Rule.Weights, (rise, weight) => rise * rise * weight).Sum()
                - Vectors.Dot(state.Solution.Data, thermal.Data);
        }

        return energy;
    }

    public static double LargestSize(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            largest = Math.Abs(value) > largest ? Math.Abs(value) : largest;
        }

        return largest;
    }

    /// <summary>On a side the fields themselves are known, and unlike their projections they obey the supports exactly.</summary>
    private static void UseTraces(Element element, Matrix solution, Point point, Span<double> fields)
    {
        var (outline, space) = (element.Cell.Outline, element.Space);
        int side = Enumerable.Range(0, outline.Count).MinBy(index => outline[index].DistanceTo(point));
        if (outline[side].DistanceTo(point) > OnSide * space.Width)
        {
            return;
        }

        var shapes = SideShapes.Tabulate(LineRule.Lobatto(space.Order + 1).Points, [outline[side].Nearest(point)]).Values;
        foreach (var field in Enum.GetValues<Field>())
        {
            fields[(int)field] = Enumerable.Range(0, shapes.Columns)
                .Sum(place => shapes[0, place] * solution[element.Layout.At(field, space.Boundary.Node(side, place)), 0]);
        }
    }

    /// <summary>Sets the leading resultants C strain − T ΔT (points × resultants). Returns the size of their largest term.</summary>
    private static double Resultants(Element element, Matrix basis, Matrix table, CaseState state, double[] temperatures, Matrix resultants)
    {
        using var polynomials = new RentedMatrix(element.Strains.Size, Section.Strains);
        using var scratch = new RentedMatrix(basis.Rows, Section.Strains + 1);
        element.Strains.Polynomials(state.Solution, polynomials.Matrix);
        Products.Multiply(basis.ColumnRange(0, element.Strains.Size), polynomials.Matrix, scratch.Matrix.ColumnRange(0, Section.Strains));
        var term = scratch.Matrix.Column(Section.Strains);
        double largest = 0;
        resultants.Clear();
        for (int row = 0; row < resultants.Columns; row++)
        {
            for (int strain = 0; strain < Section.Strains; strain++)
            {
                if (Section.Stiffness[row, strain] is >= 0 and var column)
                {
                    Vectors.MultiplyEach(table.Column(column), scratch.Matrix.Column(strain), term);
                    Vectors.AddScaled(1, term, resultants.Column(row));
                    largest = Math.Max(largest, Math.Abs(term[0]));
                }
            }

            if (row < Section.Shear)
            {
                Vectors.MultiplyEach(table.Column(Section.Thermal + row), temperatures, term);
                Vectors.AddScaled(-1, term, resultants.Column(row));
            }
        }

        return largest;
    }
}
