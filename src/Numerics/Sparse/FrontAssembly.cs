using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Numerics.Sparse;

/// <summary>Adds cliques and updates to the lower triangles of fronts. The plan keeps every index in bounds.</summary>
internal static unsafe class FrontAssembly
{
    /// <summary>
    /// In blocks of one node: panel[rows[i], rows[j]] += lower[nodes[i], nodes[j]] for the part's columns j and i from j on.
    /// A block above the diagonal of <paramref name="lower"/> is read from its mirror image.
    /// </summary>
    [MethodImpl(Compilation.Kernel)]
    public static void AddClique(Matrix lower, ReadOnlySpan<int> nodes, Matrix panel, CliqueMap.Part part, int blockSize)
    {
        int[] rows = part.Rows;
        nint sourceStride = lower.Stride;
        nint stride = panel.Stride;
        fixed (double* source = &lower[0, 0], target = &panel[0, 0])
        {
            for (int j = 0; j < part.Columns; j++)
            {
                nint own = nodes[j] * blockSize;
                double* sums = target + rows[j] * blockSize * stride;
                AddTriangle(source + own + own * sourceStride, sourceStride, sums + rows[j] * blockSize, stride, blockSize);
                for (int i = j + 1; i < rows.Length; i++)
                {
                    nint other = nodes[i] * blockSize;
                    double* block = sums + rows[i] * blockSize;
                    if (other > own)
                    {
                        AddBlock(source + other + own * sourceStride, 1, sourceStride, block, stride, blockSize);
                    }
                    else
                    {
                        AddBlock(source + own + other * sourceStride, sourceStride, 1, block, stride, blockSize);
                    }
                }
            }
        }
    }

    /// <summary>
    /// Adds those columns of a child's update that fall in <paramref name="part"/>: the parent's panel or its update,
    /// whose first row and column belong to the parent's node <paramref name="firstNode"/>.
    /// </summary>
    [MethodImpl(Compilation.Kernel)]
    public static void AddUpdate(Matrix update, RowRun[] runs, int blockSize, Matrix part, int firstNode)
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
                    // The first run holds the diagonal, and its rows above that are skipped.
                    int skip = k;
                    for (int i = j; i < runs.Length; i++)
                    {
                        var (first, place, length) = runs[i];
                        Add(from + first * blockSize + skip, to + place * blockSize + skip, length * blockSize - skip);
                        skip = 0;
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTriangle(double* source, nint sourceStride, double* target, nint stride, int size)
    {
        for (int column = 0; column < size; column++, source += sourceStride, target += stride)
        {
            for (nint row = column; row < size; row++)
            {
                target[row] += source[row];
            }
        }
    }

    // Loops of two or three iterations would cost more than their sums, so those sizes are written out.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddBlock(double* source, nint rowStep, nint columnStep, double* target, nint stride, int size)
    {
        if (size is 2 or 3)
        {
            AddShort(source, rowStep, target, size);
            AddShort(source + columnStep, rowStep, target + stride, size);
            if (size == 3)
            {
                AddShort(source + 2 * columnStep, rowStep, target + 2 * stride, size);
            }

            return;
        }

        for (int column = 0; column < size; column++, source += columnStep, target += stride)
        {
            for (nint row = 0; row < size; row++)
            {
                target[row] += source[row * rowStep];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddShort(double* source, nint step, double* target, int size)
    {
        (Vector128.Load(target) + Vector128.Create(*source, source[step])).Store(target);
        if (size == 3)
        {
            target[2] += source[2 * step];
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
