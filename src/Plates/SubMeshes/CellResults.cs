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
        using var phase = PhaseClock.Enter(Phase.Matrices);
        var weights = element.Space.Rule.Weights;
        using var forces = new RentedMatrix(weights.Length, 3);
        using var strains = new RentedMatrix(weights.Length, Section.Strains);
        element.Strains.Evaluate(state.Solution, element.Space.Basis.AtRule, strains.Matrix);
        double largestTerm = Resultants(strains.Matrix, element.AreaTable, state.Temperatures, forces.Matrix);
        element.GeometricStiffness(forces.Matrix, form, state.GeometricStiffness);

        double stretching = Math.Max(element.AreaTable[0, Section.A], element.AreaTable[0, Section.A + 1]);
        double shift = LargestSize(state.Solution.Column(0)[..element.Layout.Length(FieldSet.Membrane)]);
        var summary = default(ForceSummary) with
        {
            Noise = Cancellation * largestTerm + DisplacementRoundOff * stretching * shift / element.Space.Width,
        };
        var section = element.AreaTable;
        double coupling = section[0, Section.S + 2];
        var compliance = new Matrix2(section[0, Section.S], coupling, coupling, section[0, Section.S + 1]).Inverse;
        for (int point = 0; point < weights.Length; point++)
        {
            summary = summary.With(ForceSummary.At(
                weights[point], forces.Matrix[point, 0], forces.Matrix[point, 1], forces.Matrix[point, 2], compliance));
        }

        return summary;
    }

    /// <summary>For each point in turn: the five fields, the eight resultants, the eight strains and the temperature.</summary>
    public static double[] FieldsAt(Element element, Matrix solution, SectionLaw law, Point[] points, double[] temperatures)
    {
        const int Fields = FieldSets.FieldCount;
        Matrix basis = element.Cell.BasisAt(points), table = new(points.Length, Section.Columns);
        Matrix results = new(points.Length, Fields + 2 * Section.Strains + 1);
        Matrix strains = results.ColumnRange(Fields + Section.Strains, Section.Strains);
        element.Values.Evaluate(solution, basis, results.ColumnRange(0, Fields));
        for (int point = 0; point < points.Length; point++)
        {
            UseTraces(element, solution, points[point], results.RowRange(point, 1));
        }

        element.Strains.Evaluate(solution, basis, strains);
        law.Evaluate(points, table);
        Resultants(strains, table, temperatures, results.ColumnRange(Fields, Section.Strains));
        temperatures.CopyTo(results.Column(results.Columns - 1));
        return results.Transpose().Data;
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
            energy += law.ThermalEnergy
                * state.Temperatures.Zip(element.Space.Rule.Weights, (rise, weight) => rise * rise * weight).Sum()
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
    private static void UseTraces(Element element, Matrix solution, Point point, Matrix fields)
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
            fields[0, (int)field] = Enumerable.Range(0, shapes.Columns)
                .Sum(place => shapes[0, place] * solution[element.Layout.At(field, space.Boundary.Node(side, place)), 0]);
        }
    }

    /// <summary>
    /// Sets the leading resultants C strain − T ΔT (points × resultants). Returns the size of their largest term.
    /// </summary>
    private static double Resultants(Matrix strains, Matrix table, double[] temperatures, Matrix resultants)
    {
        using var scratch = new RentedMatrix(strains.Rows, 1);
        var term = scratch.Matrix.Column(0);
        double largest = 0;
        resultants.Clear();
        for (int row = 0; row < resultants.Columns; row++)
        {
            for (int strain = 0; strain < Section.Strains; strain++)
            {
                if (Section.Stiffness[row, strain] is >= 0 and var column)
                {
                    Vectors.MultiplyEach(table.Column(column), strains.Column(strain), term);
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
