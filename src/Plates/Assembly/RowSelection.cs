using System.Runtime.CompilerServices;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Plates.Assembly;

/// <summary>Some rows of a longer block of vectors, in an order of their own.</summary>
internal readonly struct RowSelection(int[] rows)
{
    public int Count => rows.Length;

    /// <summary>The rows of some nodes, where each node has a block of them.</summary>
    public static RowSelection OfNodes(int[] nodes, int block)
    {
        int[] rows = new int[nodes.Length * block];
        for (int index = 0; index < rows.Length; index++)
        {
            rows[index] = nodes[index / block] * block + index % block;
        }

        return new RowSelection(rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(Matrix whole, Matrix selected)
    {
        for (int column = 0; column < whole.Columns; column++)
        {
            var source = whole.Column(column);
            var target = selected.Column(column)[..rows.Length];
            for (int index = 0; index < rows.Length; index++)
            {
                target[index] = source[rows[index]];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Matrix whole, Matrix selected)
    {
        for (int column = 0; column < whole.Columns; column++)
        {
            var target = whole.Column(column);
            var source = selected.Column(column)[..rows.Length];
            for (int index = 0; index < rows.Length; index++)
            {
                target[rows[index]] += source[index];
            }
        }
    }
}
