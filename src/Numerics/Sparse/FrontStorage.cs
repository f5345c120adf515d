using PlateSweep.Numerics.Dense;

namespace PlateSweep.Numerics.Sparse;

/// <summary>The memory of a factorisation: each front's panel, and its update until the parent has taken it.</summary>
internal sealed class FrontStorage
{
    public FrontStorage(Front[] fronts, int blockSize, int arrayLength)
    {
        var panels = new MatrixStack(arrayLength);
        var panelSlots = new MatrixStack.Slot[fronts.Length];

        // Odd and even depths have a stack each. An update is then built in place, while those of its children are still read.
        MatrixStack[] updates = [new(arrayLength), new(arrayLength)];
        var updateSlots = new MatrixStack.Slot[fronts.Length];
        for (int index = 0; index < fronts.Length; index++)
        {
            var front = fronts[index];
            panelSlots[index] = panels.Push(front.Positions.Length * blockSize, front.Pivots * blockSize);
            updateSlots[index] = updates[front.Depth % 2].Push(front.Boundary * blockSize, front.Boundary * blockSize);
            if (front.Children is [int first, ..])
            {
                updates[fronts[first].Depth % 2].PopThrough(updateSlots[first]);
            }
        }

        double[][] panelArrays = panels.Allocate();
        double[][][] updateArrays = Array.ConvertAll(updates, stack => stack.Allocate());
        Panels = Array.ConvertAll(panelSlots, slot => slot.In(panelArrays));
        Updates = [.. updateSlots.Select((slot, index) => slot.In(updateArrays[fronts[index].Depth % 2]))];
        Bytes = updateArrays.Append(panelArrays).Sum(arrays => arrays.Sum(array => (long)sizeof(double) * array.Length));
    }

    /// <summary>All rows of each front by its pivots.</summary>
    public Matrix[] Panels { get; }

    /// <summary>The boundary of each front by itself.</summary>
    public Matrix[] Updates { get; }

    public long Bytes { get; }
}
