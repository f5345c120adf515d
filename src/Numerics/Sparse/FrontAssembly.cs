using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Numerics.Sparse;

/// <summary>Adds cliques and updates to the lower triangles of fronts. The plan keeps every index in bounds.</summary>
internal static unsafe class FrontAssembly
{
    /// <summary>
    /// panel[rows[i], rows[j]] += lower[unknowns[i], unknowns[j]] for j below <paramref name="columns"/> and i from j on.
    /// An entry above the diagonal of <paramref name="lower"/> is read from its mirror image.
    /// </summary>
    public static void AddClique(Matrix lower, ReadOnlySpan<int> unknowns, Matrix panel, ReadOnlySpan<int> rows, int columns)
    {
        nint stride = lower.Stride;
        fixed (double* source = &lower[0, 0], target = &panel[0, 0])
        fixed (int* from = unknowns, to = rows)
        {
            for (nint j = 0; j < columns; j++)
            {
                nint own = from[j];
                double* down = source + own * stride;
                double* across = source + own;
                double* sum = target + (nint)to[j] * panel.Stride;
                for (nint i = j; i < rows.Length; i++)
                {
                    nint other = from[i];
                    sum[to[i]] += other >= own ? down[other] : across[other * stride];
                }
            }
        }
    }

    /// <summary>
    /// Adds those columns of a child's update that fall in <paramref name="part"/>: the parent's panel or its update,
    /// whose first row and column belong to the parent's node <paramref name="firstNode"/>.
    /// </summary>
    public static void AddUpdate(Matrix update, Run[] runs, int blockSize, Matrix part, int firstNode)
    {
        fixed (double* source = update.Data, target = part.Data)
        {
            for (int j = 0; j < runs.Length; j++)
            {
                nint column = (runs[j].Target - firstNode) * blockSize;
                if (column < 0 || column >= part.Columns)
                {
                    continue;
                }

                double* from = source + update.Offset + (nint)runs[j].Source * blockSize * update.Stride;
                double* to = target + part.Offset + column * part.Stride - firstNode * blockSize;
                for (int k = 0; k < runs[j].Length * blockSize; k++, from += update.Stride, to += part.Stride)
                {
                    for (int i = j, skip = k; i < runs.Length; i++, skip = 0)
                    {
                        var (first, place, length) = runs[i];
                        Add(from + first * blockSize + skip, to + place * blockSize + skip, length * blockSize - skip);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(double* source, double* target, nint count)
    {
        nint i = 0;
        for (; i + 4 <= count; i += 4)
        {
            (Vector256.Load(target + i) + Vector256.Load(source + i)).Store(target + i);
        }

        for (; i < count; i++)
        {
            target[i] += source[i];
        }
    }
}
