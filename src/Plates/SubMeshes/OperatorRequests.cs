using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>
/// Makes L⁻¹ B L⁻ᵀ the operator of the requests below. It answers with the length of the part's share of a vector.
/// </summary>
/// <param name="Softening">The load case whose geometric stiffness is −B, or null if B is the mass.</param>
internal sealed record ChooseOperator(FieldSet Fields, LoadCombination? Softening) : PartRequest<int>
{
    public override int Answer(SubMesh subMesh)
    {
        var chosen = new PartOperator(subMesh.SystemOf(Fields), subMesh.Cells, Fields, Softening?.Number, subMesh.Vectors);
        subMesh.Operator = chosen;
        subMesh.Vectors.Reset(chosen.Length);
        return chosen.Length;
    }
}

/// <summary>Applies the operator to numbered vectors v. It answers with the forces on the interface.</summary>
/// <param name="InterfaceValues">L⁻ᵀ v, with a column for each vector.</param>
internal sealed record ApplyOperator(int Source, int Target, Matrix InterfaceValues) : PartRequest<Matrix>
{
    public override Matrix Answer(SubMesh subMesh) =>
        subMesh.Operator.Apply(Source, Target, InterfaceValues.Columns, InterfaceValues);
}

/// <summary>Sets numbered vectors to L⁻¹ B R, where the columns of R are rigid motions.</summary>
internal sealed record ApplyToMotions(Matrix Motions, int Target) : PartRequest<MotionForces>
{
    public override MotionForces Answer(SubMesh subMesh) =>
        subMesh.Operator.ApplyToMotions(subMesh.RigidShapes.Motions, Motions, Target);
}

/// <summary>Keeps L⁻ᵀ v, less a rigid motion, as a numbered mode.</summary>
internal sealed record KeepMode(int Mode, int Vector, Matrix InterfaceValues, double[] Motion) : PartCommand
{
    protected override void Execute(SubMesh subMesh)
    {
        var mode = subMesh.Operator.Mode(Vector, InterfaceValues);
        subMesh.RigidShapes.Subtract(Motion, mode);
        subMesh.Modes[Mode] = mode;
    }
}
