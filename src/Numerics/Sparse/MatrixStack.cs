using PlateSweep.Numerics.Dense;

namespace PlateSweep.Numerics.Sparse;

/// <summary>
/// Lays matrices out as on a stack before any memory is taken. The stack spans several arrays, since a large factor
/// has more entries than one can hold.
/// </summary>
internal sealed class MatrixStack(int arrayLength)
{
    private readonly List<int> _lengths = [0];
    private int _array;
    private int _top;

    public Slot Push(int rows, int columns)
    {
        long size = (long)rows * columns;
        if (size > Array.MaxLength)
        {
            throw new InsufficientMemoryException($"A front of {rows} × {columns} entries is too large. Use fewer unknowns.");
        }

        if (_top > 0 && _top + size > arrayLength)
        {
            _top = 0;
            _array++;
            if (_array == _lengths.Count)
            {
                _lengths.Add(0);
            }
        }

        var slot = new Slot(_array, _top, rows, columns);
        _top += (int)size;
        _lengths[_array] = Math.Max(_lengths[_array], _top);
        return slot;
    }

    /// <summary>Frees a slot and all that were pushed after it.</summary>
    public void PopThrough(Slot slot)
    {
        _array = slot.Array;
        _top = slot.Offset;
    }

    /// <summary>Zeroed arrays that hold every slot pushed so far.</summary>
    public double[][] Allocate() => [.. _lengths.Select(Heap.Allocate)];

    internal readonly record struct Slot(int Array, int Offset, int Rows, int Columns)
    {
        public Matrix In(double[][] arrays) => new(arrays[Array], Offset, Rows, Columns, Rows);
    }
}
