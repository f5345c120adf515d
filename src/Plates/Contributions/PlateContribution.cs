using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Contributions;

/// <summary>The laminate on one cell. It comes before the cell's other contributions.</summary>
/// <param name="form">A workspace that the cells of one thread share.</param>
internal sealed class PlateContribution(Element element, EnergyForm form) : Contribution
{
    /// <summary>The share of the terms of a membrane force that may be left over when they cancel.</summary>
    private const double Cancellation = 1e-7;

    /// <summary>The share of a displacement that round-off may turn into a strain across one cell.</summary>
    private const double DisplacementRoundOff = 1e-11;

    public override void AddStiffness(FieldSet fields, Matrix lower) => element.AddStiffness(fields, form, lower);

    public override void AddElasticForces(FieldSet fields, Matrix unknowns, Matrix forces)
    {
        if (element is L2StabilizedElement throughStrains)
        {
            throughStrains.AddElasticForces(fields, unknowns, forces);
        }
        else
        {
            base.AddElasticForces(fields, unknowns, forces);
        }
    }

    public override void AddInertiaForces(FieldSet fields, Matrix motions, Matrix forces) =>
        element.AddInertiaForces(fields, motions, forces);

    public override bool AddThermalLoad(CaseState state)
    {
        if (!state.IsHeated)
        {
            return false;
        }

        AddThermalForces(state.Temperatures, state.Load);
        return true;
    }

    /// <summary>½ ∫ α' C α ΔT² − x' fT.</summary>
    public override double ThermalEnergy(CaseState state)
    {
        if (!state.IsHeated)
        {
            return 0;
        }

        var forces = new Matrix(element.Layout.Total, 1);
        AddThermalForces(state.Temperatures, forces);
        double squaredRise = state.Temperatures.Zip(element.Space.Rule.Weights, (rise, weight) => rise * rise * weight).Sum();
        return element.Law.ThermalEnergy * squaredRise - Vectors.Dot(state.Solution.Data, forces.Data);
    }

    public override ForceSummary AddGeometricStiffness(CaseState state, Matrix lower)
    {
        double[] weights = element.Space.Rule.Weights;
        using var strains = new RentedMatrix(weights.Length, Section.Strains);
        using var scratch = new RentedMatrix(weights.Length, 3);
        var forces = scratch.Matrix;
        element.Strains.Evaluate(state.Solution, element.Space.Basis.AtRule, strains.Matrix);
        double largestTerm = Resultants.Evaluate(strains.Matrix, element.AreaTable, state.Temperatures, forces);

        var compliance = ShearStiffness().Inverse;
        var summary = default(ForceSummary) with { Noise = Noise(state, largestTerm) };
        int mostCompressed = 0;
        for (int point = 0; point < weights.Length; point++)
        {
            var atPoint = ForceSummary.At(weights[point], forces[point, 0], forces[point, 1], forces[point, 2], compliance);
            mostCompressed = atPoint.Compression > summary.Compression ? point : mostCompressed;
            summary = summary.With(atPoint);
        }

        double waves = CellForces.SquaredWavenumberAt(mostCompressed, forces, element.AreaTable);
        state.Forces = new CellForces(summary.Tension, summary.Compression, summary.Crimping, waves) { Noise = summary.Noise };
        element.AddGeometricStiffness(forces, summary.Tension, form, lower);
        return summary;
    }

    /// <summary>Adds the forces ∫ strain' T ΔT, where T are the thermal resultants of one degree.</summary>
    private void AddThermalForces(double[] temperatures, Matrix forces)
    {
        const int Count = 6;
        using var weighted = new RentedMatrix(temperatures.Length, Count + 1);
        var weightedRise = weighted.Matrix.Column(Count);
        var resultants = weighted.Matrix.ColumnRange(0, Count);
        Vectors.MultiplyEach(temperatures, element.Space.Rule.Weights, weightedRise);
        Scaling.Rows(element.AreaTable.ColumnRange(Section.Thermal, Count), weightedRise, resultants);

        using var moments = new RentedMatrix(element.Strains.Size, Section.Strains);
        moments.Matrix.Clear();
        var basis = element.Space.BasisByPoint.RowRange(0, moments.Matrix.Rows);
        Products.Multiply(basis, resultants, moments.Matrix.ColumnRange(0, Count));
        element.Strains.AddLoad(moments.Matrix, forces);
    }

    /// <inheritdoc cref="ForceSummary.Noise"/>
    private double Noise(CaseState state, double largestTerm)
    {
        double stretching = Math.Max(element.AreaTable[0, Section.A], element.AreaTable[0, Section.A + 1]);
        double shift = Scaling.LargestSize(state.Solution.Column(0)[..element.Layout.Length(FieldSet.Membrane)]);
        return Cancellation * largestTerm + DisplacementRoundOff * stretching * shift / element.Space.Width;
    }

    /// <summary>At the cell's first quadrature point, which will do for a warning.</summary>
    private Matrix2 ShearStiffness()
    {
        var table = element.AreaTable;
        double coupling = table[0, Section.S + 2];
        return new Matrix2(table[0, Section.S], coupling, coupling, table[0, Section.S + 1]);
    }
}
