using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>Makes f − K x of a solved case the load of another, which has none yet. It answers with x' K x.</summary>
internal sealed record AssembleResidual(FieldSet Fields, LoadCombination LoadCase, LoadCombination Correction)
    : PartRequest<double>
{
    public override double Answer(SubMesh subMesh)
    {
        double energy = 0;
        foreach (var cell in subMesh.Cells)
        {
            var solved = cell.Case(LoadCase.Number);
            var residual = cell.Case(Correction.Number).Load;
            var forces = cell.ElasticForces(Fields, solved.Solution);
            solved.Load.CopyTo(residual);
            Scaling.Add(-1, forces, residual);
            energy += Vectors.Dot(forces.Data, solved.Solution.Data);
        }

        return energy;
    }
}

/// <summary>Adds the solution d for such a residual to the case's own. It answers with d' K d.</summary>
internal sealed record AddCorrection(FieldSet Fields, LoadCombination LoadCase, LoadCombination Correction) : PartRequest<double>
{
    public override double Answer(SubMesh subMesh)
    {
        double energy = 0;
        foreach (var cell in subMesh.Cells)
        {
            var correction = cell.Case(Correction.Number);
            Scaling.Add(1, correction.Solution, cell.Case(LoadCase.Number).Solution);
            energy += Vectors.Dot(correction.Solution.Data, correction.Load.Data);
        }

        // The reactions K d − (f − K x) of the correction are the whole ones.
        var reactions = subMesh.ReactionsOf(LoadCase.Number);
        foreach (var (index, reaction) in subMesh.ReactionsOf(Correction.Number).Index())
        {
            reactions[index] = Fields.Contains(subMesh.Constraints.All[index].First) ? reaction : reactions[index];
        }

        return energy;
    }
}

/// <summary>x' (K + Σ factor G) x for the mode x = L⁻ᵀ v. Only round-off in the factor makes it differ from 1.</summary>
internal sealed record ModeEnergyQuery(FieldSet Fields, PrestressTerm[] Prestress, int Vector, Matrix InterfaceValues)
    : PartRequest<double>
{
    public override double Answer(SubMesh subMesh)
    {
        double energy = 0;
        foreach (var (cell, mode) in subMesh.Cells.Zip(subMesh.Operator.Mode(Vector, InterfaceValues)))
        {
            var deflections = new Matrix(cell.Geometric.Unknowns.Length, 1);
            new RowSelection(cell.Geometric.Unknowns).Gather(mode, deflections);
            energy += Vectors.Dot(mode.Data, cell.ElasticForces(Fields, mode).Data);
            foreach (var (number, factor) in Prestress)
            {
                var forces = Products.Multiply(cell.Case(number).GeometricStiffness, deflections);
                energy += factor * Vectors.Dot(deflections.Data, forces.Data);
            }
        }

        return energy;
    }
}
