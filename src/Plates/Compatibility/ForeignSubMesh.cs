using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Results;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Compatibility;

/// <summary>Answers requests through the released methods of a sub-mesh that a user of the library has implemented.</summary>
internal sealed class ForeignSubMesh(ISubMesh subMesh) : ISubMeshEndpoint
{
    /// <summary>A request's type says what type its answer has. The compiler cannot follow that through a switch.</summary>
    public ValueTask<TAnswer> Send<TAnswer>(PartRequest<TAnswer> request) => new((Task<TAnswer>)Start(request));

    private static async Task<TAnswer> Then<TFlat, TAnswer>(ValueTask<TFlat> call, Func<TFlat, TAnswer> read) =>
        read(await call.ConfigureAwait(false));

    private static async Task<ValueTuple> Finish(ValueTask call)
    {
        await call.ConfigureAwait(false);
        return default;
    }

    private static Task<Matrix> WithColumns(int columns, ValueTask<double[]> call) =>
        Then(call, values => FlatArrays.ToMatrix(values, columns));

    private static Matrix? ToSquare(double[]? values)
    {
        if (values is null)
        {
            return null;
        }

        int size = (int)Math.Sqrt(values.Length);
        return new Matrix(values, size, size);
    }

    private static LoadCase Flags(LoadCombination loadCase) => FlatArrays.ToFlags(loadCase);

    private static bool IsAll(LoadCombination loadCase) => Flags(loadCase) == LoadCase.All;

    private Task Start(object request) => request switch
    {
        FactorStiffness(var fields, var prestress, var pins) =>
            Then(subMesh.Factor(fields, FlatArrays.Flatten(prestress), FlatArrays.Flatten(pins)), ToSquare),
        AssembleLoads(var loadCase) =>
            Then(subMesh.Load(Flags(loadCase)), FlatArrays.ToLoadSummary),
        CondenseLoads(var fields, var loadCase, var relief) =>
            WithColumns(1, subMesh.Condense(fields, Flags(loadCase), relief)),
        RecoverSolution(var fields, var loadCase, var values) =>
            subMesh.Recover(fields, Flags(loadCase), FlatArrays.Flatten(values)).AsTask(),
        SubtractMotion(var loadCase, var motion) =>
            Finish(subMesh.Subtract(Flags(loadCase), motion)),
        BuildGeometricStiffness(var loadCase) =>
            Then(subMesh.Prestress(Flags(loadCase)), FlatArrays.ToForceSummary),
        ChooseOperator(var fields, var softening) =>
            subMesh.BeginEigenproblem(fields, softening is null ? EigenMatrix.Mass : (EigenMatrix)Flags(softening)).AsTask(),
        ApplyOperator(var source, var target, var values) =>
            WithColumns(values.Columns, subMesh.Apply(source, target, values.Columns, FlatArrays.Flatten(values))),
        ApplyToMotions(var motions, var target) => Then(
            subMesh.ApplyToMotions(FlatArrays.Flatten(motions), target),
            values => FlatArrays.ToMotionForces(values, motions.Columns)),
        KeepMode(var mode, var vector, var values, var motion) =>
            Finish(subMesh.KeepMode(mode, vector, FlatArrays.Flatten(values), motion)),
        RandomizeVectors(var first, var count, var seed) =>
            Finish(subMesh.Randomize(first, count, seed)),
        MultiplyVectors(var first, var count, var otherFirst, var otherCount) =>
            Then(subMesh.InnerProducts(first, count, otherFirst, otherCount), values => new Matrix(values, count, otherCount)),
        CombineVectors(var first, var coefficients, var target, var keep) =>
            Finish(subMesh.Combine(first, coefficients.Rows, FlatArrays.Flatten(coefficients), target, keep)),
        StrainEnergyQuery(var loadCase) when IsAll(loadCase) =>
            Then(subMesh.Measure(), values => FlatArrays.ToMeasures(values).StrainEnergy),
        MeasuresQuery(var loadCase) when IsAll(loadCase) =>
            Then(subMesh.Measure(), FlatArrays.ToMeasures),
        ReactionsQuery(var loadCase) when IsAll(loadCase) =>
            Then(subMesh.Reactions(), FlatArrays.ToPoints),
        FailureQuery(var criterion, _) =>
            Then(subMesh.Failure(criterion), FlatArrays.ToFailure),
        StaticFieldsQuery(var loadCase, var cell, var points) when IsAll(loadCase) =>
            Then(subMesh.FieldsAt(ISubMesh.StaticShape, cell, FlatArrays.Flatten(points)), FlatArrays.ToFields),
        ModeFieldsQuery(var mode, var cell, var points) =>
            Then(subMesh.FieldsAt(mode, cell, FlatArrays.Flatten(points)), FlatArrays.ToFields),
        _ => throw new NotSupportedException(
            $"A sub-mesh of your own cannot answer {request.GetType().Name}. Pass on the provider's sub-meshes as they are."),
    };
}
