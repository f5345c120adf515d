using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Contributions;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Results;

internal sealed record StaticErrorsQuery(LoadCombination LoadCase) : PartRequest<DeformationErrors>
{
    public override DeformationErrors Answer(SubMesh subMesh) => DeformationErrors.Of(subMesh, cell =>
    {
        var state = subMesh.Cells[cell].Case(LoadCase.Number);
        return (state.Solution, state.Load, state.Temperatures);
    });
}

/// <summary>The errors of the mode L⁻ᵀ v, whose energy x' K x is 1.</summary>
internal sealed record ModeErrorsQuery(int Vector, Matrix InterfaceValues) : PartRequest<DeformationErrors>
{
    public override DeformationErrors Answer(SubMesh subMesh)
    {
        var mode = subMesh.Operator.Mode(Vector, InterfaceValues);
        return DeformationErrors.Of(subMesh, cell => (mode[cell], null, []));
    }
}

/// <summary>The membrane forces on each cell, of a load case whose geometric stiffness has been built.</summary>
internal sealed record CellForcesQuery(LoadCombination LoadCase) : PartRequest<CellForces[]>
{
    public override CellForces[] Answer(SubMesh subMesh) =>
        Array.ConvertAll(subMesh.Cells, cell => cell.Case(LoadCase.Number).Forces);
}

/// <summary>Adds to a case's loads the forces whose work on any solution is what a probe reads of it in one cell.</summary>
/// <param name="Cell">The mesh's number of it.</param>
internal sealed record AddProbe(LoadCombination LoadCase, int Cell, Probe Probe) : PartCommand
{
    protected override void Execute(SubMesh subMesh)
    {
        var cell = subMesh.Cells[subMesh.LocalCell(Cell)];
        var basis = cell.Element.Cell.BasisAt(Probe.At);
        Add(cell.Element.Values, Probe.Fields);
        Add(cell.Element.Strains, Probe.Strains);

        void Add(Projection projection, double[] weights)
        {
            var row = new Matrix(weights, 1, weights.Length);
            var moments = Products.MultiplyTransposedLeft(basis.ColumnRange(0, projection.Size), row);
            projection.AddLoad(moments, cell.Case(LoadCase.Number).Load);
        }
    }
}
