using PlateSweep.Plates.Failure;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Testing;

/// <summary>Sub-meshes as a user would write them, with only the released methods.</summary>
public sealed class ForwardingProvider(int parts) : ISubMeshProvider
{
    public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation) =>
        [.. new LocalSubMeshProvider(parts).Open(model, cancellation).Select(part => new Forwarder(part))];

    private sealed class Forwarder(ISubMesh part) : ISubMesh
    {
        public ValueTask<double[]> Load(LoadCase loadCase) => part.Load(loadCase);

        public ValueTask<double[]?> Factor(FieldSet fields, double[] prestressWeights, int[] pins) =>
            part.Factor(fields, prestressWeights, pins);

        public ValueTask<double[]> Condense(FieldSet fields, LoadCase loadCase, double[] relief) =>
            part.Condense(fields, loadCase, relief);

        public ValueTask<double[]> Recover(FieldSet fields, LoadCase loadCase, double[] interfaceValues) =>
            part.Recover(fields, loadCase, interfaceValues);

        public ValueTask Subtract(LoadCase loadCase, double[] motion) => part.Subtract(loadCase, motion);

        public ValueTask<double[]> Prestress(LoadCase loadCase) => part.Prestress(loadCase);

        public ValueTask<int> BeginEigenproblem(FieldSet fields, EigenMatrix matrix) => part.BeginEigenproblem(fields, matrix);

        public ValueTask<double[]> Apply(int source, int target, int count, double[] interfaceValues) =>
            part.Apply(source, target, count, interfaceValues);

        public ValueTask<double[]> ApplyToMotions(double[] motions, int target) => part.ApplyToMotions(motions, target);

        public ValueTask KeepMode(int shape, int vector, double[] interfaceValues, double[] motion) =>
            part.KeepMode(shape, vector, interfaceValues, motion);

        public ValueTask Randomize(int first, int count, int seed) => part.Randomize(first, count, seed);

        public ValueTask<double[]> InnerProducts(int first, int count, int otherFirst, int otherCount) =>
            part.InnerProducts(first, count, otherFirst, otherCount);

        public ValueTask Combine(int first, int count, double[] coefficients, int target, double keep) =>
            part.Combine(first, count, coefficients, target, keep);

        public ValueTask<double[]> Measure() => part.Measure();

        public ValueTask<double[]> Failure(FailureCriterion criterion) => part.Failure(criterion);

        public ValueTask<double[]> Reactions() => part.Reactions();

        public ValueTask<double[]> FieldsAt(int shape, int cell, double[] coordinates) => part.FieldsAt(shape, cell, coordinates);
    }
}
