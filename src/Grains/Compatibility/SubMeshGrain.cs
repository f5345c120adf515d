using PlateSweep.Plates.Failure;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Grains.SubMeshes;

// The released methods of a sub-mesh, which the grain passes on to the one that it holds.
internal sealed partial class SubMeshGrain
{
    public ValueTask<double[]> Load(LoadCase loadCase) => Relay(part => part.Load(loadCase));

    public ValueTask<double[]?> Factor(FieldSet fields, double[] prestressWeights, int[] pins) =>
        Relay(part => part.Factor(fields, prestressWeights, pins));

    public ValueTask<double[]> Condense(FieldSet fields, LoadCase loadCase, double[] relief) =>
        Relay(part => part.Condense(fields, loadCase, relief));

    public ValueTask<double[]> Recover(FieldSet fields, LoadCase loadCase, double[] interfaceValues) =>
        Work(interfaceValues, (part, bulk) => part.Recover(fields, loadCase, bulk));

    public ValueTask Subtract(LoadCase loadCase, double[] motion) => RelayCommand(part => part.Subtract(loadCase, motion));

    public ValueTask<double[]> Prestress(LoadCase loadCase) => Relay(part => part.Prestress(loadCase));

    public ValueTask<int> BeginEigenproblem(FieldSet fields, EigenMatrix matrix) =>
        Relay(part => part.BeginEigenproblem(fields, matrix));

    public ValueTask<double[]> Apply(int source, int target, int count, double[] interfaceValues) =>
        Work(interfaceValues, (part, bulk) => part.Apply(source, target, count, bulk));

    public ValueTask<double[]> ApplyToMotions(double[] motions, int target) =>
        Relay(part => part.ApplyToMotions(motions, target));

    public ValueTask KeepMode(int shape, int vector, double[] interfaceValues, double[] motion) =>
        RelayCommand(interfaceValues, (part, bulk) => part.KeepMode(shape, vector, bulk, motion));

    public ValueTask Randomize(int first, int count, int seed) => RelayCommand(part => part.Randomize(first, count, seed));

    public ValueTask<double[]> InnerProducts(int first, int count, int otherFirst, int otherCount) =>
        Relay(part => part.InnerProducts(first, count, otherFirst, otherCount));

    public ValueTask Combine(int first, int count, double[] coefficients, int target, double keep) =>
        RelayCommand(coefficients, (part, bulk) => part.Combine(first, count, bulk, target, keep));

    public ValueTask<double[]> Measure() => Relay(part => part.Measure());

    public ValueTask<double[]> Failure(FailureCriterion criterion) => Relay(part => part.Failure(criterion));

    public ValueTask<double[]> Reactions() => Relay(part => part.Reactions());

    public ValueTask<double[]> FieldsAt(int shape, int cell, double[] coordinates) =>
        Work(coordinates, (part, bulk) => part.FieldsAt(shape, cell, bulk));

    private ValueTask<T> Relay<T>(Func<ISubMesh, ValueTask<T>> call) => Work([], (part, _) => call(part));

    private ValueTask RelayCommand(Func<ISubMesh, ValueTask> call) => RelayCommand([], (part, _) => call(part));

    private async ValueTask RelayCommand(double[] bulk, Func<ISubMesh, double[], ValueTask> call) =>
        await Work(bulk, async (part, values) =>
        {
            await call(part, values);
            return true;
        });
}
