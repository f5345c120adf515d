using PlateSweep.Plates.Failure;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>
/// A sub-mesh for as long as it is bound to one model. After that every call throws, as it would answer for another.
/// </summary>
internal sealed class BoundSubMesh(SubMesh subMesh) : ISubMesh
{
    private readonly long _binding = subMesh.Bindings;

    private SubMesh Own => subMesh.Bindings == _binding
        ? subMesh
        : throw new InvalidOperationException(
            "This solution is gone: its provider has solved another model on the same mesh since. "
            + "Read what you need before the next solve, or give each model a provider of its own.");

    public ValueTask<double[]> Load(LoadCase loadCase) => Own.Load(loadCase);

    public ValueTask<double[]?> Factor(FieldSet fields, double[] prestressWeights, int[] pins) =>
        Own.Factor(fields, prestressWeights, pins);

    public ValueTask<double[]> Condense(FieldSet fields, LoadCase loadCase, double[] relief) =>
        Own.Condense(fields, loadCase, relief);

    public ValueTask<double[]> Recover(FieldSet fields, LoadCase loadCase, double[] interfaceValues) =>
        Own.Recover(fields, loadCase, interfaceValues);

    public ValueTask Subtract(LoadCase loadCase, double[] motion) => Own.Subtract(loadCase, motion);

    public ValueTask<double[]> Prestress(LoadCase loadCase) => Own.Prestress(loadCase);

    public ValueTask<int> BeginEigenproblem(FieldSet fields, EigenMatrix matrix) => Own.BeginEigenproblem(fields, matrix);

    public ValueTask<double[]> Apply(int source, int target, int count, double[] interfaceValues) =>
        Own.Apply(source, target, count, interfaceValues);

    public ValueTask<double[]> ApplyToMotions(double[] motions, int target) => Own.ApplyToMotions(motions, target);

    public ValueTask KeepMode(int shape, int vector, double[] interfaceValues, double[] motion) =>
        Own.KeepMode(shape, vector, interfaceValues, motion);

    public ValueTask Randomize(int first, int count, int seed) => Own.Randomize(first, count, seed);

    public ValueTask<double[]> InnerProducts(int first, int count, int otherFirst, int otherCount) =>
        Own.InnerProducts(first, count, otherFirst, otherCount);

    public ValueTask Combine(int first, int count, double[] coefficients, int target, double keep) =>
        Own.Combine(first, count, coefficients, target, keep);

    public ValueTask<double[]> Measure() => Own.Measure();

    public ValueTask<double[]> Failure(FailureCriterion criterion) => Own.Failure(criterion);

    public ValueTask<double[]> Reactions() => Own.Reactions();

    public ValueTask<double[]> FieldsAt(int shape, int cell, double[] coordinates) => Own.FieldsAt(shape, cell, coordinates);
}
