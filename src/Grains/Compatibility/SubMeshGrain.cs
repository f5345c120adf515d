using PlateSweep.Grains.Interfaces;
using PlateSweep.Plates.Failure;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Grains.SubMeshes;

// The released methods of the grain, and those of a sub-mesh, which it passes on to the one that it holds.
internal sealed partial class SubMeshGrain
{
    private const long Number = PartLease.WithoutRenewals;

    private PartLease CurrentLease => FindAndRenew(Number) ?? BeginLease(Number);

    public Task Reserve(long revision, int[] parts, long bytes) => CurrentLease.Reserve(revision, parts, bytes);

    public Task Bind(PartOfModel part, ModelLoan model) => CurrentLease.Bind(part, model);

    public Task Cancel() => CurrentLease.Cancel();

    public Task Release() => End(Number);

    public Task Stage(double[] piece) => Stage(Number, new Piece(piece, piece.Length));

    public async Task<int> MeasureAnswer() => (await LongAnswer()).Length;

    public async Task<double[]> Fetch(int offset) => Piece.Of(await LongAnswer(), offset, CurrentLease.PieceLength).Values;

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

    private Task<double[]> LongAnswer() => Require(Number).Answer ?? throw new LeaseEndedException();

    /// <summary>Of a long answer it gives the first piece, and keeps the rest for the caller to fetch.</summary>
    private async ValueTask<T> Work<T>(double[] lastPiece, Func<ISubMesh, double[], ValueTask<T>> call)
    {
        var lease = Require(Number);
        var answer = await lease.Work(lastPiece, call);
        if (answer is double[] all && all.Length >= lease.PieceLength)
        {
            lease.Answer = Task.FromResult(all);
            return (T)(object)all[..lease.PieceLength];
        }

        return answer;
    }

    private ValueTask<T> Relay<T>(Func<ISubMesh, ValueTask<T>> call) => Work([], (part, _) => call(part));

    private ValueTask RelayCommand(Func<ISubMesh, ValueTask> call) => RelayCommand([], (part, _) => call(part));

    private async ValueTask RelayCommand(double[] bulk, Func<ISubMesh, double[], ValueTask> call) =>
        await Work(bulk, async (part, values) =>
        {
            await call(part, values);
            return true;
        });
}
