using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// A model's sub-meshes. A call goes to all of them before any answer is awaited, so remote ones work at the same time.
/// </summary>
internal sealed class Parts(IReadOnlyList<ISubMesh> subMeshes)
{
    public int Count => subMeshes.Count;

    public T Ask<T>(int part, Func<ISubMesh, ValueTask<T>> call) => Wait(call(subMeshes[part]));

    public T[] Ask<T>(Func<ISubMesh, int, ValueTask<T>> call) => Count == 1
        ? [Wait(call(subMeshes[0], 0))]
        : Task.WhenAll(subMeshes.Select((subMesh, part) => call(subMesh, part).AsTask())).GetAwaiter().GetResult();

    public void Tell(Func<ISubMesh, int, ValueTask> call) => Ask(async (subMesh, part) =>
    {
        await call(subMesh, part).ConfigureAwait(false);
        return true;
    });

    /// <summary>The sum of the parts' answers, always in the same order. The caller must not change it.</summary>
    public double[] Sum(Func<ISubMesh, int, ValueTask<double[]>> call)
    {
        double[][] answers = Ask(call);
        double[] sum = answers.Length == 1 ? answers[0] : [.. answers[0]];
        for (int part = 1; part < answers.Length; part++)
        {
            Vectors.AddScaled(1, answers[part], sum);
        }

        return sum;
    }

    private static T Wait<T>(ValueTask<T> answer) =>
        answer.IsCompletedSuccessfully ? answer.Result : answer.AsTask().GetAwaiter().GetResult();
}
