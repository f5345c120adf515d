using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Compatibility;
using PlateSweep.Plates.Failure;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Results;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.SubMeshes;

// Every endpoint offers the released methods of a sub-mesh, by sending the requests that they stand for.
internal partial interface ISubMeshEndpoint
{
    ValueTask<double[]> ISubMesh.Load(LoadCase loadCase) =>
        Then(Send(new AssembleLoads(FlatArrays.ToCombination(loadCase))), FlatArrays.Flatten);

    ValueTask<double[]?> ISubMesh.Factor(FieldSet fields, double[] prestressWeights, int[] pins) => Then(
        Send(new FactorStiffness(fields, FlatArrays.ToPrestress(prestressWeights), FlatArrays.ToPins(pins))),
        answer => answer is { } matrix ? FlatArrays.Flatten(matrix) : null);

    ValueTask<double[]> ISubMesh.Condense(FieldSet fields, LoadCase loadCase, double[] relief) =>
        Then(Send(new CondenseLoads(fields, FlatArrays.ToCombination(loadCase), relief)), FlatArrays.Flatten);

    ValueTask<double[]> ISubMesh.Recover(FieldSet fields, LoadCase loadCase, double[] interfaceValues) =>
        Send(new RecoverSolution(fields, FlatArrays.ToCombination(loadCase), FlatArrays.ToMatrix(interfaceValues, 1)));

    ValueTask ISubMesh.Subtract(LoadCase loadCase, double[] motion) =>
        Finish(Send(new SubtractMotion(FlatArrays.ToCombination(loadCase), motion)));

    ValueTask<double[]> ISubMesh.Prestress(LoadCase loadCase) =>
        Then(Send(new BuildGeometricStiffness(FlatArrays.ToCombination(loadCase))), FlatArrays.Flatten);

    ValueTask<int> ISubMesh.BeginEigenproblem(FieldSet fields, EigenMatrix matrix) =>
        Send(new ChooseOperator(fields, matrix == EigenMatrix.Mass ? null : FlatArrays.ToCombination((LoadCase)matrix)));

    ValueTask<double[]> ISubMesh.Apply(int source, int target, int count, double[] interfaceValues) =>
        Then(Send(new ApplyOperator(source, target, FlatArrays.ToMatrix(interfaceValues, count))), FlatArrays.Flatten);

    ValueTask<double[]> ISubMesh.ApplyToMotions(double[] motions, int target) => Then(
        Send(new ApplyToMotions(new Matrix(motions, RigidMotions.Count, motions.Length / RigidMotions.Count), target)),
        FlatArrays.Flatten);

    ValueTask ISubMesh.KeepMode(int shape, int vector, double[] interfaceValues, double[] motion) =>
        Finish(Send(new KeepMode(shape, vector, FlatArrays.ToMatrix(interfaceValues, 1), motion)));

    ValueTask ISubMesh.Randomize(int first, int count, int seed) => Finish(Send(new RandomizeVectors(first, count, seed)));

    ValueTask<double[]> ISubMesh.InnerProducts(int first, int count, int otherFirst, int otherCount) =>
        Then(Send(new MultiplyVectors(first, count, otherFirst, otherCount)), FlatArrays.Flatten);

    ValueTask ISubMesh.Combine(int first, int count, double[] coefficients, int target, double keep) =>
        Finish(Send(new CombineVectors(first, new Matrix(coefficients, count, coefficients.Length / count), target, keep)));

    ValueTask<double[]> ISubMesh.Measure() => Then(Send(new MeasuresQuery(LoadCombination.All)), FlatArrays.Flatten);

    ValueTask<double[]> ISubMesh.Failure(FailureCriterion criterion) => Send(new FlatFailureQuery(criterion));

    ValueTask<double[]> ISubMesh.Reactions() => Then(Send(new ReactionsQuery(LoadCombination.All)), FlatArrays.Flatten);

    ValueTask<double[]> ISubMesh.FieldsAt(int shape, int cell, double[] coordinates)
    {
        var points = FlatArrays.ToPoints(coordinates);
        PartRequest<PointFields[]> query = shape == StaticShape
            ? new StaticFieldsQuery(LoadCombination.All, cell, points)
            : new ModeFieldsQuery(shape, cell, points);
        return Then(Send(query), FlatArrays.Flatten);
    }

    private static async ValueTask<TFlat> Then<TAnswer, TFlat>(ValueTask<TAnswer> answer, Func<TAnswer, TFlat> flatten) =>
        flatten(await answer.ConfigureAwait(false));

    private static async ValueTask Finish(ValueTask<ValueTuple> command) => await command.ConfigureAwait(false);

    private sealed record FlatFailureQuery(FailureCriterion Criterion) : PartRequest<double[]>
    {
        public override double[] Answer(SubMesh subMesh) =>
            FlatArrays.Flatten(new FailureQuery(Criterion, subMesh.Model.LoadPath).Answer(subMesh));
    }
}
