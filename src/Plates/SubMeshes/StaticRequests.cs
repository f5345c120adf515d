using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Contributions;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>Builds and factors K + Σ factor G, with the pins held.</summary>
/// <remarks>It answers with the lower triangle of what is left on the interface, or null if a pivot is not positive.</remarks>
internal sealed record FactorStiffness(FieldSet Fields, PrestressTerm[] Prestress, Pin[] Pins) : PartRequest<Matrix?>
{
    public override Matrix? Answer(SubMesh subMesh) =>
        subMesh.SystemOf(Fields).Factor(subMesh.Constraints, Pins, Prestress, subMesh.Families, subMesh.Cancellation);
}

/// <summary>Builds a case's loads under its number, and clears the solution and the reactions that were kept there.</summary>
internal sealed record AssembleLoads(LoadCombination LoadCase) : PartRequest<LoadSummary>
{
    public override LoadSummary Answer(SubMesh subMesh)
    {
        using var phase = PhaseClock.Enter(Phase.Matrices);
        Array.Clear(subMesh.ReactionsOf(LoadCase.Number));
        return new PartLoads(subMesh.Topology, subMesh.Cells, subMesh.Model, LoadCase).Build(subMesh.RigidShapes.Overlaps);
    }
}

/// <summary>The first half of a solve. It answers with the forces that the loads put on the interface.</summary>
/// <param name="Relief">An area load shaped like this rigid motion is first taken off the loads.</param>
internal sealed record CondenseLoads(FieldSet Fields, LoadCombination LoadCase, double[] Relief) : PartRequest<Matrix>
{
    public override Matrix Answer(SubMesh subMesh)
    {
        if (Relief.AsSpan().ContainsAnyExcept(0))
        {
            subMesh.RigidShapes.Relieve(LoadCase.Number, Relief);
        }

        return subMesh.SystemOf(Fields).Condense(LoadCase);
    }
}

/// <summary>The second half of a solve. It answers with the solution's products with the six rigid motions.</summary>
internal sealed record RecoverSolution(FieldSet Fields, LoadCombination LoadCase, Matrix InterfaceValues) : PartRequest<double[]>
{
    public override double[] Answer(SubMesh subMesh)
    {
        subMesh.SystemOf(Fields).Recover(LoadCase, InterfaceValues, subMesh.ReactionsOf(LoadCase.Number));
        return subMesh.RigidShapes.ProductsWith(LoadCase.Number);
    }
}

/// <summary>Takes a rigid motion off a static solution.</summary>
internal sealed record SubtractMotion(LoadCombination LoadCase, double[] Motion) : PartCommand
{
    protected override void Execute(SubMesh subMesh) =>
        subMesh.RigidShapes.Subtract(Motion, subMesh.Cells.Select(cell => cell.Case(LoadCase.Number).Solution));
}

/// <summary>Builds and keeps the geometric stiffness G of a static solution.</summary>
internal sealed record BuildGeometricStiffness(LoadCombination LoadCase) : PartRequest<ForceSummary>
{
    public override ForceSummary Answer(SubMesh subMesh)
    {
        using var phase = PhaseClock.Enter(Phase.Matrices);
        ForceSummary forces = default;
        foreach (var cell in subMesh.Cells)
        {
            forces = forces.With(cell.BuildGeometricStiffness(LoadCase.Number));
        }

        return forces;
    }
}
